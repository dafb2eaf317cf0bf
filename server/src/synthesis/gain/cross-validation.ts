import type { Example } from '../../languages/language.js';
import { groupBy } from '../../support/maps.js';
import type { Dsl } from '../../trees/grammar.js';
import { dealGroups } from '../deal.js';
import { groupsOf } from '../related.js';
import type { Estimate } from '../result.js';
import type { Setting } from '../setting.js';
import { GAIN } from '../thresholds.js';
import { choose, type Choice } from './choice.js';
import { FIT, type Recipe } from './fit.js';
import { inParts, type Jobs } from './jobs.js';
import type { Notebook } from './notebook.js';
import { VALIDATE, type Mark, type Trial, type ValidateInput } from './validate.js';

export interface Validation {
  /** The recipe to take, or `undefined` for the room's base DSL. */
  readonly recipe?: Recipe;
  /** Whether it was shown to beat the base DSL. */
  readonly isShown: boolean;
  readonly estimate: Estimate;
}

/** Compares recipes by K-fold cross-validation, with related instances in one fold. It needs two groups of them. */
export class CrossValidation {
  /** The instances of each fold. Of many instances, only some folds are held out. */
  private readonly folds: number[][] = [];
  private readonly canResplit: boolean;
  /** The marks of the DSL to beat, by instance and split. They never change. */
  private readonly baseline: Mark[][];
  /** Of the base DSL itself, on each instance's own split. */
  private baseTrials?: Trial[];

  constructor(
    setting: Setting,
    private readonly notebook: Notebook,
    private readonly jobs: Jobs,
    /** The room's base DSL. */
    private readonly base: Dsl | undefined,
  ) {
    const { folds, episodes } = GAIN.validation;
    const count = Math.min(folds, new Set(notebook.groups).size);
    const foldOf = dealGroups(familiesOf(setting, notebook.groups), count);
    for (let fold = 0; fold < count && (fold < 2 || this.folds.flat().length < episodes); fold++) {
      this.folds.push([...foldOf.keys()].filter((index) => foldOf[index] === fold));
    }
    this.canResplit = setting.goal !== 'adequate' && setting.instances.some(({ test }) => test.length > 0);
    this.baseline = setting.instances.map(() => []);
  }

  async run(recipes: readonly Recipe[], mostSplits: number = GAIN.validation.mostSplits): Promise<Validation> {
    const { notebook, folds } = this;
    const baseTrials = (this.baseTrials ??= (await this.tryOut(folds, 0, () => [null])).flat());
    const all = [...notebook.groups.keys()];
    const corpora = folds
      .map((fold) => new Set(fold))
      .map((held) => notebook.corpus(all.filter((at) => !held.has(at))));
    const fitted = await this.jobs.run(
      FIT,
      corpora.map((corpus) => ({ corpus, recipes })),
    );
    const trials = await this.compare(
      fitted.map(({ dsls }) => dsls),
      mostSplits,
    );
    const pick = (among: readonly Trial[][]): Choice => {
      const choice = choose(among.flat(), notebook.groups, 1 + recipes.length);
      return choice.isShown || !this.base ? choice : { dsl: 0, isShown: false };
    };
    // Each fold is scored under the choice that the others make, so that choosing does not flatter the estimate.
    const own = trials.flatMap((fold, at) => {
      const { dsl } = pick(trials.toSpliced(at, 1));
      return fold.flatMap(({ split, marks }) => (split === 0 ? marks[dsl] : []));
    });
    const tried = new Set(trials.flat().map(({ index }) => index));
    const ofBase = baseTrials.flatMap(({ index, marks }) => (tried.has(index) || marks[0].solved ? marks[0] : []));
    const { dsl, isShown } = pick(trials);
    return { recipe: recipes[dsl - 1], isShown, estimate: estimateFrom(folds.flat().length, own, ofBase) };
  }

  /**
   * Each fold's trials under the DSL to beat and then its own DSLs, one split after another while the steps last.
   * An instance for which not even the base DSL's trial found a solution is left out: it would only use up its steps.
   */
  private async compare(dsls: readonly (readonly Dsl[])[], mostSplits: number): Promise<Trial[][]> {
    const { jobs, notebook, baseline } = this;
    const { episodes, stepsForSplits } = GAIN.validation;
    const folds = this.folds.map((fold) => fold.filter((index) => notebook.pages[index].solutions.size > 0));
    const splits = this.canResplit ? Math.min(mostSplits, Math.ceil(episodes / folds.flat().length)) : 1;
    const trials = folds.map((): Trial[] => []);
    const end = jobs.spent + stepsForSplits;
    for (let split = 0; split < splits && jobs.spent < end; split++) {
      const untried = folds.map((fold) => fold.filter((index) => baseline[index][split] === undefined));
      const ofBase = await this.tryOut(untried, split, () => [this.base ?? null]);
      for (const { index, marks } of ofBase.flat()) baseline[index][split] = marks[0];
      const own = await this.tryOut(folds, split, (fold) => dsls[fold]);
      own.forEach((fold, at) => {
        trials[at].push(...fold.map((trial) => ({ ...trial, marks: [baseline[trial.index][split], ...trial.marks] })));
      });
    }
    return trials;
  }

  /** The trials of each fold's instances. What they turn up goes into the notebook. */
  private async tryOut(
    folds: readonly (readonly number[])[],
    split: number,
    dslsOf: (fold: number) => ValidateInput['dsls'],
  ): Promise<Trial[][]> {
    const parts = folds.flatMap((fold, at) =>
      inParts(fold, Math.ceil(GAIN.jobsInABatch / folds.length)).map((indexes) => ({ at, indexes })),
    );
    const outputs = await this.jobs.run(
      VALIDATE,
      parts.map(({ at, indexes }) => ({ dsls: dslsOf(at), indexes, split, steps: GAIN.validation.steps })),
    );
    for (const { index, solutions, overfits } of outputs.flatMap(({ trials }) => trials)) {
      this.notebook.noteSolutions(index, solutions);
      this.notebook.noteOverfits(index, split, overfits);
    }
    return folds.map((_, at) => outputs.flatMap(({ trials }, part) => (parts[part].at === at ? trials : [])));
  }
}

function estimateFrom(total: number, own: readonly Mark[], ofBase: readonly Mark[]): Estimate {
  const [solved, baseSolved] = [own, ofBase].map((marks) => marks.filter((mark) => mark.solved).length);
  const [unknown, baseUnknown] = [own, ofBase].map((marks) => marks.filter((mark) => mark.unknown).length);
  return { total, solved, baseSolved, ...(unknown > 0 && { unknown }), ...(baseUnknown > 0 && { baseUnknown }) };
}

/**
 * Tasks on the same inputs tell much about each other, but new tasks bring new inputs. So they share a fold too, unless
 * that would leave too few families to deal evenly.
 */
function familiesOf({ instances }: Setting, groups: readonly number[]): readonly number[] {
  const inputsOf = (examples: readonly Example[]): Example[] => examples.map(({ input }) => ({ input, output: null }));
  const families = groupsOf(instances.map(({ train, test }) => ({ train: inputsOf(train), test: inputsOf(test) })));
  const largest = Math.max(...[...groupBy(families, (family) => family).values()].map(({ length }) => length));
  const keepsGroups = [...groupBy(groups.keys(), (index) => groups[index]).values()].every((members) =>
    members.every((index) => families[index] === families[members[0]]),
  );
  return keepsGroups && largest * GAIN.validation.folds <= instances.length ? families : groups;
}
