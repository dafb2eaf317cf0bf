import { isSolved } from '../../learner/outcome.js';
import { Budget, type Interruption } from '../../support/budget.js';
import { dslSize, type Dsl } from '../../trees/grammar.js';
import { uncheckedInstance } from '../describe.js';
import type { Report, Search, SearchContext, Searcher, Turn } from '../portfolio/search.js';
import type { Confirmed } from '../ranking.js';
import { SCORE } from '../score-job.js';
import { wholeSpaceDsl } from '../search/whole-space.js';
import { isCoverable } from '../small-cover.js';
import { GAIN } from '../thresholds.js';
import { CrossValidation, type Validation } from './cross-validation.js';
import { FIT, roomFor, type Recipe } from './fit.js';
import { inParts, Jobs, RoundStopped } from './jobs.js';
import { Notebook } from './notebook.js';
import { noteOn } from './notes.js';
import type { Room } from './room.js';
import { ruleUsesOf } from './rule-uses.js';
import { SOLVE, type SolveInput, type Solving } from './solve.js';
import { VALIDATE } from './validate.js';

/** `require gain`: learns a weighted grammar from the instances' solutions, and keeps it if it wins a cross-validation. */
export const GAIN_SEARCH: Search = {
  role: 'terminating',
  jobs: [SOLVE, FIT, VALIDATE],
  appliesTo: ({ require }) => require === 'gain',
  begin: (context) => new GainSearcher(context),
};

type Finding = Omit<Report, 'spent'>;

/** Each turn is a round: solve instances with more steps than before, validate the recipes, and fit the best to all. */
class GainSearcher implements Searcher {
  private readonly jobs: Jobs;
  private readonly room: Room;
  private readonly notebook: Notebook;
  private readonly rounds = this.eachRound();
  private isDone = false;
  private hasResult = false;
  private solvingSpent = 0;
  /** A long pass found next to nothing, although most instances were solved: the rest are of another kind. */
  private isStuck = false;
  private readonly recipes: readonly Recipe[];
  /** The DSL in which solutions are sought. It starts as the base DSL. */
  private guide?: Dsl;

  constructor(private readonly context: SearchContext) {
    this.jobs = new Jobs(context);
    this.room = roomFor(context.setting, new Budget());
    this.notebook = new Notebook(context.setting);
    const { freeForm, space } = context.setting;
    const isTight = !freeForm && !(space.keepBase && this.room.hasCosts);
    // The first wins a tie. Where validation tells nothing, a tight meta-grammar should at least serve the seen instances.
    this.recipes = isTight ? [GAIN.covering.recipe, ...GAIN.recipes] : GAIN.recipes;
  }

  turn(): Turn | undefined {
    const end = async (): Promise<Report> => {
      const before = this.jobs.spent;
      const { done, value } = await this.rounds.next().catch((error: unknown) => {
        if (error instanceof RoundStopped) return { done: true, value: this.afterStop(error.stopped) };
        throw error;
      });
      this.isDone = done === true;
      this.hasResult ||= value.candidate !== undefined;
      return { ...value, spent: this.jobs.spent - before };
    };
    return this.isDone ? undefined : { end };
  }

  private async *eachRound(): AsyncGenerator<Finding, Finding> {
    const { room, notebook, jobs } = this;
    const { setting } = this.context;
    if (room.beginnings.length === 0) return { refuted: true };
    const canValidate = new Set(notebook.groups).size >= GAIN.validation.fewestGroups;
    if (!canValidate && room.base) {
      return { candidate: await this.confirm(room.present(room.base)), fields: { notes: [noteOn('too-few', true)] } };
    }

    const validation = canValidate ? new CrossValidation(setting, notebook, jobs, room.base) : undefined;
    await this.solve(GAIN.glance.steps);
    const glance = await validation?.run(GAIN.glance.recipes, 1);
    if (glance?.isShown) yield await this.conclude(glance);

    let solved = -1;
    for (const [round, steps] of GAIN.rounds.entries()) {
      for (const each of steps) await this.solve(each);
      if (round === GAIN.covers.round) for (const each of GAIN.covers.steps) await this.cover(each);
      const isWorthARepeat = round === 1 && jobs.spent < GAIN.stepsForARepeat && notebook.solved > 0;
      if (notebook.solved <= solved * GAIN.growthForARound && !isWorthARepeat) continue;
      yield await this.conclude(await validation?.run(this.recipes));
      solved = notebook.solved;
    }
    return {};
  }

