import type { Sort } from '../../trees/grammar.js';
import { leafName } from '../common/leaves.js';
import type { Codec } from '../common/partial-algebra.js';
import type { Datum, Value } from '../language.js';
import { stringOrder, toSet } from '../user/datum.js';
import { BitAlgebra } from './bit-algebra.js';
import { hasBit, setBit, upTo } from './bit-row.js';

/** For logics whose formulas hold at some points of each example: the steps of a trace, the states of a structure. */
export abstract class PointAlgebra extends BitAlgebra implements Codec {
  /** For each example and each of its points, the propositions that hold there. */
  protected abstract readonly valuations: readonly (readonly (readonly string[])[])[];

  protected abstract bitOf(example: number, point: number): number;

  abstract inputs(example: number): Datum[];

  /** An example's valuations as a `list<set<string>>`, in the order that an `op` keeps its sets in. */
  protected viewedValuations(example: number): Datum {
    return this.valuations[example].map((names) => toSet(names, stringOrder));
  }

  protected fillLeaf(symbol: string): void {
    const name = leafName(symbol);
    this.valuations.forEach((points, example) => {
      for (let point = 0; point < points.length; point++) {
        if (points[point].includes(name)) setBit(this.table.scratch, this.bitOf(example, point));
      }
    });
  }

  decode(_sort: Sort, value: Value): Datum[] {
    const { words, width } = this.table;
    return this.valuations.map((points, example) =>
      upTo(points.length).filter((point) => hasBit(words, this.bitOf(example, point), value * width)),
    );
  }

  inSort(_sort: Sort, example: number, result: Datum): boolean {
    return (result as number[]).every((point) => point >= 0 && point < this.valuations[example].length);
  }

  encode(_sort: Sort, results: readonly (Datum | undefined)[]): Value {
    return this.internRow(() =>
      results.forEach((points = [], example) => {
        for (const point of points as number[]) setBit(this.table.scratch, this.bitOf(example, point));
      }),
    );
  }
}
