import { WordTable } from '../../support/word-table.js';
import type { Kernel, Value } from '../language.js';
import type { CellFunction } from './cell-functions.js';
import { UNDEFINED } from './pool.js';

/** The values of all sorts: one cell for each example. */
export class Rows extends WordTable {
  cell(value: Value, example: number): number {
    return this.words[value * this.width + example];
  }

  write(cellOn: (example: number) => number): Value {
    for (let example = 0; example < this.width; example++) this.scratch[example] = cellOn(example);
    return this.intern();
  }

  /** The kernel that is undefined wherever an argument is. */
  strictKernel(compute: CellFunction): Kernel {
    const { width, scratch } = this;
    return (first, second = first, third = first, fourth = first) => {
      const { words } = this;
      for (let example = 0; example < width; example++) {
        const a = words[first * width + example];
        const b = words[second * width + example];
        const c = words[third * width + example];
        const d = words[fourth * width + example];
        const isDefined = a !== UNDEFINED && b !== UNDEFINED && c !== UNDEFINED && d !== UNDEFINED;
        scratch[example] = isDefined ? compute(a, b, c, d) : UNDEFINED;
      }
      return this.intern();
    };
  }
}
