import type { Instance } from '../../languages/language.js';
import { baseGrammar } from '../../learner/base-grammar.js';
import { bindInstance } from '../../learner/joint-algebra.js';
import type { Order } from '../../learner/outcome.js';
import { startsOf } from '../../trees/meta-grammar.js';
import type { Setting } from '../setting.js';
import type { Allowance } from './allowance.js';
import { alphabetOf, PLAIN, type Alphabet } from './alphabet.js';
import { BaseRows } from './base-rows.js';
import { firstBranch, refine, type Branch, type Refined } from './branch.js';
import { CostTrack } from './cost-track.js';
import { splitLists } from './list-graph.js';
import { ReachTrack } from './reach-track.js';
import { answerSummary, gradeSummary, placeQuestions, type Placed } from './summaries.js';
import type { ProductOptions } from './term-product.js';
import { NOTHING_FITS, type Fate, type Ground, type Question, type Track } from './track.js';
import { EMPTY, ValueSets, type ValueSet } from './value-sets.js';

const BRANCH_STEPS = 300;
const ANSWER_STEPS = 20;
const GREEDY_WIDTH = 2;
const BRANCH_BYTES = 8000;
const BINDING_STEPS_FOR_AN_EXAMPLE = 20;

/** A branch, with what has become of each instance in all of its DSLs. */
interface Node {
  readonly branch: Branch;
  readonly fates: readonly (Track | Fate)[];
}

/**
 * Runs the checker on all DSLs of a space at once. Wherever they disagree on what the checker needs next, it splits
 * them into regular sets by their answer, and follows each in turn.
 */
export class BranchSearch {
  readonly alphabet: Alphabet;
  private readonly firstTracks: readonly Track[];
  private readonly options: ProductOptions;

  /** A DSL counts if it solves `wanted` of the setting's instances. */
  constructor(
    private readonly setting: Setting,
    private readonly wanted: number,
    readonly allowance: Allowance,
    skipMirrors: boolean,
  ) {
    this.alphabet = alphabetOf(setting.space, setting.language.signature);
    this.options = { letters: this.alphabet.letters, allowance, skipMirrors };
    this.firstTracks = setting.instances.map((instance) => this.firstTrack(instance));
  }

  /**
   * Branches whose DSLs all count. Together they have each one that does, within the allowance's limits on size.
   * A `greedy` search finds only some: it follows a few small DSLs in which each row solves a further instance.
   */
  *solvingBranches(greedy = false): Generator<Branch> {
    const { allowance } = this;
    const { space } = this.setting;
    for (const start of startsOf(space)) {
      allowance.stacked = 0;
      const branch = firstBranch(space, this.alphabet, start, allowance);
      if (!branch) continue;
      // A stack of its own, since a table can have thousands of rows.
      const open: Iterator<Node>[] = [[{ branch, fates: this.firstTracks }].values()];
      while (open.length > 0) {
        const next = open[open.length - 1].next();
        if (next.done) open.pop();
        else if (this.counts(next.value.fates)) yield next.value.branch;
        else open.push(this.children(next.value, start, greedy));
      }
    }
  }

  private firstTrack(instance: Instance): Track {
    const { alphabet, allowance } = this;
    const { language, goal, order } = this.setting;
    allowance.budget.spend(BINDING_STEPS_FOR_AN_EXAMPLE * (instance.train.length + instance.test.length));
    const sets = new ValueSets(bindInstance(language, instance, goal), allowance);
    const { nonterminals, rules } = baseGrammar(language, instance);
    const used = alphabet.letters.filter(({ kind }) => kind === 'base').map(({ name }) => name);
    const rows = (own: Order): BaseRows =>
      new BaseRows(used, new Set(nonterminals), rules, own, sets, allowance.budget);
    const base = { depth: rows('depth'), size: rows('size') };
    const ground: Ground = { alphabet, goal, order, sets, allowance, base };
    // Without a test all that fits is a solution, so costs do not matter.
    if (goal !== 'adequate' && instance.test.length > 0) return CostTrack.start(ground);
    const nothing = alphabet.groups[PLAIN].members.map(() => EMPTY);
    return ReachTrack.from(ground, nothing, 'solved');
  }

