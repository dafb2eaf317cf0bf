import type { Instance } from '../../languages/language.js';
import { baseGrammar } from '../../learner/base-grammar.js';
import { bindInstance } from '../../learner/joint-algebra.js';
import { withCost } from '../../trees/grammar.js';
import { startsOf } from '../../trees/meta-grammar.js';
import type { Setting } from '../setting.js';
import { DECIDING } from '../thresholds.js';
import type { Allowance } from './allowance.js';
import { alphabetOf, PLAIN, type Alphabet } from './alphabet.js';
import { BaseTable } from './base-table.js';
import { firstBranch, refine, type Branch, type Refined } from './branch.js';
import { TableState } from './table-state.js';
import { splitLists } from './list-graph.js';
import { listingsWithBase } from './listings-with-base.js';
import { FixpointState } from './fixpoint-state.js';
import { answerSummary, gradeSummary, placeQuestions, readGrades, type Placed } from './summaries.js';
import type { ProductOptions } from './term-product.js';
import { type Progress, type Context, type Question, type CheckerState } from './checker-state.js';
import { EMPTY, GRADE, ValueSets, type Grade, type ValueSet } from './value-sets.js';

const BRANCH_STEPS = 300;
const ANSWER_STEPS = 20;
const BRANCH_BYTES = 8000;
const BINDING_STEPS_FOR_AN_EXAMPLE = 20;

/** A branch, with what has become of each instance in all of its DSLs. */
interface Node {
  readonly branch: Branch;
  readonly progress: readonly Progress[];
}

/**
 * Runs the checker on all DSLs of a space at once. Wherever they disagree on what the checker needs next, it splits
 * them into regular sets by their answer, and follows each in turn. This builds the reachable part of
 * the paper's automaton over grammars, and looks for a tree that it accepts.
 */
