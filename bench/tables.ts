import { Learner } from '../server/src/learner/learner.js';
import { isSolved } from '../server/src/learner/outcome.js';
import { Budget } from '../server/src/support/budget.js';
import { Random } from '../server/src/support/random.js';
import { Choice } from '../server/src/synthesis/exact/choice.js';
import { NO_CEILING, Oracle } from '../server/src/synthesis/exact/oracle.js';
import { Pool } from '../server/src/synthesis/exact/pool.js';
import type { Setting } from '../server/src/synthesis/setting.js';
import { EXACT } from '../server/src/synthesis/thresholds.js';
import { ALL, Workbench } from '../server/src/synthesis/workbench.js';
import { mostRules } from '../server/src/trees/meta-analysis.js';
import { term } from '../server/src/trees/term.js';
import { problemOf } from './pool-specs.js';
import { POOLS } from './pools.js';
import { geometricMean, type BenchOptions, type Table } from './section.js';

const CHECKS = 3000;

/** Why the search by size has a recursion table of its own: the same small checks on that and on the checker's. */
export async function twoTables({ data }: BenchOptions): Promise<Table[]> {
  const rows: Table['rows'][number][] = [];
  const ratios: number[] = [];
  for (const [name, spec] of POOLS) {
    const { own, checker } = secondsOnBoth(new Workbench(await problemOf(await spec(data))).setting(ALL));
    ratios.push(checker / own);
    rows.push([name, own.toFixed(3), checker.toFixed(3), (checker / own).toFixed(1)]);
  }
  const table: Table = {
    title: `Two recursion tables: ${CHECKS} checks of random DSLs from each pool`,
    columns: ['Pool', "The search's table (s)", 'The checker (s)', 'Ratio'],
    rows,
    summary: [`The checker takes ${geometricMean(ratios).toFixed(1)} times as long in geometric mean.`],
  };
  return [table];
}

/** Over the checks that the search's table settles. It throws if the two disagree. */
function secondsOnBoth(setting: Setting): { own: number; checker: number } {
  const { language, instances, goal, order, space } = setting;
  const budget = new Budget();
  const random = new Random(1);
  const pool = new Pool(setting, true);
  pool.growTo(Infinity, budget);
  const oracle = new Oracle(setting, pool, pool.terms.of(term('S')));
  const learners = instances.map((instance) => new Learner(language, instance, goal, order));
  const choice = new Choice(space.nonterminals.length, pool.rules.length);
  const seconds = { own: 0, checker: 0 };
  for (let check = 0; check < CHECKS;) {
    choice.reset([...new Set(Array.from({ length: mostRules(space) }, () => random.pick(pool.rules)))]);
    if (!choice.rules.some(({ rule }) => rule.lhs === 'S')) continue;
    const instance = check++ % instances.length;
    const dsl = pool.dslOf('S', choice.rules);
    const start = performance.now();
    const verdict = oracle.boundedCheck(choice.lists, instance, NO_CEILING, EXACT.workBounds[1], budget);
    const middle = performance.now();
    if (verdict === 'undecided') continue;
    const { status } = learners[instance].check(dsl, budget, { verdictOnly: true });
    seconds.own += (middle - start) / 1000;
    seconds.checker += (performance.now() - middle) / 1000;
    if (isSolved(status, goal) !== (verdict === 'solved')) throw new Error('the two tables disagree');
  }
  return seconds;
}
