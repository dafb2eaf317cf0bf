import type { LanguageDefinition } from '../../languages/language.js';
import { groupBy } from '../../support/maps.js';
import { withCost, type Dsl, type Nonterminal, type Rule, type Signature } from '../../trees/grammar.js';
import { checkRuleTerms } from '../checks/rule-terms.js';
import { insertion, type Fix, type Report } from '../finding.js';
import type * as ast from '../generated/ast.js';
import { spanOf } from '../syntax/span.js';
import { reportUnknown } from '../unknown-name.js';
import { cite } from '../../support/wording.js';
import type { Context } from './context.js';
import { costNodesOf, lowerRuleCost } from './costs.js';
import type { TermScope } from './term-scope.js';
import { sortOf } from './problems.js';
import { lowerTerm, printShape, SYMBOL_NOUNS, SymbolTable } from './symbols.js';

export interface DslModel {
  readonly block: ast.DslBlock;
  readonly symbols: SymbolTable;
  readonly dsl: Dsl;
  /** One for each rule. */
  readonly ruleNodes: readonly ast.Term[];
}

export function lowerDsl(block: ast.DslBlock, language: TermScope, context: Context): DslModel {
  const report = context.reporter(block);
  const symbols = new SymbolTable(language.symbols);
  const dsl = lowerProductions(block.productions, 'nonterminal', { ...language, symbols }, context);
  const first = block.productions.find(({ alternatives }) => alternatives.length > 0);
  const start = first && symbols.get(first.name.text)?.shape;
  if (!first) {
    report('no-rules', spanOf(block.name), 'A DSL needs a rule: the nonterminal of its first rule is its start.');
  }
  if (first && start && !isFitStart(start, language.signature)) {
    const fit = block.productions.find(
      ({ name, alternatives }) =>
        alternatives.length > 0 && isFitStart(symbols.get(name.text)?.shape, language.signature),
    );
    const message = `The first rule's nonterminal is the start. ${whyUnfit(start, language.signature)}`;
    report('unfit-start', spanOf(first.name), message, { fixes: fit ? [swapFix(first, fit)] : [] });
  }
  return { block, symbols, dsl, ruleNodes: block.productions.flatMap(({ alternatives }) => alternatives) };
}

/** It adds the base nonterminals to the language's own table. */
export function lowerBaseGrammar(
  node: ast.BaseGrammar,
  language: TermScope,
  context: Context,
): LanguageDefinition['grammar'] {
  const report = context.reporter(node);
  for (const { name, params } of node.productions) {
    if (params.length > 0) {
      report('wrong-arity', spanOf(name), 'A base nonterminal has no parameters. Macros belong in a DSL.');
    }
  }
  const grammar = lowerProductions(node.productions, 'base', language, context);
  const [start, ...others] = node.starts;
  for (const other of others) report('repeated-option', spanOf(other), '`start` may be given only once.');
  if (start) checkBaseStart(start, language, report);
  return { ...grammar, ...(start && { start: start.text }) };
}

function checkBaseStart(start: ast.Name, { symbols, signature }: TermScope, report: Report): void {
  const symbol = symbols.get(start.text);
  const span = spanOf(start);
  if (!symbol) {
    const known = [...symbols.all()].filter(({ kind }) => kind === 'base').map(({ name }) => name);
    reportUnknown(report, {
      name: start.text,
      span,
      known,
      message: `There is no base nonterminal ${cite(start.text)}.`,
    });
  } else if (symbol.kind !== 'base') {
    report(
      'unfit-start',
      span,
      `The start is a base nonterminal, but ${cite(start.text)} is ${SYMBOL_NOUNS[symbol.kind]}.`,
    );
  } else if (symbol.shape && !isFitStart(symbol.shape, signature)) {
    report('unfit-start', span, whyUnfit(symbol.shape, signature));
  }
}

export function isFitStart(start: Nonterminal | undefined, { sort }: Signature): boolean {
  return start?.params.length === 0 && start.sort === sort;
}

export function whyUnfit({ name, params, sort }: Nonterminal, signature: Signature): string {
  return params.length > 0
    ? `A start has no parameters, but ${cite(name)} is a macro.`
    : `A start has the sort of the language's expressions, ${signature.sort}, but ${cite(name)} has sort ${sort}.`;
}

/** Puts a statement that names a fit start in the place of the first. */
export function swapFix(first: ast.Production | ast.RulesNode, fit: ast.Production | ast.RulesNode): Fix {
  const edits = [
    [first, fit],
    [fit, first],
  ].map(([from, to]) => ({ span: spanOf(from), text: to.$cstNode?.text ?? '' }));
  return { title: `Start at ${cite(fit.name.text)}`, edits };
}

/** `undefined` if one of its sorts is faulty. */
export function shapeOf(
  node: ast.Production | ast.NonterminalNode,
  { located }: TermScope,
  context: Context,
): Nonterminal | undefined {
  const params = node.params.map((param) => sortOf(param, located, context));
  const sort = node.sort && sortOf(node.sort, located, context);
  return sort !== undefined && params.every((param) => param !== undefined)
    ? { name: node.name.text, params, sort }
    : undefined;
}

/** A nonterminal may have several productions. One of them gives its sort, and any other that does must agree. */
function lowerProductions(
  productions: readonly ast.Production[],
  kind: 'base' | 'nonterminal',
  language: TermScope,
  context: Context,
): Dsl {
  const nonterminals: Nonterminal[] = [];
  const owners = new Map<string, Nonterminal>();
  for (const [name, group] of groupBy(productions, (production) => production.name.text)) {
    const report = context.reporter(group[0]);
    const [head = group[0], ...others] = group.filter(({ sort }) => sort);
    const shape = shapeOf(head, language, context);
    if (!head.sort) reportMissingSort(head, language, report);
    for (const other of others) {
      const again = shapeOf(other, language, context);
      if (!shape || !again || printShape(again) === printShape(shape)) continue;
      report('duplicate-name', spanOf(other.name), `${cite(name)} is already declared as ${cite(printShape(shape))}.`);
    }
    if (!language.symbols.declare({ kind, name, shape, declaration: head.name }, report) || !shape) continue;
    nonterminals.push(shape);
    owners.set(name, shape);
  }
  const rules: Rule[] = productions.flatMap((production) => {
    const { name, alternatives } = production;
    const costs = costNodesOf(production).map((node) => lowerRuleCost(node, context.reporter(production)));
    checkRuleTerms(alternatives, owners.get(name.text), language, context);
    return alternatives.map((node, index) => withCost({ lhs: name.text, rhs: lowerTerm(node) }, costs[index]));
  });
  return { nonterminals, rules };
}

function reportMissingSort(
  { name, alternatives }: ast.Production,
  { symbols, signature }: TermScope,
  report: Report,
): void {
  const sort = alternatives.map(({ symbol }) => symbols.get(symbol)?.shape?.sort).find(Boolean) ?? signature.sort;
  const span = spanOf(name);
  report('missing-sort', span, `${cite(name.text)} needs a sort, as in ${cite(`${name.text}: ${sort}`)}.`, {
    fixes: [insertion(span.end, `: ${sort}`, `Give it the sort ${sort}`)],
  });
}
