/** Slow and plain versions of the engine, which share no algorithm with it. */
import type { Instance } from '../../server/src/languages/language.js';
import { isSolved, type Goal, type Order } from '../../server/src/learner/outcome.js';
import { dslSize, type Dsl } from '../../server/src/trees/grammar.js';
import type { MetaGrammar } from '../../server/src/trees/meta-grammar.js';
import { bruteCheck } from './brute-force-checker.js';
import { bruteDsls } from './brute-force-meta.js';
import type { PlainLanguage } from './plain-language.js';

export { bruteCheck, bruteCost, bruteKind } from './brute-force-checker.js';
export { bruteDsls, bruteMember, bruteRules } from './brute-force-meta.js';

export interface PlainTask {
  readonly plain: PlainLanguage;
  readonly instances: readonly Instance[];
  readonly goal: Goal;
  readonly order: Order;
}

export interface PlainCheck extends PlainTask {
  readonly dsl: Dsl;
}

export interface PlainSynthesis extends PlainTask {
  readonly meta: MetaGrammar;
  readonly require: 'all' | 'most';
}

export interface Scored {
  readonly dsl: Dsl;
  readonly size: number;
  /** For each instance. */
  readonly solves: readonly boolean[];
  readonly solved: number;
  /** False if some status is `unknown`. */
  readonly certain: boolean;
}

export function bruteScore({ plain, instances, goal, order }: PlainTask, dsl: Dsl): Scored {
  const statuses = instances.map((instance) => bruteCheck(plain, instance, dsl, goal, order).status);
  const solves = statuses.map((status) => isSolved(status, goal));
  const certain = !statuses.includes('unknown');
  return { dsl, size: dslSize(dsl), solves, solved: solves.filter(Boolean).length, certain };
}

/**
 * Tries every DSL of the meta-grammar, up to `maxSize` if it has many rules. `all` and `solutions` are smallest first,
 * and `solutions` are those that meet `require`. Unless `certain`, some may be missing from it.
 */
export function bruteSynthesize(task: PlainSynthesis, maxSize?: number) {
  const all = bruteDsls(task.plain.signature, task.meta, maxSize).map((dsl) => bruteScore(task, dsl));
  const wanted = task.require === 'all' ? task.instances.length : Math.max(1, ...all.map(({ solved }) => solved));
  const solutions = all.filter(({ solved }) => solved === wanted);
  return { all, solutions, best: solutions.at(0), certain: all.every(({ certain }) => certain) };
}
