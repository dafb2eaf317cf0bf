import { PLAIN, type Letter } from './alphabet.js';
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
import { EMPTY, type ValueSet } from './value-sets.js';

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
 * Whether anything fits at any cost: the least fixpoint over plain sets, a round at a time. There are finitely many
 * entries and their values only grow, so it ends for all DSLs within one bound, however deeply macros nest.
 */
export class ReachTrack implements Track {
  private constructor(
    private readonly ground: Ground,
    private readonly onFit: Track | Fate,
    private readonly table: ReadonlyMap<string, Entry>,
    private readonly round: number,
    /** For each group, the last round that changed one of its entries. */
    private readonly changed: readonly number[],
  ) {}

  /** `known` holds values that the plain nonterminals derive in every DSL of the branch. */
  static from(ground: Ground, known: readonly ValueSet[], onFit: Track | Fate): ReachTrack {
    const table = new Map([[keyOf(PLAIN, []), { group: PLAIN, args: [], values: known, round: 0 }]]);
    return new ReachTrack(
      ground,
      onFit,
      table,
      1,
      ground.alphabet.groups.map(() => 0),
    );
  }

  ask(): Question {
    const { ground, onFit, table, round, changed } = this;
    const entries = this.due();
    const missing = new Map<string, Entry>();
    return {
      sets: ground.sets,
      queries: entries.map((entry): Query => ({
        group: entry.group,
        earlier: [],
        floors: entry.values,
        operation: (letter) => this.operation(letter, entry, missing),
      })),
      baseIsFinal: ground.base.depth.isFinal(round),
      grade: (row) => (ground.sets.content(row) === 0 ? NOTHING_FITS : 1),
      detour: () =>
        missing.size > 0 ? new ReachTrack(ground, onFit, new Map([...table, ...missing]), round, changed) : undefined,
      afterFit: () => onFit,
      afterAnswers: (answers) => this.answered(entries, answers),
    };
  }

  /** New calls first, so that no rule is evaluated on a guess that is sure to change. Then all that may have grown. */
  private due(): Entry[] {
    const { alphabet, base, allowance } = this.ground;
    allowance.budget.spend(ENTRY_STEPS * this.table.size);
    const entries = [...this.table.values()];
    const fresh = entries.filter(({ group, round }) => group !== PLAIN && round === 0);
    if (fresh.length > 0) return fresh;
    const lastInput = alphabet.groups.map(({ callees }) =>
      Math.max(0, ...[...callees].map((callee) => this.changed[callee])),
    );
    return entries.filter(
      ({ group, round }) =>
        round <= lastInput[group] || (alphabet.groups[group].usesBase && !base.depth.isFinal(round)),
    );
  }

  private operation(letter: Letter, entry: Entry, missing: Map<string, Entry>): Operation {
    const { sets, base, allowance } = this.ground;
    if (letter.kind === 'operator') return sets.operator(letter.name, letter.arity);
    if (letter.kind === 'base') return constant(base.depth.at(letter.name, this.round));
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

  private answered(entries: readonly Entry[], answers: readonly (readonly ValueSet[])[]): Track | Fate {
    const { ground, round } = this;
    ground.allowance.stack(ENTRY_BYTES * this.table.size);
    const table = new Map(this.table);
    const changed = [...this.changed];
    entries.forEach(({ group, args, values }, index) => {
      if (values.some((set, member) => set !== answers[index][member])) changed[group] = round;
      table.set(keyOf(group, args), { group, args, values: answers[index], round });
    });
    const next = new ReachTrack(ground, this.onFit, table, round + 1, changed);
    return next.due().length === 0 ? 'failed' : next;
  }
}

function keyOf(group: number, args: readonly ValueSet[]): string {
  return `${group} ${args.join()}`;
}
