import { LimitReached, unlessLimited, type Budget } from '../support/budget.js';
import { dslSize } from '../trees/grammar.js';
import { hasEndlessRulesWithMacros, isEmpty, whyBaseIsOutOfReach } from '../trees/meta-analysis.js';
import { hasCosts } from '../trees/meta-grammar.js';
import { decide } from './decide/decide.js';
import { IncumbentBound } from './exact/bound.js';
import { Deepening } from './exact/deepening.js';
import { costsMatter, hasAtMostRules, type Candidate, type Proof, type Setting } from './setting.js';
import { POOL, PROOF } from './thresholds.js';

type Decision = ReturnType<typeof decide>;

/**
 * Looks for a DSL that beats `incumbent`, and for the proof that nothing beats the best. The budget must be finite,
 * since the complete methods share it. It never throws `LimitReached`.
 */
export function prove(setting: Setting, incumbent: Candidate | undefined, budget: Budget): Proof {
  const total = setting.instances.length;
  const bound = incumbent
    ? new IncumbentBound(incumbent.solved, dslSize(incumbent.dsl), total)
    : new IncumbentBound(setting.require === 'all' ? total : 1, Infinity, total);
  return proveFrom(setting, bound, budget);
}

/** Whether any DSL solves every instance, as far as `steps` can tell. It throws if the budget itself ends. */
export function proveAny(setting: Setting, steps: number, budget: Budget): Proof {
  const total = setting.instances.length;
  const bound = new IncumbentBound(total, Infinity, total, 'first');
  const proof = budget.attempt(steps, (part) => proveFrom({ ...setting, require: 'all' }, bound, part));
  // A proof returns what it has when it is interrupted, so the interruption must be asked for again.
  const interruption = budget.interrupt();
  if (!proof || interruption || budget.remaining === 0) throw new LimitReached(interruption ?? 'steps');
  return proof;
}

export function isNone({ complete, best }: Proof): boolean {
  return complete && !best;
}

/** Runs the search by size and the decision procedure on one bound, so that each gains from what the other proves. */
function proveFrom(setting: Setting, bound: IncumbentBound, budget: Budget): Proof {
  if (isEmpty(setting.space) || whyBaseIsOutOfReach(setting.space) || isRefutedWithoutCosts(setting, bound, budget))
    return { complete: true, exhausted: true, ruledOut: [] };
  const search = new Deepening(setting, bound, 'best', budget.remaining);
  let decision: Decision | undefined;
  const isComplete = (): boolean => decision?.verdict === 'none' || search.isComplete;
  const give = (share: number, work: (part: Budget) => void): void => {
    if (!isComplete()) budget.attempt(Math.floor(budget.remaining * share), work);
  };
  const deepen = (share: number, untilADoubt = false): void =>
    give(share, (part) => {
      while (!search.isStuck && !(untilADoubt && search.hasDoubts)) search.advance(part);
    });
  const decideWith = (share: number): void =>
    give(share, (part) => {
      do decision = tighten(setting, bound, part);
      while (!decision && !isComplete());
    });
  const isBounded = (): boolean => bound.solved === bound.mostSolved;

  unlessLimited(() => {
    if (hasAtMostRules(setting, POOL.listable)) {
      deepen(PROOF.searchListable, true);
      if (search.hasDoubts) {
        decideWith(PROOF.decideAtADoubt);
        deepen(PROOF.searchListable);
      }
      return decideWith(1);
    }
    const needsAFirst = isBounded() && bound.size === Infinity && hasEndlessRulesWithMacros(setting.space);
    deepen(isBounded() && !needsAFirst ? PROOF.search : PROOF.searchAsALongShot);
    if (!isBounded() && setting.instances.length > PROOF.manyInstances) decideWith(PROOF.decideForMany);
    else decideWith(search.isStuck || needsAFirst ? 1 : PROOF.decide);
    if (isBounded()) deepen(1);
  });

  if (isComplete()) return { best: bound.best, complete: true, exhausted: true, ruledOut: [] };
  const open = decision?.verdict === 'unknown' ? decision : { exhausted: false, ruledOut: [] };
  const instances = setting.require === 'all' ? 'every instance' : 'any instance';
  const bySize = search.cleared === 0 ? [] : [`No DSL of size up to ${search.cleared} solves ${instances}.`];
  // What is ruled out matters only while no DSL is known.
  const ruledOut = bound.size < Infinity ? [] : [...bySize, ...open.ruledOut];
  return { best: bound.best, complete: false, exhausted: search.isStuck && open.exhausted, ruledOut };
}

/** What a DSL solves it is adequate for, and that does not depend on costs, however wide their ranges are. */
function isRefutedWithoutCosts(
  setting: Setting,
  { solved, size, mostSolved }: IncumbentBound,
  budget: Budget,
): boolean {
  if (!hasCosts(setting.space) || !costsMatter(setting) || setting.disabled.includes('adequacyFirst')) return false;
  const relaxed = new IncumbentBound(solved, size, mostSolved, 'first');
  const ask = (part: Budget): Proof => proveFrom({ ...setting, goal: 'adequate' }, relaxed, part);
  const proof = unlessLimited(() => budget.attempt(Math.floor(budget.remaining * PROOF.withoutCosts), ask));
  return proof !== undefined && isNone(proof);
}

/** Asks for a DSL that solves more if there may be one, or else for a smaller one. Gives a decision that ends the asking. */
function tighten(setting: Setting, bound: IncumbentBound, budget: Budget): Decision | undefined {
  const forMore = bound.size < Infinity && bound.solved < bound.mostSolved;
  const decision = forMore
    ? decide(setting, bound.solved + 1, budget)
    : decide(setting, bound.solved, budget, bound.size);
  if (decision.verdict === 'found') bound.accept(decision.candidate);
  else if (decision.verdict === 'none' && forMore) bound.mostSolved = bound.solved;
  else return decision;
  return undefined;
}
