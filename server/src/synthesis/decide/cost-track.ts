import { entryOf } from '../../support/maps.js';
import { PLAIN, type Letter } from './alphabet.js';
import { ReachTrack } from './reach-track.js';
import {
  BLOCKED,
  constant,
  NOTHING_FITS,
  type Fate,
  type Ground,
  type Operation,
  type Query,
  type Question,
  type Track,
} from './track.js';
import { applyWithinSum, EMPTY, HAS_OVERFIT, HAS_SOLUTION, type ValueSet } from './value-sets.js';

const CALL_BYTES = 300;
const ANSWER_BYTES = 50;

/** The grades of a row in which something fits. The goal says whether a solution or an overfit settles a tie. */
const OUTWEIGHED = 1;
const DECISIVE = 2;

/**
 * A group's nonterminals with a cost to spend. An argument is charged where the parameter stands, so it is a set of
 * values for each lower cost, and calls form a trie: `args` are the sets for `cost - 1`, and `cheaper` has the rest.
 */
class Call {
  private readonly costlier = new Map<number | string, Call>();
  readonly cost: number;

  constructor(
    readonly group: number,
    readonly cheaper?: Call,
    readonly args: readonly ValueSet[] = [],
  ) {
    this.cost = cheaper ? cheaper.cost + 1 : 0;
  }

  extend(args: readonly ValueSet[], ground: Ground): Call {
    return entryOf(this.costlier, args.length === 1 ? args[0] : args.join(), () => {
      ground.allowance.keep(CALL_BYTES);
      return new Call(this.group, this, args);
    });
  }
}

interface Progress {
  /** The values of the plain nonterminals up to cost 0, 1, ... */
  readonly rows: readonly (readonly ValueSet[])[];
  /** The call that asks for the next row. */
  readonly next: Call;
  readonly answers: ReadonlyMap<Call, ValueSet>;
  /** Macro calls that the next row waits for. Each list waits for the one after it, whose calls are cheaper. */
  readonly waiting: readonly (readonly Call[])[];
  /** Whether something is known to fit at some cost. */
  readonly assured: boolean;
}

/** The recursion table, a cost at a time, with macro calls answered on demand. */
export class CostTrack implements Track {
  private constructor(
    private readonly ground: Ground,
    /** For each group, its call of cost 0. */
    private readonly free: readonly Call[],
    private readonly progress: Progress,
  ) {}

  static start(ground: Ground): CostTrack {
    const { groups } = ground.alphabet;
    const free = groups.map((_, group) => new Call(group));
    const rows = [groups[PLAIN].members.map(() => EMPTY)];
    return new CostTrack(ground, free, {
      rows,
      next: free[PLAIN].extend([], ground),
      answers: new Map(),
      waiting: [],
      assured: false,
    });
  }

  ask(): Question {
    const { sets, goal, order, base } = this.ground;
    const { waiting, next } = this.progress;
    const calls = waiting.at(-1) ?? [next];
    const missing = new Set<Call>();
    const decisive = goal === 'strict' ? HAS_OVERFIT : HAS_SOLUTION;
    return {
      sets,
      queries: calls.map((call) => this.query(call, missing)),
      baseIsFinal: base[order].isFinal(next.cost - 1),
      grade: (row) => (sets.content(row) === 0 ? NOTHING_FITS : sets.content(row) & decisive ? DECISIVE : OUTWEIGHED),
      detour: () => (missing.size > 0 ? this.with({ waiting: [...waiting, [...missing]] }) : undefined),
      afterFit: (grade) => ((grade === DECISIVE) === (decisive === HAS_SOLUTION) ? 'solved' : 'failed'),
      afterAnswers: (answers) => (waiting.length > 0 ? this.afterCalls(calls, answers) : this.afterRow(answers[0])),
    };
  }

  private with(changes: Partial<Progress>): CostTrack {
    return new CostTrack(this.ground, this.free, { ...this.progress, ...changes });
  }

  private afterCalls(calls: readonly Call[], given: readonly (readonly ValueSet[])[]): Track {
    const answers = new Map(this.progress.answers);
    calls.forEach((call, index) => answers.set(call, given[index][0]));
    this.ground.allowance.budget.spend(2 * answers.size);
    this.ground.allowance.stack(ANSWER_BYTES * answers.size);
    const waiting = this.progress.waiting.map((list) => list.filter((call) => !answers.has(call)));
    return this.with({ answers, waiting: waiting.filter((list) => list.length > 0) });
  }

  private afterRow(row: readonly ValueSet[]): Track | Fate {
    const { ground } = this;
    const { rows, next, assured } = this.progress;
    const stalled = row.every((set, member) => set === rows[rows.length - 1][member]);
    if (stalled && this.readsLastRowOnly() && ground.base.depth.isFinal(next.cost - 1)) return 'failed';
    ground.allowance.budget.spend(rows.length >> 3);
    ground.allowance.stack(8 * rows.length);
    const changes = { rows: [...rows, row], next: next.extend([], ground) };
    if (!stalled || assured || this.readsLastRowOnly()) return this.with(changes);
    // Later rows may grow again. Going on is safe only for the DSLs in which something fits in the end.
    return ReachTrack.from(ground, row, this.with({ ...changes, assured: true }));
  }

  private readsLastRowOnly(): boolean {
    return this.ground.order === 'depth' && !this.ground.alphabet.callsMacros;
  }

  private query(call: Call, missing: Set<Call>): Query {
    const { group, cheaper, cost } = call;
    const earlier: Call[] = [];
    const remembers = !this.readsLastRowOnly();
    for (let each = cheaper!; remembers && each.cheaper; each = each.cheaper) earlier.push(each);
    this.ground.allowance.budget.spend(earlier.length);
    return {
      group,
      key: remembers ? call : undefined,
      earlier: earlier.reverse(),
      floors: group === PLAIN ? this.progress.rows[cost - 1] : [this.progress.answers.get(cheaper!) ?? EMPTY],
      operation: (letter) => this.operation(letter, call, missing),
    };
  }

  private operation(letter: Letter, call: Call, missing: Set<Call>): Operation {
    const { ground } = this;
    const { sets, order, base } = ground;
    const { budget } = ground.allowance;
    const { arity } = letter;
    // Applying the rule has cost 1.
    const left = call.cost - 1;
    if (letter.kind === 'base') return constant(base[order].at(letter.name, left));
    if (letter.kind === 'parameter') return constant(call.args[letter.index]);
    if (letter.kind === 'operator') {
      const operator = sets.operator(letter.name, arity);
      if (order === 'depth' || arity < 2) return operator;
      return (args, earlier) => {
        budget.spend(2 + left);
        return applyWithinSum(sets, operator, arity, left, (position, cost) =>
          cost === left ? args[position] : earlier(position, cost),
        );
      };
    }
    if (letter.group === PLAIN) return constant(this.progress.rows[left][letter.member]);
    return (_, earlier) => {
      budget.spend(3 * left);
      let callee = this.free[letter.group];
      for (let cost = 0; cost < left; cost++) {
        const args: ValueSet[] = [];
        for (let position = 0; position < arity; position++) args.push(earlier(position, cost));
        callee = callee.extend(args, ground);
        if (this.progress.answers.has(callee)) continue;
        missing.add(callee);
        return BLOCKED;
      }
      return this.progress.answers.get(callee) ?? EMPTY;
    };
  }
}
