import type { Builtin } from '../../languages/builtin.js';
import { BUILTINS } from '../../languages/builtins.js';
import type { Instance, LanguageDefinition } from '../../languages/language.js';
import { checkSemantics, type CheckedSemantics } from '../../languages/user/check.js';
import { InputError } from '../../support/input-error.js';
import type { Signature } from '../../trees/grammar.js';
import * as ast from '../generated/ast.js';
import { spanOf } from '../syntax/span.js';
import { reportUnknown } from '../unknown-name.js';
import { cite, listWith } from '../../support/wording.js';
import type { Context } from './context.js';
import { lowerBaseGrammar } from './grammars.js';
import { reportProblem } from './problems.js';
import { lowerSemantics, NO_BODY, onlyOne, withoutPlaces } from './semantics.js';
import { symbolOf, SymbolTable } from './symbols.js';

/** A language before its instances are known: enough to read them. */
export interface LanguageDraft {
  readonly block: ast.LanguageBlock;
  /** With source places, and with no configuration of its built-in. */
  readonly located: LanguageDefinition;
  readonly builtin?: Builtin;
  readonly args: readonly string[];
  /** Equal for two drafts that read examples alike. */
  readonly fingerprint: string;
}

export interface LanguageModel extends LanguageDraft {
  readonly definition: LanguageDefinition;
  readonly signature: Signature;
  readonly symbols: SymbolTable;
  readonly instances: readonly Instance[];
}

/** `undefined` if it names no built-in that exists. */
export function draftLanguage(block: ast.LanguageBlock, context: Context): LanguageDraft | undefined {
  const report = context.reporter(block);
  // The grammar makes `builtin` optional, though the generated type does not.
  const use = block.builtin as ast.BuiltinUse | undefined;
  const builtin = use && BUILTINS.get(use.name.text);
  if (use && !builtin) {
    const known = [...BUILTINS.keys()];
    const message = `${cite(use.name.text)} is not one of the built-in languages: ${listWith('and', known)}.`;
    reportUnknown(report, { name: use.name.text, span: spanOf(use.name), message, known });
    return undefined;
  }
  for (const arg of use?.args ?? []) {
    if (arg.args.length === 0 && !/^[$@]/.test(arg.symbol)) continue;
    report('bad-built-in', spanOf(arg), 'An argument of a built-in is a name, an integer or a string.');
  }
  const args = use?.args.map(symbolOf) ?? [];
  const semantics = builtin && block.members.length === 0 ? undefined : lowerSemantics(block, report);
  const located: LanguageDefinition = {
    name: block.name.text,
    ...(builtin && { builtin: { name: builtin.name, config: null } }),
    ...(semantics && { semantics }),
  };
  const shape = semantics && withoutPlaces({ ...semantics, answer: undefined, functions: [], operators: [] });
  return { block, located, builtin, args, fingerprint: JSON.stringify([located.name, builtin?.name, args, shape]) };
}

/** Throws `InputError` if the built-in refuses its arguments or the instances. */
export function configured(
  definition: LanguageDefinition,
  { builtin, args }: LanguageDraft,
  instances: readonly Instance[],
): LanguageDefinition {
  return builtin
    ? { ...definition, builtin: { name: builtin.name, config: builtin.configure(args, instances) } }
    : definition;
}

/** `undefined` if the sorts of its symbols cannot be told. */
export function completeLanguage(
  draft: LanguageDraft,
  instances: readonly Instance[],
  context: Context,
): LanguageModel | undefined {
  const { block } = draft;
  const report = context.reporter(block);
  let located: LanguageDefinition;
  let checked: CheckedSemantics;
  try {
    located = configured(draft.located, draft, instances);
    checked = checkSemantics(located);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report('bad-built-in', spanOf(block.builtin ?? block.name), error.message);
    return undefined;
  }
  const { problems, signature: bare } = checked;
  for (const problem of problems) if (problem.at !== NO_BODY.at) reportProblem(problem, block.name, context);
  if (!bare) return undefined;

  const symbols = operatorTable(block, bare);
  const node = onlyOne(block.members.filter(ast.isBaseGrammar), 'grammar', report);
  const grammar = node && lowerBaseGrammar(node, { block, located, signature: bare, symbols, instances }, context);
  const signature = !grammar
    ? bare
    : {
        ...bare,
        nonterminals: [...bare.nonterminals, ...grammar.nonterminals],
        rules: [...bare.rules, ...grammar.rules],
        start: grammar.start ?? bare.start,
      };
  const definition = {
    ...located,
    ...(located.semantics && { semantics: withoutPlaces(located.semantics) }),
    ...(grammar && { grammar }),
  };
  return { ...draft, located, definition, signature, symbols, instances };
}

function operatorTable(block: ast.LanguageBlock, { operators, nonterminals }: Signature): SymbolTable {
  const written = block.members.filter(ast.isDefinition).filter(({ keyword }) => keyword === 'op');
  const declarations = new Map(written.toReversed().map(({ name }) => [name.text, name]));
  const table = new SymbolTable();
  for (const [kind, shapes] of [
    ['operator', operators],
    ['base', nonterminals],
  ] as const) {
    for (const shape of shapes) {
      const { name, doc } = shape;
      if (!table.get(name)) table.add({ kind, name, shape, doc, declaration: declarations.get(name) });
    }
  }
  return table;
}
