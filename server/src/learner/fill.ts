import type { Instance, Language } from '../languages/language.js';
import { unlessLimited, type Budget } from '../support/budget.js';
import { chunks } from '../support/chunks.js';
import type { Json } from '../support/json.js';
import { entryOf, groupBy } from '../support/maps.js';
import type { Dsl } from '../trees/grammar.js';
import type { Term } from '../trees/term.js';
import { outputsOf, withLeavesOf } from './apply.js';
import type { Learned } from './learn.js';
import { Learner } from './learner.js';
import type { Order } from './outcome.js';

/** A row that is worth answering, with what the cheapest expressions give there. The first is what was filled in. */
export interface Question {
  readonly index: number;
  readonly outputs: readonly Json[];
}

/** What the answer of `learn` makes of inputs that have no output. */
export interface Filling {
  /** One for each input, or `null` where the expression is undefined. */
  readonly filled: readonly Json[];
  /** The indexes in `filled` on which the cheapest expressions disagree. */
  readonly doubtful: readonly number[];
  /** Proved: they agree on all the others. */
  readonly allDoubtful: boolean;
  /** A few of the doubtful rows, each dividing the expressions in another way. The most telling is first. */
  readonly questions: readonly Question[];
}

export interface FillingTask {
  readonly language: Language;
  readonly instance: Instance;
  readonly dsl: Dsl;
  readonly order: Order;
}

const ROWS_IN_A_CHECK = 2000;
const MOST_QUESTIONS = 5;
const ROWS_TO_CHOOSE_FROM = 500;
/** A check gets this, and as much again as learning took. */
const STEPS_FOR_A_CHECK = 200_000_000;

export function nothingFilled(inputs: readonly Json[]): Filling {
  return { filled: inputs.map(() => null), doubtful: [], allDoubtful: false, questions: [] };
}

/** Rows with equal inputs are worked on once. If `budget` ends, the filling is whole but may lack doubts. */
export function fill(task: FillingTask, learned: Learned, inputs: readonly Json[], budget: Budget): Filling {
  if (!learned.expression) return nothingFilled(inputs);
  const firsts = new Map<string, number>();
  const firstOf = inputs.map((input, index) => entryOf(firsts, JSON.stringify(input), () => index));
  const doubts = new Doubts(task, learned, inputs, [...firsts.values()]);
  const allDoubtful = learned.cheapest && unlessLimited(() => doubts.find(budget)) === true;
  return {
    filled: firstOf.map((first) => doubts.answers.get(first)!),
    doubtful: [...firstOf.keys()].filter((index) => doubts.rows.has(firstOf[index])),
    allDoubtful,
    questions: doubts.questions(),
  };
}

/**
 * There may be far too many cheapest expressions to list. So the checker is asked for one that differs from the answer
 * on a row that is not yet in doubt, with the answer's outputs as its test, until it proves that there is none.
 */
class Doubts {
  readonly answers: ReadonlyMap<number, Json>;
  readonly rows = new Set<number>();
  private readonly rivals: Term[];

  constructor(
    private readonly task: FillingTask,
    private readonly learned: Learned,
    private readonly inputs: readonly Json[],
    private readonly distinct: readonly number[],
  ) {
    const outputs = this.outputsOn(learned.expression!, distinct);
    this.answers = new Map(distinct.map((row, at) => [row, outputs[at]]));
    this.rivals = [...learned.ties];
  }

  /** Whether it has proved that it found all. */
  find(budget: Budget): boolean {
    const steps = STEPS_FOR_A_CHECK + budget.spent;
    let isProved = true;
    for (const part of chunks(this.distinct, ROWS_IN_A_CHECK)) {
      let agreed = this.rivals.reduce((rows, rival) => this.compare(rival, rows, budget), part);
      while (isProved && !this.learned.allTies) {
        const rival = this.rivalOn(agreed, budget, steps);
        isProved = rival !== undefined;
        if (!rival) break;
        this.rivals.push(rival);
        const left = this.compare(rival, agreed, budget);
        isProved = left.length < agreed.length;
        agreed = left;
      }
    }
    // A test cannot ask for "undefined", so only the rivals that have turned up are tried on such rows.
    const undefinedRows = this.distinct.filter((row) => this.answers.get(row) === null && !this.rows.has(row));
    const left = this.rivals.reduce((rows, rival) => this.compare(rival, rows, budget), undefinedRows);
    return isProved && (this.learned.allTies || left.length === 0);
  }

  questions(): Question[] {
    const rows = [...this.rows].sort((a, b) => a - b).slice(0, ROWS_TO_CHOOSE_FROM);
    const columns = [this.learned.expression!, ...this.rivals].map((term) => this.outputsOn(term, rows));
    const all = rows.map((index, at) => {
      const keys = columns.map((outputs) => JSON.stringify(outputs[at]));
      const division = keys.map((key) => keys.indexOf(key));
      return { index, division: division.join(), outputs: [...new Set(division)].map((one) => columns[one][at]) };
    });
    return [...groupBy(all, ({ division }) => division).values()]
      .sort((a, b) => b[0].outputs.length - a[0].outputs.length || b.length - a.length)
      .slice(0, MOST_QUESTIONS)
      .map(([{ index, outputs }]) => ({ index, outputs }));
  }

  /** A cheapest expression that differs on one of the rows, `null` if there is none, or `undefined` if not known. */
  private rivalOn(rows: readonly number[], budget: Budget, steps: number): Term | null | undefined {
    const { language, instance, dsl, order } = this.task;
    const test = rows
      .map((row) => ({ input: this.inputs[row], output: this.answers.get(row)! }))
      .filter(({ output }) => output !== null);
    if (test.length === 0) return null;
    const asked = { ...instance, train: [...instance.train, ...instance.test], test };
    const learner = new Learner(withLeavesOf(language, instance), asked, 'strict', order);
    const { status, overfit } = learner.attempt(dsl, budget, steps, { verdictOnly: true });
    return status === 'generalizes' ? null : overfit?.expression;
  }

  /** Puts the rows on which the rival differs in doubt, and gives the others. */
  private compare(rival: Term, rows: readonly number[], budget: Budget): number[] {
    budget.spend(rows.length);
    const outputs = this.outputsOn(rival, rows);
    for (const [at, row] of rows.entries()) {
      const answer = this.answers.get(row);
      if (outputs[at] !== answer && JSON.stringify(outputs[at]) !== JSON.stringify(answer)) this.rows.add(row);
    }
    return rows.filter((row) => !this.rows.has(row));
  }

  private outputsOn(expression: Term, rows: readonly number[]): Json[] {
    const { language, instance } = this.task;
    return outputsOf(
      language,
      instance,
      expression,
      rows.map((row) => this.inputs[row]),
    );
  }
}
