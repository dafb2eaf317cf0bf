import { entryOf } from '../../support/maps.js';
import { PLAIN, type Letter } from './alphabet.js';
import { FixpointState } from './fixpoint-state.js';
import { BLOCKED, constant } from './checker-state.js';
import type { CheckerState, Context, Operation, Progress, Query, Question } from './checker-state.js';
import { applyWithinSum, EMPTY, GRADE, type ValueSet } from './value-sets.js';

const CALL_BYTES = 300;
const ANSWER_BYTES = 50;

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

  extend(args: readonly ValueSet[], context: Context): Call {
    return entryOf(this.costlier, args.length === 1 ? args[0] : args.join(), () => {
      context.allowance.keep(CALL_BYTES);
      return new Call(this.group, this, args);
    });
  }
}

interface Table {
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

/** The paper's recursion table, a cost at a time, with macro calls answered on demand. */
export class TableState implements CheckerState {
  private constructor(
    private readonly context: Context,
    /** For each group, its call of cost 0. */
    private readonly free: readonly Call[],
    private readonly table: Table,
  ) {}

  static start(context: Context): TableState {
    const { groups } = context.alphabet;
    const free = groups.map((_, group) => new Call(group));
    const rows = [groups[PLAIN].members.map(() => EMPTY)];
    return new TableState(context, free, {
      rows,
      next: free[PLAIN].extend([], context),
      answers: new Map(),
      waiting: [],
      assured: false,
    });
  }

  ask(): Question {
    const { sets, goal, base } = this.context;
    const { waiting, next } = this.table;
    const calls = waiting.at(-1) ?? [next];
    const missing = new Set<Call>();
    return {
      sets,
      queries: calls.map((call) => this.query(call, missing)),
      baseIsFinal: base.isFinal(next.cost - 1),
      grade: (row) => sets.grade(row),
      detour: () => (missing.size > 0 ? this.with({ waiting: [...waiting, [...missing]] }) : undefined),
      afterFit: (grade) => ((grade === GRADE.decisive) !== (goal === 'strict') ? 'solved' : 'failed'),
      afterAnswers: (answers) => (waiting.length > 0 ? this.afterCalls(calls, answers) : this.afterRow(answers[0])),
    };
  }

  private with(changes: Partial<Table>): TableState {
    return new TableState(this.context, this.free, { ...this.table, ...changes });
  }

  private afterCalls(calls: readonly Call[], given: readonly (readonly ValueSet[])[]): CheckerState {
    const answers = new Map(this.table.answers);
    calls.forEach((call, index) => answers.set(call, given[index][0]));
    this.context.allowance.budget.spend(2 * answers.size);
    this.context.allowance.stack(ANSWER_BYTES * answers.size);
    const waiting = this.table.waiting.map((list) => list.filter((call) => !answers.has(call)));
    return this.with({ answers, waiting: waiting.filter((list) => list.length > 0) });
  }

  private afterRow(row: readonly ValueSet[]): Progress {
    const { context } = this;
    const { rows, next, assured } = this.table;
    const stalled = row.every((set, member) => set === rows[rows.length - 1][member]);
    if (stalled && this.readsLastRowOnly() && context.base.isFinal(next.cost - 1)) return 'failed';
    context.allowance.budget.spend(rows.length >> 3);
    context.allowance.stack(8 * rows.length);
    const changes = { rows: [...rows, row], next: next.extend([], context) };
    if (!stalled || assured || this.readsLastRowOnly()) return this.with(changes);
    // Later rows may grow again. Going on is safe only for the DSLs in which something fits in the end.
    return FixpointState.from(context, row, this.with({ ...changes, assured: true }));
  }

  private readsLastRowOnly(): boolean {
    const { order, alphabet } = this.context;
    return order === 'depth' && !alphabet.callsMacros && !alphabet.hasCosts;
  }

  private query(call: Call, missing: Set<Call>): Query {
    const { group, cheaper, cost } = call;
    const earlier: Call[] = [];
    const remembers = !this.readsLastRowOnly();
    for (let each = cheaper!; remembers && each.cheaper; each = each.cheaper) earlier.push(each);
    this.context.allowance.budget.spend(earlier.length);
    return {
      group,
      key: remembers ? call : undefined,
      earlier: earlier.reverse(),
      floors: group === PLAIN ? this.table.rows[cost - 1] : [this.table.answers.get(cheaper!) ?? EMPTY],
      charges: true,
      operation: (letter) => this.operation(letter, call, missing),
    };
  }

  private operation(letter: Letter, call: Call, missing: Set<Call>): Operation {
    const { context } = this;
    const { sets, order, base } = context;
    const { budget } = context.allowance;
    const { arity } = letter;
    // For a rule of cost 1. A dearer one reads an earlier view.
    const left = call.cost - 1;
    if (letter.kind === 'base') return constant(base.at(letter.name, left));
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
    if (letter.group === PLAIN) return constant(this.table.rows[left][letter.member]);
    return (_, earlier) => {
      budget.spend(3 * left);
      let callee = this.free[letter.group];
      for (let cost = 0; cost < left; cost++) {
        const args: ValueSet[] = [];
        for (let position = 0; position < arity; position++) args.push(earlier(position, cost));
        callee = callee.extend(args, context);
        if (this.table.answers.has(callee)) continue;
        missing.add(callee);
        return BLOCKED;
      }
      return this.table.answers.get(callee) ?? EMPTY;
    };
  }
}
