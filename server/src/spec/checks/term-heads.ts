import { scopesOf } from '../../languages/user/check.js';
import { unlessRefused } from '../../support/input-error.js';
import { memoized } from '../../support/maps.js';
import { plural } from '../../support/plural.js';
import type { Nonterminal, SortedSymbol } from '../../trees/grammar.js';
import { parameterIndex, parameterSymbol } from '../../trees/term.js';
import { insertion, replacement, type Details, type Fix, type Report } from '../finding.js';
import type * as ast from '../generated/ast.js';
import type { Context } from '../lowering/context.js';
import type { TermScope } from '../lowering/term-scope.js';
import { headSpan, printShape, symbolOf } from '../lowering/symbols.js';
import { spanOf } from '../syntax/span.js';
import { reportUnknown } from '../unknown-name.js';
import { cite, listWith } from '../../support/wording.js';

// The faults that the head of a term can have, in a DSL and in a meta-grammar alike.

/** A few instances show whether a name is a leaf of the data, and all of them might take long. */
const INSTANCES_ASKED = 8;

const instanceLeaves = memoized(({ located, instances }: TermScope): ReadonlySet<string> => {
  const { base } = scopesOf(located);
  const asked = instances.slice(0, INSTANCES_ASKED);
  const leaves = unlessRefused(() => asked.flatMap((instance) => base?.vocabulary(instance).leaves ?? []));
  return new Set(leaves?.map(({ name }) => name));
});

export function reportUnknownSymbol(
  node: ast.Term,
  scope: TermScope,
  context: Context,
  fixes: readonly Fix[] = [],
): void {
  const name = symbolOf(node);
  const span = headSpan(node);
  const report = context.reporter(node);
  const { block, symbols } = scope;
  if (instanceLeaves(scope).has(name)) {
    const use = block.builtin;
    const last = use.args.at(-1);
    const title = `Make ${cite(name)} a leaf of the language`;
    const { end } = spanOf(last ?? use);
    const fix = last
      ? insertion(end, `, ${name}`, title)
      : replacement({ start: spanOf(use.name).end, end }, `(${name})`, title);
    const message =
      `${cite(name)} is a leaf of some instances only. To use it in rules, ` +
      `name it in the language, as in ${cite(`${use.name.text}(${name})`)}.`;
    report('unknown-name', span, message, {
      fixes: context.graph.fileOf(block) === context.graph.fileOf(node) ? [fix] : [],
    });
  } else {
    const message = `${cite(name)} is neither an operator of ${block.name.text} nor a nonterminal.`;
    reportUnknown(report, { name, span, message, known: symbols.names(), fixes });
  }
}

/** `written` shows the form of the head, and may be empty. */
export function reportArity(node: ast.Term, arity: number, written: string, report: Report): void {
  const { args } = node;
  const span = spanOf(node);
  const takes = arity === 0 ? 'no arguments' : plural(arity, 'argument');
  const fixes: Fix[] = [];
  if (args.length > arity) {
    const start = arity === 0 ? headSpan(node).end : spanOf(args[arity - 1]).end;
    const title = args.length - arity === 1 ? 'Remove the extra argument' : 'Remove the extra arguments';
    fixes.push(replacement({ start, end: span.end }, arity === 0 ? '' : ')', title));
  }
  const form = written === '' ? '' : ` It is ${cite(written)}.`;
  report('wrong-arity', span, `${cite(symbolOf(node))} takes ${takes}, but has ${args.length || 'none'} here.${form}`, {
    fixes,
  });
}

/** Whether the term has as many arguments as its head takes. If not, that is reported. */
export function checkArity(node: ast.Term, shape: SortedSymbol, report: Report): boolean {
  const fits = node.args.length === shape.params.length;
  if (!fits) reportArity(node, shape.params.length, printShape(shape), report);
  return fits;
}

export function reportMissingParameter(node: ast.Term, owner: Nonterminal, report: Report, details?: Details): void {
  const count = owner.params.length;
  const names = owner.params.map((_, index) => cite(parameterSymbol(index)));
  const has = count === 0 ? 'has no parameters' : `has only ${listWith('and', names)}`;
  const fixes =
    count === 1 && parameterIndex(symbolOf(node)) !== 0 ? [replacement(headSpan(node), parameterSymbol(0))] : [];
  report('missing-parameter', headSpan(node), `There is no ${cite(node.symbol)} here: ${cite(owner.name)} ${has}.`, {
    fixes,
    ...details,
  });
}

/** What a place in a term asks for, as the end of a sentence: "`and` takes bool here". */
export function describeWanted(node: ast.Term, sort: string, owner: Nonterminal | undefined): string {
  const parent = node.$container;
  if (parent.$type === 'Term' && !parent.symbol.startsWith('@')) return `${cite(symbolOf(parent))} takes ${sort} here`;
  if (parent.$type === 'MetaProduction') return `${cite(parent.name.text)} is used where the sort is ${sort}`;
  return owner ? `${cite(owner.name)} has sort ${sort}` : `the sort here is ${sort}`;
}