  private counts(fates: Node['fates']): boolean {
    return solvedIn(fates) >= this.wanted;
  }

  private *children({ branch, fates }: Node, start: string, greedy: boolean): Generator<Node> {
    const { allowance } = this;
    const settled = fates.filter((fate) => typeof fate === 'string');
    const tracks = fates.filter((fate) => typeof fate !== 'string');
    const { refined, placed } = this.saturate(branch, tracks);
    // Under `strict` no other rule can make up for an overfit.
    const unforgiving = this.setting.goal === 'strict' && standing(fates) === this.wanted;
    const isFatal = (question: Question, grade: number): boolean =>
      unforgiving && grade !== NOTHING_FITS && question.afterFit(grade) === 'failed';

    const graded = splitLists(refined.lists, gradeSummary(refined, placed, start, isFatal, allowance), allowance)
      .map(({ summary, graph }) => ({ graph, ...afterGrades(placed, summary, settled) }))
      .filter(({ waiting, known }) => standing(known) + waiting.length >= this.wanted)
      .sort((a, b) => solvedIn(b.known) - solvedIn(a.known));
    const followed = greedy
      ? graded.filter(({ known }) => solvedIn(known) > solvedIn(fates)).slice(0, GREEDY_WIDTH)
      : graded;

    const stacked = allowance.stacked;
    for (const { graph, waiting, known } of followed) {
      const part = { ...refined, lists: graph() };
      if (waiting.length === 0 || this.counts(known)) yield { branch: part, fates: known };
      else yield* this.byAnswers(part, waiting, known, greedy);
      allowance.stacked = stacked;
    }
  }

  private *byAnswers(
    refined: Refined,
    waiting: readonly Placed[],
    known: Node['fates'],
    smallestOnly: boolean,
  ): Generator<Node> {
    const { allowance } = this;
    const answers = { ...answerSummary(refined, waiting, allowance), smallestOnly };
    for (const { summary, graph } of splitLists(refined.lists, answers, allowance)) {
      const stacked = allowance.stacked;
      allowance.budget.spend(ANSWER_STEPS * waiting.length + summary.length);
      let column = 0;
      const answersTo = ({ queries }: Question): ValueSet[][] =>
        queries.map(({ floors }) => floors.map(() => summary[column++]));
      const fates = [...known, ...waiting.map(({ question }) => question.afterAnswers(answersTo(question)))];
      if (standing(fates) >= this.wanted) yield { branch: { layers: refined.layers, lists: graph() }, fates };
      allowance.stacked = stacked;
    }
  }

  /** Puts each track's question to the right sides, after a detour for each macro call that they turn out to need. */
  private saturate(branch: Branch, first: readonly Track[]): { refined: Refined; placed: Placed[] } {
    const { allowance } = this;
    const stacked = allowance.stacked;
    for (let tracks = first; ;) {
      allowance.budget.spend(BRANCH_STEPS);
      allowance.stacked = stacked + BRANCH_BYTES;
      const { placed, views } = placeQuestions(tracks.map((track) => track.ask()));
      const refined = refine(branch, views, this.options);
      const detours = placed.map(({ question }) => question.detour());
      if (detours.every((detour) => detour === undefined)) return { refined, placed };
      tracks = tracks.map((track, index) => detours[index] ?? track);
    }
  }
}

function solvedIn(fates: Node['fates']): number {
  return fates.filter((fate) => fate === 'solved').length;
}

/** How many instances are solved or may yet be. */
function standing(fates: Node['fates']): number {
  return fates.filter((fate) => fate !== 'failed').length;
}

/** Sorts the questions into those that the grades have answered, and those that wait for their sets of values. */
function afterGrades(
  placed: readonly Placed[],
  grades: readonly number[],
  settled: readonly Fate[],
): { known: Node['fates']; waiting: Placed[] } {
  const known: (Track | Fate)[] = [...settled];
  const waiting: Placed[] = [];
  const startCanGrow = grades[placed.length] === 1;
  placed.forEach((each, index) => {
    if (grades[index] !== NOTHING_FITS) known.push(each.question.afterFit(grades[index]));
    else if (each.row !== undefined && !startCanGrow) known.push('failed');
    else waiting.push(each);
  });
  return { known, waiting };
}
