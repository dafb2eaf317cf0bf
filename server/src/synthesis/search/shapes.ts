import { entryOf } from '../../support/maps.js';

/** The cost of what has no parse. */
export const NO_PARSE = Infinity;

/** The symbol of a leaf that only its instance has. No rule can name it. */
export const OWN_LEAF = '';

/**
 * An expression as a DSL sees it. `G(p)` and `G(q)` have one shape if rules reach both leaves only through `Prop`,
 * so they cost the same in every DSL, and instances share most of their shapes.
 */
export interface Shape {
  readonly symbol: string;
  /** Indexes of earlier shapes. */
  readonly children: readonly number[];
  /** Its cost from each base nonterminal of the signature, or `NO_PARSE`. */
  readonly baseCosts: readonly number[];
  readonly height: number;
  readonly size: number;
}

/** Interns shapes. Children come before their parents. */
export class Shapes {
  readonly all: Shape[] = [];
  readonly bySymbol = new Map<string, number[]>();
  readonly byHeight: number[][] = [];
  private readonly ids = new Map<string, number>();

  intern(symbol: string, children: readonly number[], baseCosts: readonly number[]): number {
    const key = `${children.join()} ${baseCosts.map((cost) => (cost < NO_PARSE ? cost : '')).join()} ${symbol}`;
    let id = this.ids.get(key);
    if (id === undefined) {
      const height = Math.max(-1, ...children.map((child) => this.all[child].height)) + 1;
      const size = children.reduce((sum, child) => sum + this.all[child].size, 1);
      id = this.all.push({ symbol, children, baseCosts, height, size }) - 1;
      this.ids.set(key, id);
      (this.byHeight[height] ??= []).push(id);
      if (!this.bySymbol.get(symbol)?.push(id)) this.bySymbol.set(symbol, [id]);
    }
    return id;
  }

  /** Copies shapes of another table into this one, each once. */
  copierFrom(other: readonly Shape[]): (shape: number) => number {
    const copies = new Map<number, number>();
    const copy = (id: number): number =>
      entryOf(copies, id, () => this.intern(other[id].symbol, other[id].children.map(copy), other[id].baseCosts));
    return copy;
  }
}
