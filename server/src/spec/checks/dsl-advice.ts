import { reachable } from '../../support/graph.js';
import { groupBy } from '../../support/maps.js';
import { costOf, distinctRules, printRule, type Dsl, type Rule } from '../../trees/grammar.js';
import { barrenMetaNonterminals } from '../../trees/meta-analysis.js';
import { subterms, term, type Term } from '../../trees/term.js';
import type { Report } from '../finding.js';
import type { DslModel } from '../lowering/grammars.js';
import { alternativeRemoval } from '../removal.js';
import { spanOf } from '../syntax/span.js';
import { cite } from '../../support/wording.js';

/** Reports the rules that no expression's cheapest parse can use. */
export function adviseOnDsl({ dsl, ruleNodes }: DslModel, report: Report): void {
  const { rules } = dsl;
  const start = rules[0].lhs;
  const byLhs = groupBy(rules, ({ lhs }) => lhs);
  const reached = reachable([start], (name) => (byLhs.get(name) ?? []).flatMap(({ rhs }) => symbolsIn(rhs)));
  const macros = new Set(dsl.nonterminals.filter(({ params }) => params.length > 0).map(({ name }) => name));
  const barren = barrenNonterminals(dsl, macros);
  const leastCosts = new Map(distinctRules(rules).map((rule) => [printRule(rule), costOf(rule)]));
  const seen = new Set<string>();

  const whyUseless = (rule: Rule): string | undefined => {
    const { lhs, rhs } = rule;
    if (!reached.has(lhs)) return `the start, ${cite(start)}, never leads to ${cite(lhs)}`;
    const least = leastCosts.get(printRule(rule))!;
    if (costOf(rule) > least) return `the DSL also has it at cost ${least}, and the cheaper counts`;
    if (seen.size === seen.add(printRule(rule)).size) return 'it repeats an earlier one';
    if (rhs.symbol === lhs && rhs.args.length === 0) return `it only derives ${cite(lhs)} again`;
    const blocked = symbolsIn(needed(rhs, macros)).find((symbol) => barren.has(symbol));
    return blocked && `${cite(blocked)} ${byLhs.has(blocked) ? 'derives no finite expression' : 'has no rule'}`;
  };
  rules.forEach((rule, index) => {
    const reason = whyUseless(rule);
    // Taking out the start's only rule would make another nonterminal the start.
    const fixes = index === 0 && rules[1]?.lhs !== start ? [] : alternativeRemoval(ruleNodes[index]);
    if (reason) report('useless-rule', spanOf(ruleNodes[index]), `This rule is useless: ${reason}.`, { fixes });
  });
}

function symbolsIn(root: Term): string[] {
  return subterms(root).map(({ symbol }) => symbol);
}

/** The term without the arguments of macros, since one that is never used need not derive anything. */
function needed({ symbol, args }: Term, macros: ReadonlySet<string>): Term {
  return { symbol, args: macros.has(symbol) ? [] : args.map((arg) => needed(arg, macros)) };
}

function barrenNonterminals({ nonterminals, rules }: Dsl, macros: ReadonlySet<string>): Set<string> {
  // A rule `A -> A` changes nothing, and makes a nonterminal of a name that has no other rule.
  const loops = nonterminals.map(({ name }) => ({ lhs: name, rhs: term(name) }));
  const productions = [...loops, ...rules.map(({ lhs, rhs }) => ({ lhs, rhs: needed(rhs, macros) }))];
  return new Set(barrenMetaNonterminals({ nonterminals: [], lines: [], productions }));
}
