import { entryOf } from '../../support/maps.js';
import type { Choice, Demand } from '../inverses.js';
import { NO_VALUE, type Value } from '../language.js';
import { foldCase, isSubsequence } from './characters.js';
import { UNDEFINED, type TextPool } from './pool.js';
import type { Rows } from './rows.js';

/** How a result must stand to the demand's own text, on each example that the demand has a text for. */
export enum Relation {
  Equal,
  Prefix,
  Suffix,
  /** This and all below ignore case. */
  Alike,
  Within,
  Contains,
  /** It has the demand's characters in their order, with any others between them. */
  Covers,
  Defined,
  /** For conditions. The demand has the cell that the condition must have, or `EITHER`. */
  Decides,
}

export const EITHER = 2;
const RELATIONS = Relation.Decides + 1;

export class TextDemand implements Demand {
  readonly capacity: number;
  /** The examples that it looks at. */
  readonly examples: number[] = [];
  /** Those that follow from it alone, by their relation. `null` if nothing meets one. */
  readonly derived: (TextDemand | null | undefined)[] = [];

  constructor(
    private readonly pool: TextPool,
    private readonly rows: Rows,
    readonly relation: Relation,
    readonly row: Value,
  ) {
    for (let example = 0; example < rows.width; example++) {
      if (this.cell(example) !== UNDEFINED) this.examples.push(example);
    }
    const isOpen = (example: number): boolean => this.cell(example) === EITHER;
    if (relation === Relation.Decides) this.capacity = 2 ** this.examples.filter(isOpen).length;
    else this.capacity = relation === Relation.Equal || this.examples.length === 0 ? 1 : Infinity;
  }

  cell(example: number): number {
    return this.rows.cell(this.row, example);
  }

  admit(value: Value): Value {
    const { rows, examples } = this;
    for (const example of examples) {
      const cell = rows.cell(value, example);
      if (cell === UNDEFINED || !this.holds(cell, this.cell(example))) return NO_VALUE;
    }
    if (examples.length === rows.width) return value;
    return rows.write((example) => (this.cell(example) === UNDEFINED ? UNDEFINED : rows.cell(value, example)));
  }

  private holds(cell: number, own: number): boolean {
    const { pool } = this;
    switch (this.relation) {
      case Relation.Equal:
        return cell === own;
      case Relation.Prefix:
        return pool.text(own).startsWith(pool.text(cell));
      case Relation.Suffix:
        return pool.text(own).endsWith(pool.text(cell));
      case Relation.Alike:
        return pool.folded(cell) === pool.folded(own);
      case Relation.Within:
        return pool.folded(own).includes(pool.folded(cell));
      case Relation.Contains:
        return pool.folded(cell).includes(pool.folded(own));
      case Relation.Covers:
        return isSubsequence(pool.folded(own), pool.folded(cell));
      case Relation.Defined:
        return true;
      case Relation.Decides:
        return own === EITHER || cell === own;
    }
  }
}

/** Makes the demands of one algebra, each once. */
export class Demands {
  readonly right: TextDemand;
  private readonly known = new Map<number, TextDemand>();
  private readonly foldedStrings: readonly string[];

  constructor(
    readonly pool: TextPool,
    readonly rows: Rows,
    private readonly target: Value,
    private readonly inputs: readonly Value[],
    strings: readonly string[],
  ) {
    this.foldedStrings = strings.map(foldCase).filter((string) => string !== '');
    this.right = this.interned(Relation.Equal, target);
  }

  /** A demand on some of the examples of another. `cellOn` gives `UNDEFINED` to leave one out. */
  like(other: TextDemand, relation: Relation, cellOn: (example: number) => number): TextDemand {
    const row = this.rows.write((example) => (other.cell(example) === UNDEFINED ? UNDEFINED : cellOn(example)));
    return this.interned(relation, row);
  }

  /** What a piece must meet for some case of it to meet a demand on a text. */
  ofPiece(text: TextDemand): TextDemand | undefined {
    if (text.relation !== Relation.Equal) {
      // All prefixes and suffixes share this demand, so that pieces are enumerated once.
      return this.derive(text, Relation.Within, (example) => this.rows.cell(this.target, example));
    }
    const piece = this.derive(text, Relation.Alike, (example) => text.cell(example))!;
    return this.ofEditedSpan(piece) && piece;
  }

  /** What a span must meet for a part of it to meet a demand on a piece. */
  ofSpan(piece: TextDemand): TextDemand | undefined {
    if (piece.relation !== Relation.Alike) return this.defined(piece);
    return this.derive(piece, Relation.Contains, (example) => piece.cell(example));
  }

  /** The same, where the piece may leave out parts of the span and add constants. */
  ofEditedSpan(piece: TextDemand): TextDemand | undefined {
    if (piece.relation !== Relation.Alike) return this.defined(piece);
    return this.derive(piece, Relation.Covers, (example) => this.withoutConstants(piece.cell(example)));
  }

  defined(other: TextDemand): TextDemand {
    return this.derive(other, Relation.Defined, () => 0)!;
  }

  private derive(from: TextDemand, relation: Relation, cellOn: (example: number) => number): TextDemand | undefined {
    if (from.derived[relation] === undefined) {
      const demand = this.like(from, relation, cellOn);
      // A span is a part of an input.
      const needsAnInput = relation === Relation.Contains || relation === Relation.Covers;
      const isPossible = !needsAnInput || this.inputs.some((input) => demand.admit(input) !== NO_VALUE);
      from.derived[relation] = isPossible ? demand : null;
    }
    return from.derived[relation] ?? undefined;
  }

  private withoutConstants(cell: number): number {
    const text = this.pool.folded(cell);
    const units = text.split('');
    for (const string of this.foldedStrings) {
      for (let at = text.indexOf(string); at >= 0; at = text.indexOf(string, at + 1)) {
        units.fill('', at, at + string.length);
      }
    }
    return this.pool.intern(units.join(''));
  }

  private interned(relation: Relation, row: Value): TextDemand {
    return entryOf(this.known, row * RELATIONS + relation, () => new TextDemand(this.pool, this.rows, relation, row));
  }
}

/** A choice for an operator whose sort only ever gets a `TextDemand`. */
export function choose(
  position: number,
  needs: (demand: TextDemand, args: readonly Value[]) => Demand | undefined,
): Choice {
  return { position, needs };
}
