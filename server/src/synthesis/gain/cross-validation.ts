import type { Dsl } from '../../trees/grammar.js';
import { dealGroups } from '../deal.js';
import type { Counts } from '../result.js';
import type { Setting } from '../setting.js';
import { GAIN } from '../thresholds.js';
import { choose, type Choice } from './choice.js';
import { FIT, type Recipe } from './fit.js';
import { inParts, type Jobs } from './jobs.js';
import type { Notebook } from './notebook.js';
import { VALIDATE, type Episode, type Trial } from './validate.js';

export interface Validation {
  /** The recipe to take, or `undefined` for the room's base DSL. */
  readonly recipe?: Recipe;
  /** Whether it was shown to beat the base DSL. */
  readonly isShown: boolean;
  readonly estimate: Counts;
}

/** Compares recipes by K-fold cross-validation, with related instances in one fold. It needs two groups of them. */
export class CrossValidation {
  /** The instances of each fold. Of many instances, only some folds are held out. */
  private readonly folds: number[][] = [];
  private readonly splits: number;
  /** The base DSL's trials never change. */
  private baseTrials?: { readonly own: readonly Trial[][]; readonly solved: number };

  constructor(
    private readonly setting: Setting,
    private readonly notebook: Notebook,
    private readonly jobs: Jobs,
    /** The room's base DSL. */
    private readonly base: Dsl | undefined,
  ) {
    const { folds, episodes, mostSplits } = GAIN.validation;
    const count = Math.min(folds, new Set(notebook.groups).size);
    const foldOf = dealGroups(notebook.groups, count);
    for (let fold = 0; fold < count && (fold < 2 || this.held.length < episodes); fold++) {
      this.folds.push([...foldOf.keys()].filter((index) => foldOf[index] === fold));
    }
    const canResplit = setting.goal !== 'adequate' && setting.instances.some(({ test }) => test.length > 0);
    this.splits = canResplit ? Math.min(mostSplits, Math.ceil(episodes / this.held.length)) : 1;
  }

  async run(recipes: readonly Recipe[]): Promise<Validation> {
    const { notebook, folds } = this;
    const all = [...notebook.groups.keys()];
    const corpora = folds
      .map((fold) => new Set(fold))
      .map((held) => notebook.corpus(all.filter((at) => !held.has(at))));
    const fitted = await this.jobs.run(
      FIT,
      corpora.map((corpus) => ({ corpus, recipes })),
    );
    const base = (this.baseTrials ??= await this.tryBase());
    const own = await this.tryOut(
      fitted.map(({ dsls }) => dsls),
      this.splits,
    );
    const trials = own.map((fold, at) =>
      fold.map((trial, episode) => ({ ...trial, solved: [...base.own[at][episode].solved, ...trial.solved] })),
    );
    const pick = (among: readonly Trial[][]): Choice => {
      const choice = choose(among.flat(), notebook.groups, 1 + recipes.length);
      return choice.isShown || !this.base ? choice : { dsl: 0, isShown: false };
    };
    // Each fold is scored under the choice that the others make, so that choosing does not flatter the estimate.
    const solved = trials.flatMap((fold, at) => {
      const { dsl } = pick(trials.toSpliced(at, 1));
      return fold.filter((trial) => trial.split === 0 && trial.solved[dsl]);
    }).length;
    const { dsl, isShown } = pick(trials);
    return {
      recipe: recipes[dsl - 1],
      isShown,
      estimate: { total: this.held.length, solved, baseSolved: base.solved },
    };
  }

  private get held(): number[] {
    return this.folds.flat();
  }

  /** A recipe must beat the DSL that would be the result otherwise. The estimate stands beside the base DSL itself. */
  private async tryBase(): Promise<NonNullable<CrossValidation['baseTrials']>> {
    const each = (dsl: Dsl | null): (Dsl | null)[][] => this.folds.map(() => [dsl]);
    const own = await this.tryOut(each(this.base ?? null), this.splits);
    const plain = this.base ? await this.tryOut(each(null), 1) : own;
    return { own, solved: plain.flat().filter(({ split, solved }) => split === 0 && solved[0]).length };
  }

  /** The trials of each fold under its own DSLs. What they turn up goes into the notebook. */
  private async tryOut(dsls: readonly (readonly (Dsl | null)[])[], splits: number): Promise<Trial[][]> {
    const { steps } = GAIN.validation;
    const parts = this.folds.flatMap((fold, at) => {
      const episodes = fold.flatMap((index) =>
        Array.from({ length: splits }, (_, split): Episode => ({ index, split })),
      );
      const count = Math.ceil(GAIN.jobsInABatch / this.folds.length);
      return inParts(episodes, count).map((part) => ({ at, input: { dsls: dsls[at], episodes: part, steps } }));
    });
    const outputs = await this.jobs.run(
      VALIDATE,
      parts.map(({ input }) => input),
    );
    for (const { index, split, solutions, overfits } of outputs.flatMap(({ trials }) => trials)) {
      this.notebook.noteSolutions(index, solutions);
      this.notebook.noteOverfits(index, split, overfits);
    }
    return this.folds.map((_, at) => outputs.flatMap(({ trials }, part) => (parts[part].at === at ? trials : [])));
  }
}
