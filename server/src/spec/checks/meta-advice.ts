import { plural } from '../../support/plural.js';
import { countRules } from '../../trees/enumerate-rules.js';
import {
  barrenMetaNonterminals,
  isEmpty,
  macroNesting,
  rulelessNonterminals,
  unreachableMetaNonterminals,
  whyBaseIsOutOfReach,
} from '../../trees/meta-analysis.js';
import { ANY, hasCosts, type RuleSpace } from '../../trees/meta-grammar.js';
import { insertion, type Fix, type Report } from '../finding.js';
import type * as ast from '../generated/ast.js';
import type { MetaModel } from '../lowering/metas.js';
import { termNodes } from '../lowering/symbols.js';
import { removal } from '../removal.js';
import { spanOf } from '../syntax/span.js';
import { cite } from '../../support/wording.js';
import { metaTerms } from './meta-symbols.js';

/** What a quick fix limits a rule to: enough for most useful patterns. */
const SUGGESTED_SIZE = 6;

export function adviseOnMeta({ block, meta }: MetaModel, space: RuleSpace, report: Report): void {
  const barren = new Set(barrenMetaNonterminals(meta));
  const unreachable = new Set(unreachableMetaNonterminals(meta));
  const origin = meta.lines.length > 0 ? 'No `rules` line leads' : 'The first production never leads';
  for (const production of block.productions) {
    const { text } = production.name;
    const span = spanOf(production.name);
    if (unreachable.has(text)) {
      report('unreachable', span, `${origin} to ${cite(text)}.`, {
        fixes: [removal(production, `Remove ${cite(text)}`)],
      });
    } else if (barren.has(text)) {
      report(
        'derives-nothing',
        span,
        `${cite(text)} derives nothing: each of its alternatives needs ${cite(text)} ` +
          'itself, or another meta nonterminal that derives nothing. Add an alternative that ends.',
      );
    }
  }
  if (isEmpty(space)) {
    report(
      'empty-meta-grammar',
      spanOf(block.name),
      `${cite(block.name.text)} has no DSL in it: ` +
        'it derives no list of rules that is well sorted and begins with a rule of a fit start.',
    );
    return;
  }
  reportLostBase(block, space, report);
  for (const name of rulelessNonterminals(space)) reportRuleless(block, name, report);
  reportNesting(block, space, report);
}

function reportLostBase(block: ast.MetaBlock, space: RuleSpace, report: Report): void {
  const [keep] = block.keeps;
  const why = whyBaseIsOutOfReach(space);
  if (!why) return;
  report('empty-meta-grammar', spanOf(keep), `No DSL of ${cite(block.name.text)} can keep the base: ${why}.`, {
    fixes: [removal(keep, 'Remove `keep base`')],
  });
}

function reportRuleless(block: ast.MetaBlock, name: string, report: Report): void {
  const use = metaTerms(block).find(({ symbol }) => symbol === name);
  const declaration = block.nonterminals.find((node) => node.name.text === name);
  const last = block.lines.at(-1);
  const line = `rules ${name} 0..2 from ${ANY} size ${SUGGESTED_SIZE};`;
  const fixes =
    last && !block.lines.some((each) => each.name.text === name)
      ? [insertion(spanOf(last).end, `\n  ${line}`, `Add ${cite(line)}`)]
      : [];
  report(
    'never-has-rule',
    spanOf(use ?? declaration?.name ?? block.name),
    `${cite(name)} is used, but no DSL of this meta-grammar has a rule for it, so it derives nothing.`,
    { fixes },
  );
}

function reportNesting(block: ast.MetaBlock, space: RuleSpace, report: Report): void {
  const nesting = macroNesting(space);
  if (nesting.bounded) return;
  const cycle = new Set(nesting.cycle);
  const inCycle = block.productions
    .filter(({ name }) => cycle.has(name.text))
    .flatMap(({ alternatives }) => alternatives);
  const leadsOn = ({ args }: ast.Term): boolean => termNodes(args).some(({ symbol }) => cycle.has(symbol));
  const unlimited = block.lines.filter(({ size }) => size === undefined);
  const anyIn = (statements: readonly { alternatives: ast.Term[] }[]): ast.Term | undefined =>
    termNodes(statements.flatMap(({ alternatives }) => alternatives)).find(({ symbol }) => symbol === ANY);
  const node =
    termNodes(inCycle).find((each) => each.symbol === nesting.macro && leadsOn(each)) ??
    anyIn(unlimited) ??
    anyIn(block.productions);
  report(
    'unbounded-nesting',
    spanOf(node ?? block.name),
    `Calls of ${cite(nesting.macro)} can nest without bound: ${nesting.cycle.join(' -> ')}. ` +
      'Unless its goal is `adequate`, a synthesis may then never end, and stop at its timeout.',
    { fixes: sizeFixes(unlimited) },
  );
}

/** One fix that gives each of these lines a `size`, if there are any. */
export function sizeFixes(lines: readonly ast.RulesNode[]): Fix[] {
  const edits = lines.map((line) => {
    const { end } = spanOf(line.alternatives[line.alternatives.length - 1]);
    return { span: { start: end, end }, text: ` size ${SUGGESTED_SIZE}` };
  });
  return edits.length === 0 ? [] : [{ title: `Limit the rules to \`size ${SUGGESTED_SIZE}\``, edits }];
}

/** Such as `1,201 candidate rules, no macros`. */
export function summarizeSpace(space: RuleSpace): string {
  if (isEmpty(space) || whyBaseIsOutOfReach(space)) return 'no DSL in it';
  const count = countRules(space);
  const nesting = macroNesting(space);
  const rules =
    typeof count === 'bigint'
      ? countInWords(count)
      : count === 'infinite'
        ? 'infinitely many candidate rules'
        : 'finitely many candidate rules, too many to count';
  const macros = !nesting.bounded
    ? 'unbounded macro nesting'
    : nesting.depth === 0
      ? 'no macros'
      : `macro nesting at most ${nesting.depth}`;
  return `${rules}${hasCosts(space) && typeof count === 'bigint' ? ' with their costs' : ''}, ${macros}`;
}

const MOST_DIGITS = 15;

function countInWords(count: bigint): string {
  const digits = count.toString();
  return digits.length <= MOST_DIGITS
    ? plural(count, 'candidate rule')
    : `at least 10^${digits.length - 1} candidate rules`;
}
