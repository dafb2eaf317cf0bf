import { Random as Source } from '../../server/src/support/random.js';

/** A seeded source of choices. */
export class Random {
  private readonly source: Source;

  constructor(seed: number) {
    this.source = new Source(seed);
  }

  /** From `min` to `max`, both included. */
  int(min: number, max: number): number {
    return min + (this.source.int(2 ** 32) % (max - min + 1));
  }

  chance(probability: number): boolean {
    return this.int(0, 999) < probability * 1000;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.int(0, choices.length - 1)];
  }

  list<T>(min: number, max: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.int(min, max) }, (_, index) => make(index));
  }

  shuffle<T>(items: readonly T[]): T[] {
    const left = [...items];
    return items.map(() => left.splice(this.int(0, left.length - 1), 1)[0]);
  }
}
