import type { Outcome } from '../learner/outcome.js';
import { Budget, LimitReached } from '../support/budget.js';
import { allowance, learnerFor, type CheckedTask } from './checkers.js';
import type { JobKind } from './jobs.js';
import type { Report, Search, SearchContext, Searcher, Situation, Turn } from './portfolio/search.js';
import { prove } from './prove.js';
import { confirmed, type Confirmed } from './ranking.js';
import { hasAtMostRules, type Candidate, type Proof } from './setting.js';
import { POOL, PROOF } from './thresholds.js';

const FIRST_CONFIRMATION_STEPS = 100_000;

const PROVE: JobKind<{ incumbent?: Candidate; steps: number }, { proof: Proof; best: Confirmed }> = {
  name: 'prove',
  run({ incumbent, steps }, output, { bench, set, budget }) {
    const proof = prove(bench.setting(set), incumbent, new Budget(steps, budget.interrupt));
    if (proof.best) output.best = confirm(proof.best, bench.setting(set), budget);
    output.proof = proof;
  },
};

/** The search by size and the decision procedure. They share a bound as they go, so each turn is one job for both. */
export const COMPLETE_SEARCH: Search = {
  role: 'complete',
  jobs: [PROVE],
  appliesTo: ({ require }) => require === 'all' || require === 'most',
  begin: (context) => new CompleteSearcher(context),
};

class CompleteSearcher implements Searcher {
  /** More steps would not help with this incumbent. A smaller one may bring a proof within reach. */
  private hopeless?: { readonly incumbent: Confirmed | undefined };

  constructor(private readonly context: SearchContext) {}

  turn(steps: number, situation: Situation): Turn | undefined {
    const { incumbent } = situation;
    if ((this.hopeless && this.hopeless.incumbent === incumbent) || this.isOutOfReach(situation)) return undefined;
    const toBeat = incumbent && { dsl: incumbent.dsl, solved: incumbent.rank.solved };
    const pending = this.context.start(PROVE, { incumbent: toBeat, steps });
    let refuted = false;
    pending.then(
      ({ proof }) => (refuted = proof?.complete ?? false),
      () => undefined,
    );
    const end = async (): Promise<Report> => {
      const { proof, best, spent, stopped } = await pending;
      if (proof?.exhausted || stopped === 'memory') this.hopeless = { incumbent };
      return { spent, candidate: best, refuted: proof?.complete, ruledOut: proof?.ruledOut, stopped };
    };
    return { end, hasRefuted: () => refuted };
  }

  /** That no DSL solves more of many instances, over a large pool. Whoever asks for more effort gets the tries. */
  private isOutOfReach({ incumbent, stalled }: Situation): boolean {
    const { setting, effort } = this.context;
    const total = setting.instances.length;
    return (
      setting.require === 'most' &&
      total > PROOF.manyInstances &&
      !hasAtMostRules(setting, POOL.medium) &&
      (incumbent ? incumbent.rank.solved < total : !stalled) &&
      effort === 1
    );
  }
}

/** Has the checker confirm what a complete search claims, with more steps for as long as statuses are missing. */
export function confirm({ dsl, solved }: Candidate, task: CheckedTask, budget: Budget): Confirmed {
  const outcomes: Outcome[] = [];
  for (let steps = FIRST_CONFIRMATION_STEPS; ; steps *= 8) {
    task.instances.forEach((instance, index) => {
      if (!outcomes[index] || needsMoreSteps(outcomes[index]))
        outcomes[index] = learnerFor(task, instance).attempt(dsl, budget, allowance(instance, steps));
    });
    const result = confirmed(dsl, outcomes, task);
    if (result.rank.solved >= solved) return result;
    if (outcomes.every(({ status }) => status !== 'unknown'))
      throw new Error('the checker refutes a DSL that the search found');
    if (!outcomes.some(needsMoreSteps)) throw new LimitReached('value');
  }
}

function needsMoreSteps({ status, tooLarge }: Outcome): boolean {
  return status === 'unknown' && !tooLarge;
}
