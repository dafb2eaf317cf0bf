import { MinHeap } from '../../support/min-heap.js';
import { WordTable } from '../../support/word-table.js';
import type { Term } from '../../trees/term.js';
import type { Allowance } from './allowance.js';
import type { Letter } from './alphabet.js';
import type { Needed, TermLayer } from './term-layer.js';
import { BLOCKED, type Operation, type View } from './checker-state.js';

/** Past this many numbers, alternatives are not kept until a branch asks for them. Often none does. */
const MOST_NUMBERS_UNASKED = 1 << 20;
const STATE_BYTES = 200;
const STATE_STEPS = 12;

export interface ProductOptions {
  readonly letters: readonly Letter[];
  readonly allowance: Allowance;
  /** Whether one of `f(a, b)` and `f(b, a)` may stand for both, if `f` is commutative. */
  readonly skipMirrors: boolean;
}

/** Splits each needed state of a layer by its terms' results in some views: saturation, smallest terms first. */
export class TermProduct implements TermLayer {
  readonly least: number[] = [];
  readonly columns: ReadonlyMap<object, number>;
  readonly history: Int32Array;
  /** A state is the state of the old layer that it is part of, followed by its result in each view. */
  private readonly table: WordTable;
  private readonly parts = new Map<number, number[]>();
  private readonly best: number[][] = [];
  private readonly pending = new MinHeap<number>();
  private readonly operations: Operation[][] = [];
  private readonly earlierColumns: readonly (readonly number[])[];
  private readonly chosen: Int32Array;
  private readonly args: Int32Array;
  private flat: number[][] | undefined = [];
  private numbers = 0;
  private viewInHand = 0;

  constructor(
    private readonly old: TermLayer,
    private readonly needed: Needed,
    private readonly views: readonly View[],
    private readonly options: ProductOptions,
    private readonly mostNumbers = MOST_NUMBERS_UNASKED,
  ) {
    this.table = new WordTable(1 + views.length);
    this.earlierColumns = views.map(({ earlier }) => earlier.map((key) => old.columns.get(key)!));
    this.chosen = new Int32Array(options.letters.reduce((most, { arity }) => Math.max(most, arity), 0));
    this.args = this.chosen.slice();
    this.saturate();
    const keys = views.flatMap(({ key }) => key ?? []);
    this.columns =
      keys.length === 0 ? old.columns : new Map([...old.columns.keys(), ...keys].map((key, at) => [key, at]));
    this.history = this.extendHistory();
  }

  /** The states that an old state was split into, smallest first. */
  partsOf(oldState: number): readonly number[] {
    return this.parts.get(oldState) ?? [];
  }

  result(state: number, view: number): number {
    return this.table.words[state * this.table.width + 1 + view];
  }

  /** Its result in the view's earlier one of this index. */
  earlierResult(state: number, view: number, index: number): number {
    const source = this.table.words[state * this.table.width];
    return this.old.history[source * this.old.columns.size + this.earlierColumns[view][index]];
  }

  alternatives(): readonly (readonly number[])[] {
    return (this.flat ??= new TermProduct(this.old, this.needed, this.views, this.options, Infinity).flat!);
  }

  smallest(state: number): Term {
    const [letter, ...args] = this.best[state];
    return { symbol: this.options.letters[letter].name, args: args.map((arg) => this.smallest(arg)) };
  }

  private saturate(): void {
    const { pending } = this;
    const { leaves, uses, room } = this.needed;
    const { letters, skipMirrors, allowance } = this.options;
    const all = this.old.alternatives();
    for (let at = 0; at < leaves.length; at += 2) this.add(leaves[at], all[leaves[at]][leaves[at + 1]], 1);
    while (pending.size > 0) {
      const size = pending.leastKey;
      const newest = pending.pop();
      if (size > this.least[newest]) continue;
      const source = this.table.words[newest * this.table.width];
      const siblings = this.parts.get(source);
      if (siblings) siblings.push(newest);
      else this.parts.set(source, [newest]);
      const places = uses.get(source) ?? [];
      allowance.budget.spend(places.length >> 1);
      for (let at = 0; at < places.length; at += 3) {
        const target = places[at];
        const offset = places[at + 1];
        const position = places[at + 2];
        const letter = letters[all[target][offset]];
        const mirrored = position === 1 && all[target][offset + 1] === source;
        if (mirrored && skipMirrors && letter.kind === 'operator' && letter.commutative) continue;
        this.chosen[position] = newest;
        this.complete(target, all[target], offset, position, 0, 1 + size, room.get(target)!);
      }
    }
  }

