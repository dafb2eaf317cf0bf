import { reachable } from '../../support/graph.js';
import { entryOf } from '../../support/maps.js';
import { MinHeap } from '../../support/min-heap.js';
import { WordTable } from '../../support/word-table.js';
import type { TermAlternative, TermState } from '../../trees/meta-grammar.js';
import { term, type Term } from '../../trees/term.js';
import { DECIDING } from '../thresholds.js';
import type { Allowance } from './allowance.js';
import type { Derivations } from './derivations.js';
import type { SetOperator, ValueSet } from './value-sets.js';

const { largestRule, symbolsForABit, mostTuples } = DECIDING.fixedHelpers;
const BEHAVIOUR_BYTES = 150;
const BEHAVIOUR_STEPS = 15;

/** The right sides that the start may have, and how many of them. */
export interface RightSides {
  readonly terms: readonly TermState[];
  readonly bodies: readonly number[];
  readonly mostRules: number;
}

/**
 * Which behaviours are passed over. If only a larger set can be better, those within one earlier behaviour are. If no
 * macro copies an argument either, so are those whose tuples, of a value for each instance, earlier ones have.
 */
type Pruning = 'none' | 'subsets' | 'tuples';

interface Use extends TermAlternative {
  readonly target: number;
  readonly operations: readonly SetOperator[];
}

/** Lists right sides by their behaviour, which is a term state and a set for each instance. */
export class LoneRules {
  private readonly table: WordTable;
  private readonly tuples: WordTable;
  private readonly origins: { readonly symbol: string; readonly args: readonly number[]; readonly size: number }[] = [];
  private readonly pending = new MinHeap<number>();
  private readonly kept: number[][];
  private readonly args: ValueSet[] = [];
  private readonly solving: number[] = [];
  private readonly verdicts: boolean[][];

  constructor(
    private readonly sides: RightSides,
    private readonly instances: readonly Derivations[],
    private readonly pruning: Pruning,
    private readonly allowance: Allowance,
    private readonly isSolving = (set: ValueSet, instance: Derivations): boolean => instance.solves(set),
  ) {
    this.table = new WordTable(1 + instances.length);
    this.tuples = new WordTable(1 + instances.length);
    this.kept = sides.terms.map(() => []);
    this.verdicts = instances.map(() => []);
  }

  /** Some that solve every instance. If there are none and the allowance has cut nothing, no right side does. */
  *solvingAll(): Generator<Term> {
    const { terms, bodies } = this.sides;
    const uses = new Map<number, [Use, number][]>();
    for (const target of reachable(bodies, (state) => terms[state].alternatives.flatMap(({ args }) => args))) {
      for (const { symbol, args } of terms[target].alternatives) {
        const use = {
          symbol,
          args,
          target,
          operations: this.instances.map((each) => each.operation(symbol, args.length)),
        };
        args.forEach((arg, position) => entryOf(uses, arg, () => []).push([use, position]));
        if (args.length === 0) this.add(use, []);
      }
    }
    for (;;) {
      for (const behaviour of this.solving.splice(0)) yield this.termOf(behaviour);
      if (this.pending.size === 0) return;
      const newest = this.pending.pop();
      if (!this.keep(newest)) continue;
      for (const [use, position] of uses.get(this.stateOf(newest)) ?? []) this.complete(use, [], newest, position);
    }
  }

  /** The newest behaviour is at `fixed` and nowhere before it, so each choice of arguments is met once. */
  private complete(use: Use, chosen: number[], newest: number, fixed: number): void {
    const position = chosen.length;
    if (position === use.args.length) return this.add(use, chosen);
    for (const choice of position === fixed ? [newest] : this.kept[use.args[position]]) {
      if (position < fixed && choice === newest) continue;
      chosen.push(choice);
      this.complete(use, chosen, newest, fixed);
      chosen.pop();
    }
  }

  private add({ symbol, target, operations }: Use, chosen: readonly number[]): void {
    const { table, args, instances, allowance } = this;
    allowance.budget.spend(1 + operations.length);
    for (let at = 0; at < operations.length; at++) {
      for (let position = 0; position < chosen.length; position++) args[position] = this.setOf(chosen[position], at);
      table.scratch[1 + at] = operations[at](args);
    }
    table.scratch[0] = target;
    if (table.find() >= 0) return;
    const size = chosen.reduce((sum, arg) => sum + this.origins[arg].size, 1);
    if (!allowance.admits(size, largestRule)) return;
    allowance.budget.spend(BEHAVIOUR_STEPS);
    allowance.keep(BEHAVIOUR_BYTES);
    const added = table.intern();
    this.origins.push({ symbol, args: [...chosen], size });
    // Large sets go first, since they solve more and cover the small ones.
    const bits = this.pruning === 'none' ? 0 : Math.log2(1 + this.tupleCount(added));
    this.pending.push(size - symbolsForABit * bits, added);
    const solves = (instance: Derivations, at: number): boolean =>
      (this.verdicts[at][this.setOf(added, at)] ??= this.isSolving(this.setOf(added, at), instance));
    if (this.sides.bodies.includes(target) && instances.every(solves)) this.solving.push(added);
  }

  /** Whether it adds to the behaviours of its state. Those that it covers are then dropped. */
  private keep(behaviour: number): boolean {
    const state = this.stateOf(behaviour);
    const count = this.pruning === 'tuples' ? this.tupleCount(behaviour) : 0;
    if (count > 0 && count <= mostTuples) {
      if (!this.addTuples(behaviour, count)) return false;
    } else if (this.pruning !== 'none') {
      if (this.kept[state].some((other) => this.covers(other, behaviour))) return false;
      this.kept[state] = this.kept[state].filter((other) => !this.covers(behaviour, other));
    }
    this.kept[state].push(behaviour);
    return true;
  }

  private covers(large: number, small: number): boolean {
    this.allowance.budget.spend(1);
    return this.instances.every(({ sets }, at) => sets.includes(this.setOf(large, at), this.setOf(small, at)));
  }

  /** Whether any was new. */
  private addTuples(behaviour: number, count: number): boolean {
    const { tuples, allowance } = this;
    const members = this.instances.map(({ sets }, at) => sets.valuesOf(this.setOf(behaviour, at)));
    const [size, bytes] = [tuples.size, tuples.bytes];
    allowance.budget.spend(2 * count);
    tuples.scratch[0] = this.stateOf(behaviour);
    for (let index = 0; index < count; index++) {
      for (let at = 0, rest = index; at < members.length; rest = Math.floor(rest / members[at++].length)) {
        tuples.scratch[1 + at] = members[at][rest % members[at].length];
      }
      tuples.intern();
    }
    allowance.keep(tuples.bytes - bytes);
    return tuples.size > size;
  }

  private tupleCount(behaviour: number): number {
    return this.instances.reduce((count, { sets }, at) => count * sets.valuesOf(this.setOf(behaviour, at)).length, 1);
  }

  private stateOf(behaviour: number): number {
    return this.table.words[behaviour * this.table.width];
  }

  private setOf(behaviour: number, instance: number): ValueSet {
    return this.table.words[behaviour * this.table.width + 1 + instance];
  }

  private termOf(behaviour: number): Term {
    const { symbol, args } = this.origins[behaviour];
    return term(symbol, ...args.map((arg) => this.termOf(arg)));
  }
}
