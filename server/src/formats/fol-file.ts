import { entryOf } from '../support/maps.js';
import type { DataFile } from './data-file.js';
import { argsOf, cite, nameOf } from './fol/names.js';
import { readModel } from './fol/read-model.js';
import { readSignature } from './fol/read-signature.js';
import { excerpt } from './lines.js';
import { errorAt, headOf, readSExpressions, type SExpression } from './s-expression.js';

const COMMANDS = ['sort', 'relation', 'function', 'constant', 'model', 'constraint', 'axiom', 'conjecture'];

/** Reads the `.fol` files of folseparators. Axioms and conjectures are left aside. Throws `InputError`. */
export function readFol(text: string): DataFile {
  if (!/^[^\S\n]*\(\s*(sort|model)\s/m.test(text)) {
    return { kind: 'other', reason: 'it has no (sort ...) and no (model ...)' };
  }
  const commands = readSExpressions(text.normalize());
  const unknown = commands.find((command) => !COMMANDS.includes(headOf(command) ?? ''));
  if (unknown) throw errorAt(unknown, `Expected one of the commands ${COMMANDS.join(', ')}, not ${cite(unknown)}.`);
  const signature = readSignature(commands);
  const models = commands.filter((node) => headOf(node) === 'model').map((node) => readModel(node, signature));

  const constraints = commands.filter((node) => headOf(node) === 'constraint').flatMap(argsOf);
  const other = constraints.find((node) => node.kind === 'list' && !isNegatedLabel(node));
  if (other) return { kind: 'other', reason: `the constraint on line ${other.line} is not a label or (not label)` };
  const outputs = outputsByLabel(constraints);
  const examples = models.flatMap(({ label, structure, line }) =>
    (outputs.get(label) ?? []).map((output) => ({ input: structure, output, line })),
  );
  if (examples.length === 0) {
    const labelled = constraints.length > 0 ? 'as its constraints say' : '+ or -';
    return { kind: 'other', reason: `it has no model that is labelled ${labelled}` };
  }
  const why = constraints.length > 0 ? 'the file has constraints, and none names' : 'neither + nor - is';
  const warnings = models
    .filter(({ label }) => !outputs.has(label))
    .map(({ label, line }) => ({
      message: `This model is left out: ${why} its label ${excerpt(label)}.`,
      place: { line },
    }));
  return { kind: 'samples', samples: [{ examples, context: signature }], warnings };
}

function isNegatedLabel(node: SExpression): boolean {
  return headOf(node) === 'not' && argsOf(node).length === 1 && argsOf(node)[0].kind === 'atom';
}

/**
 * As in folseparators, `+` and `-` mean something only in a file without constraints. A label that is constrained both
 * ways has both outputs, and so is reported as a contradiction.
 */
function outputsByLabel(constraints: readonly SExpression[]): Map<string, boolean[]> {
  const outputs = new Map<string, boolean[]>();
  for (const node of constraints) {
    const negated = isNegatedLabel(node);
    entryOf(outputs, nameOf(negated ? argsOf(node)[0] : node), () => []).push(!negated);
  }
  return outputs.size > 0
    ? outputs
    : new Map([
        ['+', [true]],
        ['-', [false]],
      ]);
}