  /** A limit that comes before any result leaves the base DSL. A cancel leaves nothing, so that the last file stays. */
  private afterStop(stopped: Interruption): Finding {
    const { room } = this;
    if (this.hasResult || stopped === 'cancelled') return { stopped };
    const dsl = room.present(room.base ?? room.member(room.beginnings[0]));
    const instances = this.context.setting.instances.map(uncheckedInstance);
    const candidate = { dsl, instances, rank: { solved: 0, size: dslSize(dsl), bits: 0 } };
    return { stopped, candidate, fields: { notes: [noteOn('unfinished', room.base !== undefined)] } };
  }

  /** Seeks a solution of each instance that has none, and with fewer steps other spellings for the rest. */
  private async solve(steps: number): Promise<void> {
    const { notebook } = this;
    const { solvings } = notebook;
    const lacking = solvings.filter(({ solutions }) => solutions.length === 0);
    const isLong = steps > GAIN.stepsForSpellings;
    if (isLong && (this.isStuck || !this.affords(lacking, steps))) return;
    const { solved } = notebook;
    await this.pass({ steps, instances: isLong ? lacking : solvings });
    const found = notebook.solved - solved;
    const isFruitless = isLong && solved > lacking.length && found < lacking.length * GAIN.leastYield.ofTheRest;
    const isNearlyDone = steps >= GAIN.stepsForSpellings && solved >= 3 * lacking.length;
    this.isStuck = isFruitless || (isNearlyDone && found < solved * GAIN.leastYield.ofTheSolved);
  }

  /** If many instances are beyond the exact search, their covers may teach the rules that bring them within reach. */
  private async cover(steps: number): Promise<void> {
    const { solvings } = this.notebook;
    const lacking = solvings.filter(({ solutions }) => solutions.length === 0);
    const { language, instances } = this.context.setting;
    const coverable = lacking.filter(({ index }) => isCoverable(language, instances[index]));
    if (coverable.length < solvings.length * GAIN.covers.leastShare || !this.affords(coverable, steps)) return;
    await this.pass({ steps, byCovering: true, instances: coverable });
  }

  private affords({ length }: readonly Solving[], steps: number): boolean {
    return length > 0 && length * steps <= GAIN.stepsForSolving * this.context.effort - this.solvingSpent;
  }

  /** Notes what it finds, and fits the guide anew. */
  private async pass(input: SolveInput): Promise<void> {
    const { notebook, jobs, room, guide } = this;
    const { space } = this.context.setting;
    const before = jobs.spent;
    // A DSL that drops the base hides the solutions that it lacks rules for, so there all that the room has is searched.
    const dsl = room.base || space.keepBase ? guide : wholeSpaceDsl(space);
    const outputs = await jobs.run(
      SOLVE,
      inParts(input.instances).map((instances) => ({ ...input, guide: dsl, instances })),
    );
    for (const solving of outputs.flatMap((output) => output.solvings)) notebook.noteSolving(solving);
    this.solvingSpent += jobs.spent - before;
    if (notebook.solved > 0 && dsl === guide) this.guide = await this.fit(GAIN.guide);
  }

  private async fit(recipe: Recipe): Promise<Dsl> {
    const corpus = this.notebook.corpus([...this.notebook.groups.keys()]);
    const [{ dsls }] = await this.jobs.run(FIT, [{ corpus, recipes: [recipe] }]);
    return dsls[0];
  }

  private async conclude(validation: Validation | undefined): Promise<Finding> {
    const { room, notebook } = this;
    const recipe = validation ? validation.recipe : this.recipes[0];
    const dsl = recipe ? await this.fit(recipe) : room.present(room.base!);
    const notes = validation?.isShown ? [] : [noteOn(validation ? 'not-shown' : 'too-few', room.base !== undefined)];
    const candidate = await this.confirm(dsl);
    const ruleUses = recipe && ruleUsesOf(this.context.setting, notebook, dsl);
    return {
      candidate,
      fields: { ...(validation && { estimate: validation.estimate }), ...(ruleUses && { ruleUses }), notes },
    };
  }

  private async confirm(dsl: Dsl): Promise<Confirmed> {
    const { instances: all, goal } = this.context.setting;
    const { steps } = GAIN.validation;
    const outputs = await this.jobs.run(
      SCORE,
      inParts([...all.keys()]).map((indexes) => ({ dsl, indexes, steps })),
    );
    const instances = outputs.flatMap(({ results }) => results);
    const solved = instances.filter(({ status }) => isSolved(status, goal)).length;
    return { dsl, instances, rank: { solved, size: dslSize(dsl), bits: 0 } };
  }
}