export class BranchSearch {
  readonly alphabet: Alphabet;
  private readonly firstStates: readonly CheckerState[];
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
    this.firstStates = setting.instances.map((instance) => this.firstState(instance));
  }

  /**
   * Branches whose DSLs all count. Together they have each one that does, within the allowance's limits on size.
   * A `greedy` search finds only some: it follows a few small DSLs in which each row solves a further instance.
   */
  *solvingBranches(greedy = false): Generator<Branch> {
    for (const { start, branch } of this.firstBranches()) {
      // A stack of its own, since a table can have thousands of rows.
      const open: Iterator<Node>[] = [[{ branch, progress: this.firstStates }].values()];
      while (open.length > 0) {
        const next = open[open.length - 1].next();
        if (next.done) open.pop();
        else if (solvedIn(next.value.progress) >= this.wanted) yield next.value.branch;
        else open.push(this.children(next.value, start, greedy));
      }
    }
  }

  private *firstBranches(): Generator<{ start: string; branch: Branch }> {
    const { allowance } = this;
    allowance.stacked = 0;
    for (const start of startsOf(this.setting.space)) {
      for (const space of listingsWithBase(this.setting.space, start, allowance)) {
        const branch = firstBranch(space, this.alphabet, start, allowance);
        if (branch) yield { start, branch };
        allowance.stacked = 0;
      }
    }
  }

  private firstState(instance: Instance): CheckerState {
    const { alphabet, allowance } = this;
    const { language, goal, order } = this.setting;
    allowance.budget.spend(BINDING_STEPS_FOR_AN_EXAMPLE * (instance.train.length + instance.test.length));
    const sets = new ValueSets(bindInstance(language, instance, goal), goal, allowance);
    const used = alphabet.letters.filter(({ kind }) => kind === 'base').map(({ name }) => name);
    const grammar = baseGrammar(language, instance);
    const uncosted = { ...grammar, rules: grammar.rules.map((rule) => withCost(rule, 1)) };
    const baseRounds = new BaseTable(used, uncosted, 'depth', sets, allowance.budget);
    const base = new BaseTable(used, grammar, order, sets, allowance.budget);
    const context: Context = { alphabet, goal, order, sets, allowance, base, baseRounds };
    // Without a test all that fits is a solution, so costs do not matter.
    if (goal !== 'adequate' && instance.test.length > 0) return TableState.start(context);
    const nothing = alphabet.groups[PLAIN].members.map(() => EMPTY);
    return FixpointState.from(context, nothing, 'solved');
  }

  private *children({ branch, progress }: Node, start: string, greedy: boolean): Generator<Node> {
    const { allowance } = this;
    const settled = progress.filter((each) => typeof each === 'string');
    const states = progress.filter((each) => typeof each !== 'string');
    const { refined, placed } = this.saturate(branch, states);
    // Under `strict` no other rule can make up for an overfit.
    const unforgiving = this.setting.goal === 'strict' && standing(progress) === this.wanted;
    const isFatal = (question: Question, grade: Grade): boolean =>
      unforgiving && grade !== GRADE.nothingFits && question.afterFit(grade) === 'failed';

    const graded = splitLists(refined.lists, gradeSummary(refined, placed, start, isFatal, allowance), allowance)
      .map(({ summary, graph }) => ({ graph, ...afterGrades(placed, summary, settled) }))
      .filter(({ waiting, known }) => standing(known) + waiting.length >= this.wanted)
      .sort((a, b) => solvedIn(b.known) - solvedIn(a.known));
    const followed = greedy
      ? graded.filter(({ known }) => solvedIn(known) > solvedIn(progress)).slice(0, DECIDING.greedyWidth)
      : graded;

    const stacked = allowance.stacked;
    for (const { graph, waiting, known } of followed) {
      const part = { ...refined, lists: graph() };
      if (waiting.length === 0 || solvedIn(known) >= this.wanted) yield { branch: part, progress: known };
      else yield* this.byAnswers(part, waiting, known, greedy);
      allowance.stacked = stacked;
    }
  }

  private *byAnswers(
    refined: Refined,
    waiting: readonly Placed[],
    known: readonly Progress[],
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
      const progress = [...known, ...waiting.map(({ question }) => question.afterAnswers(answersTo(question)))];
      if (standing(progress) >= this.wanted) yield { branch: { layers: refined.layers, lists: graph() }, progress };
      allowance.stacked = stacked;
    }
  }

  /** Puts each state's question to the right sides, after a detour for each macro call that they turn out to need. */
  private saturate(branch: Branch, first: readonly CheckerState[]): { refined: Refined; placed: Placed[] } {
    const { allowance } = this;
    const stacked = allowance.stacked;
    for (let states = first; ;) {
      allowance.budget.spend(BRANCH_STEPS);
      allowance.stacked = stacked + BRANCH_BYTES;
      const { placed, views } = placeQuestions(states.map((state) => state.ask()));
      const refined = refine(branch, views, this.options);
      const detours = placed.map(({ question }) => question.detour());
      if (detours.every((detour) => detour === undefined)) return { refined, placed };
      states = states.map((state, index) => detours[index] ?? state);
    }
  }
}

function solvedIn(progress: readonly Progress[]): number {
  return progress.filter((each) => each === 'solved').length;
}

/** How many instances are solved or may yet be. */
function standing(progress: readonly Progress[]): number {
  return progress.filter((each) => each !== 'failed').length;
}

/** Sorts the questions into those that the grades have answered, and those that wait for their sets of values. */
function afterGrades(
  placed: readonly Placed[],
  summary: readonly number[],
  settled: readonly Progress[],
): { known: readonly Progress[]; waiting: Placed[] } {
  const known: Progress[] = [...settled];
  const waiting: Placed[] = [];
  const { grades, startCanGrow } = readGrades(summary);
  placed.forEach((each, index) => {
    if (grades[index] !== GRADE.nothingFits) known.push(each.question.afterFit(grades[index]));
    else if (each.row !== undefined && !startCanGrow) known.push('failed');
    else waiting.push(each);
  });
  return { known, waiting };
}