  /** Chooses the other arguments. The newest state is at `fixed` and nowhere before it, so each tuple is met once. */
  private complete(
    target: number,
    flat: readonly number[],
    offset: number,
    fixed: number,
    position: number,
    size: number,
    room: number,
  ): void {
    const { chosen, least } = this;
    const { letters, allowance } = this.options;
    if (position === fixed) position++;
    if (position === letters[flat[offset]].arity) {
      if (allowance.admits(size, room)) this.add(target, flat[offset], size);
      return;
    }
    const choices = this.partsOf(flat[offset + 1 + position]);
    for (let index = 0; index < choices.length; index++) {
      const choice = choices[index];
      if ((position < fixed && choice === chosen[fixed]) || !allowance.admits(size + least[choice], room)) break;
      chosen[position] = choice;
      this.complete(target, flat, offset, fixed, position + 1, size + least[choice], room);
    }
  }

  private add(target: number, letter: number, size: number): void {
    const { table, chosen, args, views } = this;
    const { letters, allowance } = this.options;
    const { words, width, scratch } = table;
    const { arity } = letters[letter];
    const operations = (this.operations[letter] ??= views.map((view) => view.operation(letters[letter])));
    allowance.budget.spend(1 + (width >> 1));
    let blocked = false;
    for (let view = 0; view < operations.length; view++) {
      for (let position = 0; position < arity; position++) args[position] = words[chosen[position] * width + 1 + view];
      this.viewInHand = view;
      // The other views still run, so that one detour learns of all their missing calls.
      if ((scratch[1 + view] = operations[view](args, this.earlier)) === BLOCKED) blocked = true;
    }
    if (blocked) return;
    scratch[0] = target;
    const state = table.intern();
    if (state === this.least.length || size < this.least[state]) this.improve(state, letter, size);
    if (this.flat) this.record(state, letter, arity);
  }

  private improve(state: number, letter: number, size: number): void {
    const { allowance, letters } = this.options;
    allowance.budget.spend(STATE_STEPS);
    allowance.stack(STATE_BYTES + 8 * this.table.width);
    const best = [letter];
    for (let position = 0; position < letters[letter].arity; position++) best.push(this.chosen[position]);
    this.best[state] = best;
    this.least[state] = size;
    this.pending.push(size, state);
  }

  private record(state: number, letter: number, arity: number): void {
    const list = (this.flat![state] ??= []);
    list.push(letter);
    for (let position = 0; position < arity; position++) list.push(this.chosen[position]);
    this.options.allowance.stack(10 * (1 + arity));
    if ((this.numbers += 1 + arity) > this.mostNumbers) this.flat = undefined;
  }

  private readonly earlier = (position: number, index: number): number =>
    this.earlierResult(this.chosen[position], this.viewInHand, index);

  private extendHistory(): Int32Array {
    const { old, table } = this;
    const { allowance } = this.options;
    const [before, width] = [old.columns.size, this.columns.size];
    if (width === 0) return old.history;
    allowance.budget.spend(width + table.size * (1 + (width >> 3)));
    allowance.stack(width * (50 + 4 * table.size));
    const history = new Int32Array(table.size * width);
    const kept = [...this.views.keys()].filter((view) => this.views[view].key);
    for (let state = 0; state < table.size; state++) {
      const source = table.words[state * table.width];
      for (let column = 0; column < before; column++) {
        history[state * width + column] = old.history[source * before + column];
      }
      kept.forEach((view, index) => (history[state * width + before + index] = this.result(state, view)));
    }
    return history;
  }
}
