import { entryOf, groupBy } from '../../support/maps.js';
import { printTerm, termSize, type Term } from '../../trees/term.js';
import { groupsOf } from '../related.js';
import { ShapeReader } from '../search/shape-reader.js';
import { Shapes } from '../search/shapes.js';
import type { Setting } from '../setting.js';
import { GAIN } from '../thresholds.js';
import { compact, leafBitsOf, normalizer, type Corpus } from './corpus.js';
import type { Solving } from './solve.js';

interface Page {
  readonly reader: ShapeReader;
  /** Related instances share a weight of 1. */
  readonly weight: number;
  counterexamples: readonly number[];
  /** One expression for each shape. */
  readonly solutions: Map<number, Term>;
  /** Shapes, by the split of the examples that they overfit. */
  readonly overfits: Map<number, Set<number>>;
  /** Reading an expression takes longer than seeing that it was read before. */
  readonly shapesByText: Map<string, number>;
}

/** All that the search has found out about the instances. */
export class Notebook {
  /** The group of related instances that each is in. */
  readonly groups: readonly number[];
  readonly shapes = new Shapes();
  readonly pages: readonly Page[];
  private readonly normalize: (shape: number) => number;
  private readonly leafBits: Corpus['leafBits'];

  constructor({ language, instances, space, freeForm }: Setting) {
    this.groups = groupsOf(instances);
    const members = groupBy(this.groups, (group) => group);
    this.pages = instances.map((instance, index) => ({
      reader: new ShapeReader(language, instance, 'size'),
      weight: 1 / members.get(this.groups[index])!.length,
      counterexamples: [],
      solutions: new Map(),
      overfits: new Map(),
      shapesByText: new Map(),
    }));
    // A meta-grammar that drops the base may admit only one of two mirror images.
    this.normalize = freeForm || space.keepBase ? normalizer(language.signature, this.shapes) : (shape) => shape;
    this.leafBits = leafBitsOf(language, instances);
  }

  get solvings(): Solving[] {
    return this.pages.map(({ counterexamples, solutions }, index) => ({
      index,
      counterexamples,
      solutions: [...solutions.values()].slice(0, 1),
    }));
  }

  get solved(): number {
    return this.pages.filter(({ solutions }) => solutions.size > 0).length;
  }

  noteSolving({ index, counterexamples, solutions }: Solving): void {
    this.pages[index].counterexamples = counterexamples;
    this.noteSolutions(index, solutions);
  }

  noteSolutions(index: number, expressions: readonly Term[]): void {
    const { solutions } = this.pages[index];
    for (const [shape, expression] of this.read(index, expressions)) entryOf(solutions, shape, () => expression);
    const bySize = [...solutions].sort(([, a], [, b]) => termSize(a) - termSize(b));
    bySize.forEach(([shape, expression], rank) => {
      const excess = termSize(expression) - termSize(bySize[0][1]);
      if (rank >= GAIN.spellings.kept || excess > GAIN.spellings.excess) solutions.delete(shape);
    });
  }

  noteOverfits(index: number, split: number, expressions: readonly Term[]): void {
    const overfits = entryOf(this.pages[index].overfits, split, () => new Set());
    for (const [shape] of this.read(index, expressions)) overfits.add(shape);
    for (const oldest of [...overfits].slice(0, -GAIN.spellings.kept)) overfits.delete(oldest);
  }

  /** Of the solved instances among these. */
  corpus(indexes: readonly number[]): Corpus {
    const entries = indexes
      .map((index) => ({ index, ...this.pages[index] }))
      .filter(({ solutions }) => solutions.size > 0)
      .map(({ index, weight, solutions, overfits }) => ({
        index,
        weight,
        solutions: [...solutions.keys()],
        overfits: [...overfits.values()].map((shapes) => [...shapes]),
      }));
    const own = compact(this.shapes.all, entries);
    return { shapes: own.shapes.all, entries: own.entries, leafBits: this.leafBits };
  }

  private read(index: number, expressions: readonly Term[]): [number, Term][] {
    const { reader, shapesByText } = this.pages[index];
    return expressions.map((expression) => [
      entryOf(shapesByText, printTerm(expression), () => this.normalize(reader.read(expression, this.shapes))),
      expression,
    ]);
  }
}
