import { MinHeap } from '../support/min-heap.js';
import { costOf, withCost, type Dsl, type Nonterminal, type Rule } from '../trees/grammar.js';
import { printTerm, substitute, term, type Term } from '../trees/term.js';

/** A DSL without macros. `origins[i]` is the rule of the given DSL that rule `i` applies. */
export interface Unfolded extends Dsl {
  readonly origins: readonly number[];
}

export interface UnfoldLimits {
  /** Give up past this many distinct calls. */
  readonly calls: number;
  /** Leave calls without rules if the rules that lead to them cost this much. That loses only parses that cost more. */
  readonly depth: number;
}

const USUAL_LIMITS: UnfoldLimits = { calls: 256, depth: Infinity };
/** An argument that doubles at each call passes this long before the limit on calls. */
const LONGEST_CALL = 4096;

/**
 * Gives each distinct macro call a nonterminal of its own, named as the call prints, and drops what the start cannot
 * reach. Every expression keeps its cost under both orders, because an argument is put where its parameter stood.
 * Gives `undefined` if the calls do not come to an end, as when a recursive macro keeps growing its argument.
 */
export function unfoldMacros(dsl: Dsl, limits: UnfoldLimits = USUAL_LIMITS): Unfolded | undefined {
  const declared = new Map(dsl.nonterminals.map((nonterminal) => [nonterminal.name, nonterminal]));
  const reached = new Map<string, number>();
  const open = new MinHeap<{ name: string; call: Term; depth: number }>();
  const nonterminals: Nonterminal[] = [];
  const rules: Rule[] = [];
  const origins: number[] = [];
  let calls = 0;

  const nameCalls = (rhs: Term, depth: number): Term => {
    const nonterminal = declared.get(rhs.symbol);
    if (!nonterminal)
      return rhs.args.length === 0 ? rhs : term(rhs.symbol, ...rhs.args.map((arg) => nameCalls(arg, depth)));
    const name = printTerm(rhs);
    if (!reached.has(name)) {
      nonterminals.push({ name, params: [], sort: nonterminal.sort });
      if (rhs.args.length > 0) calls += name.length > LONGEST_CALL ? Infinity : 1;
    }
    if (depth < (reached.get(name) ?? Infinity)) {
      reached.set(name, depth);
      open.push(depth, { name, call: rhs, depth });
    }
    return term(name);
  };

  nameCalls(term(dsl.rules[0].lhs), 0);
  while (open.size > 0) {
    const { name, call, depth } = open.pop();
    if (calls > limits.calls) return undefined;
    if (depth >= limits.depth || depth > reached.get(name)!) continue;
    dsl.rules.forEach((rule, index) => {
      if (rule.lhs !== call.symbol) return;
      const body = call.args.length === 0 ? rule.rhs : substitute(rule.rhs, call.args);
      rules.push(withCost({ lhs: name, rhs: nameCalls(body, depth + costOf(rule)) }, costOf(rule)));
      origins.push(index);
    });
  }
  return { nonterminals, rules, origins };
}
