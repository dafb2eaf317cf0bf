import { PLAIN, type Letter } from './alphabet.js';
import { BLOCKED, constant } from './checker-state.js';
import type { CheckerState, Context, Operation, Progress, Query, Question } from './checker-state.js';
import { EMPTY, GRADE, type ValueSet } from './value-sets.js';

/** The values found so far for a group's members on some arguments, whatever they cost. */
interface Entry {
  readonly group: number;
  readonly args: readonly ValueSet[];
  readonly values: readonly ValueSet[];
  /** The round in which its rules were last evaluated, or 0. */
  readonly round: number;
}

const ENTRY_STEPS = 3;
const ENTRY_BYTES = 60;

/**
 * Whether anything fits at any cost, as in the paper's definition of adequacy: the least fixpoint over plain sets, by
 * rounds. Its finitely many entries only grow, so it ends for all DSLs within one bound, however deeply macros nest.
 */
export class FixpointState implements CheckerState {
  private constructor(
    private readonly context: Context,
    private readonly onFit: Progress,
    private readonly table: ReadonlyMap<string, Entry>,
    private readonly round: number,
    /** For each group, the last round that changed one of its entries. */
    private readonly changed: readonly number[],
  ) {}

  /** `known` holds values that the plain nonterminals derive in every DSL of the branch. */
  static from(context: Context, known: readonly ValueSet[], onFit: Progress): FixpointState {
    const table = new Map([[keyOf(PLAIN, []), { group: PLAIN, args: [], values: known, round: 0 }]]);
    const changed = context.alphabet.groups.map(() => 0);
    return new FixpointState(context, onFit, table, 1, changed);
  }

  ask(): Question {
    const { context, onFit, table, round, changed } = this;
    const entries = this.due();
    const missing = new Map<string, Entry>();
    return {
      sets: context.sets,
      queries: entries.map((entry): Query => ({
        group: entry.group,
        earlier: [],
        floors: entry.values,
        charges: false,
        operation: (letter) => this.operation(letter, entry, missing),
      })),
      baseIsFinal: context.baseRounds.isFinal(round),
      grade: (row) => (context.sets.grade(row) === GRADE.nothingFits ? GRADE.nothingFits : GRADE.decisive),
      detour: () =>
        missing.size > 0
          ? new FixpointState(context, onFit, new Map([...table, ...missing]), round, changed)
          : undefined,
      afterFit: () => onFit,
      afterAnswers: (answers) => this.answered(entries, answers),
    };
  }

  /** New calls first, so that no rule is evaluated on a guess that is sure to change. Then all that may have grown. */
  private due(): Entry[] {
    const { alphabet, baseRounds, allowance } = this.context;
    allowance.budget.spend(ENTRY_STEPS * this.table.size);
    const entries = [...this.table.values()];
    const fresh = entries.filter(({ group, round }) => group !== PLAIN && round === 0);
    if (fresh.length > 0) return fresh;
    const lastInput = alphabet.groups.map(({ callees }) =>
      Math.max(0, ...[...callees].map((callee) => this.changed[callee])),
    );
    return entries.filter(
      ({ group, round }) =>
        round <= lastInput[group] || (alphabet.groups[group].usesBase && !baseRounds.isFinal(round)),
    );
  }

  private operation(letter: Letter, entry: Entry, missing: Map<string, Entry>): Operation {
    const { sets, baseRounds, allowance } = this.context;
    if (letter.kind === 'operator') return sets.operator(letter.name, letter.arity);
    if (letter.kind === 'base') return constant(baseRounds.at(letter.name, this.round));
    if (letter.kind === 'parameter') return constant(entry.args[letter.index]);
    const { group, member, arity } = letter;
    return (given) => {
      allowance.budget.spend(ENTRY_STEPS);
      const args = Array.from({ length: arity }, (_, position) => given[position]);
      const key = keyOf(group, args);
      const called = this.table.get(key);
      if (called) return called.values[member];
      if (!missing.has(key)) allowance.stack(4 * ENTRY_BYTES);
      missing.set(key, { group, args, values: [EMPTY], round: 0 });
      return BLOCKED;
    };
  }

  private answered(entries: readonly Entry[], answers: readonly (readonly ValueSet[])[]): Progress {
    const { context, round } = this;
    context.allowance.stack(ENTRY_BYTES * this.table.size);
    const table = new Map(this.table);
    const changed = [...this.changed];
    entries.forEach(({ group, args, values }, index) => {
      if (values.some((set, member) => set !== answers[index][member])) changed[group] = round;
      table.set(keyOf(group, args), { group, args, values: answers[index], round });
    });
    const next = new FixpointState(context, this.onFit, table, round + 1, changed);
    return next.due().length === 0 ? 'failed' : next;
  }
}

function keyOf(group: number, args: readonly ValueSet[]): string {
  return `${group} ${args.join()}`;
}
