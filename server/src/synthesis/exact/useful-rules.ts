import type { Value } from '../../languages/language.js';
import type { Budget } from '../../support/budget.js';
import { entryOf } from '../../support/maps.js';
import { EXACT } from '../thresholds.js';
import { Head, type ConsedTerm } from './consed-terms.js';
import { STEPS_TO_BIND, type Pool, type PoolRule } from './pool.js';
import { MOST_COST, ValueTable, type TermColumn } from './value-table.js';
import { Fit, type Values } from './values.js';

const STEPS_FOR_A_RULE = 10;

/**
 * The rules that may be in a solution's parse. A solution is right on each example alone, and one example has few
 * values, so there the whole pool can be run to its fixpoint. A rule in no right parse of some example is of no use.
 */
export function usefulRules(instance: number, pool: Pool, start: ConsedTerm, budget: Budget): PoolRule[] {
  const { instances, space } = pool.setting;
  const examples = instances[instance].train.length + instances[instance].test.length;
  const table = new ValueTable(pool.terms, 'depth');
  let useful = pool.cheapest;
  let idle = 0;
  for (let example = 0; example < Math.min(examples, EXACT.useful.mostExamples); example++) {
    const values = pool.bindSample(instance, [example]);
    const baseRules = values.baseRules.reduce((count, rules) => count + (rules?.length ?? 0), 0);
    const lists = space.nonterminals.map((_, nonterminal) => useful.filter(({ lhs }) => lhs === nonterminal));
    const work = (useful.length + baseRules + 20) * EXACT.useful.workForARule;
    const used = rulesInRightParses(table, values, start, lists, work, budget);
    table.end();
    budget.spend(STEPS_TO_BIND + useful.length * STEPS_FOR_A_RULE);
    idle = used && used.size < useful.length ? 0 : idle + (used ? 1 : EXACT.useful.mostIdleExamples / 2);
    if (used) useful = useful.filter((rule) => used.has(rule));
    if (idle >= EXACT.useful.mostIdleExamples || useful.length === 0) break;
  }
  return useful.flatMap(({ first, end }) => pool.rules.slice(first, end));
}

/** `undefined` if the fixpoint is out of reach. */
function rulesInRightParses(
  table: ValueTable,
  values: Values,
  start: ConsedTerm,
  lists: readonly PoolRule[][],
  work: number,
  budget: Budget,
): Set<PoolRule> | undefined {
  const top = table.begin(start, lists, values, work, budget);
  for (let cost = 1; !table.isComplete(); cost++) {
    table.fill(top, cost);
    if (table.stopped || cost === MOST_COST) return undefined;
  }
  const tuples: Map<Value, Value[]>[] = [];
  const members: Set<Value>[] = [];
  const used = new Set<PoolRule>();
  const wanted: Set<Value>[] = [];
  const pending = top.values
    .slice(0, top.size)
    .filter((value) => values.fit(value) === Fit.Solution)
    .map((value) => ({ column: top, value }));
  for (const { column, value } of pending) {
    const { term, children, arity } = column;
    const seen = (wanted[column.index] ??= new Set());
    if (seen.size === seen.add(value).size) continue;
    if (term.head === Head.Operator) {
      const args = (tuples[column.index] ??= argumentsByResult(table, column)).get(value) ?? [];
      args.forEach((arg, at) => pending.push({ column: children[at % arity], value: arg }));
      continue;
    }
    for (let index = 0; index < arity; index++) {
      const child = children[index];
      if (!(members[child.index] ??= new Set(child.values.slice(0, child.size))).has(value)) continue;
      if (term.symbol < lists.length) used.add(lists[term.symbol][index]);
      if (child.term.head !== Head.Ground) pending.push({ column: child, value });
    }
  }
  return table.stopped ? undefined : used;
}

/** The arguments that give each value of an operator's column, one tuple after another. It uses up the table's work. */
function argumentsByResult(table: ValueTable, column: TermColumn): Map<Value, Value[]> {
  const tuples = new Map<Value, Value[]>();
  for (let cost = 0; cost <= column.built; cost++) {
    table.forEachTuple(column, cost, (result, args) => entryOf(tuples, result, () => []).push(...args));
  }
  return tuples;
}
