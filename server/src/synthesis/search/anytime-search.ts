import { isSolved } from '../../learner/outcome.js';
import { chunks } from '../../support/chunks.js';
import type { Report, Search, SearchContext, Searcher, Situation, Turn } from '../portfolio/search.js';
import { ANNEALING, SEEDING } from '../thresholds.js';
import { IMPROVE } from './improve.js';
import { Knowledge } from './knowledge.js';
import { SEED, type Seeding } from './seeds.js';

export const ANYTIME_SEARCH: Search = {
  role: 'anytime',
  jobs: [SEED, IMPROVE],
  appliesTo: ({ require }) => require === 'all' || require === 'most',
  begin: (context) => new AnytimeSearcher(context),
};

/** Chooses between seeding and a round of annealing, and gathers what their jobs learn. */
class AnytimeSearcher implements Searcher {
  private readonly knowledge: Knowledge;
  /** For each instance with no known solution, the steps for the next try. */
  private readonly seedSteps = new Map<number, number>();
  private seedingSpent = 0;
  private isSeeding = false;
  private isSeeded = false;
  private rounds = 0;

  constructor(private readonly context: SearchContext) {
    this.knowledge = new Knowledge(context.setting.instances.length);
  }

  turn(steps: number, situation: Situation): Turn | undefined {
    if (this.isSeeded) return this.reseed(steps, situation) ?? this.anneal(steps, situation);
    if (this.isSeeding) return undefined;
    const all = [...this.context.setting.instances.keys()];
    const parts = chunks(all, Math.ceil(all.length / SEEDING.firstJobs));
    return this.seed(parts.map((instances) => ({ instances, steps: SEEDING.firstSteps })));
  }

  private reseed(turnSteps: number, { best, spent }: Situation): Turn | undefined {
    if (this.isSeeding || this.seedingSpent >= SEEDING.share * spent || this.rounds < SEEDING.roundsBefore)
      return undefined;
    const lacking = [...this.seedSteps].filter(
      ([instance]) => !best || !isSolved(best.instances[instance].status, this.context.setting.goal),
    );
    if (lacking.length === 0) return undefined;
    const steps = Math.min(...lacking.map(([, next]) => next));
    const instances = lacking
      .filter(([, next]) => next === steps)
      .slice(0, Math.ceil(turnSteps / steps / 2))
      .map(([instance]) => instance);
    for (const instance of instances) this.seedSteps.delete(instance);
    return this.seed([{ instances, steps, rules: best?.dsl.rules }]);
  }

  private seed(seedings: readonly Seeding[]): Turn {
    this.isSeeding = true;
    const pending = seedings.map((seeding) => this.context.start(SEED, seeding));
    const steps = seedings[0].steps * SEEDING.growth;
    const end = async (): Promise<Report> => {
      const outputs = await Promise.all(pending);
      for (const { knowledge, unseeded = [] } of outputs) {
        if (knowledge) this.knowledge.merge(knowledge);
        if (steps <= SEEDING.mostSteps) for (const instance of unseeded) this.seedSteps.set(instance, steps);
      }
      const spent = outputs.reduce((sum, output) => sum + output.spent, 0);
      if (this.isSeeded) this.seedingSpent += spent;
      this.isSeeding = false;
      this.isSeeded = true;
      return { spent, stopped: outputs.find(({ stopped }) => stopped)?.stopped };
    };
    return { end };
  }

  private anneal(steps: number, { best, spent: spentSoFar }: Situation): Turn {
    const seed = ++this.rounds;
    const { firstSteps, shareOfSpent, mostSteps } = ANNEALING.check;
    const earned = Math.floor((spentSoFar * shareOfSpent) / this.context.setting.instances.length);
    const pending = this.context.start(IMPROVE, {
      seed,
      knowledge: this.knowledge.toData(),
      rules: seed % ANNEALING.roundsForARestart === 0 ? undefined : best?.dsl.rules,
      rank: best?.rank,
      steps,
      checkSteps: Math.min(mostSteps, firstSteps + earned),
    });
    const end = async (): Promise<Report> => {
      const { knowledge, best: candidate, spent, stopped } = await pending;
      if (knowledge) this.knowledge.merge(knowledge);
      return { spent, candidate, stopped };
    };
    return { end };
  }
}
