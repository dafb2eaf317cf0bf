import type { Value } from '../../languages/language.js';
import { bindInstance } from '../../learner/joint-algebra.js';
import { LimitReached, type Budget } from '../../support/budget.js';
import { reachable } from '../../support/graph.js';
import { entryOf } from '../../support/maps.js';
import { WordTable } from '../../support/word-table.js';
import type { Operator, Sort } from '../../trees/grammar.js';
import { term, type Term } from '../../trees/term.js';
import type { CheckedTask } from '../checkers.js';
import { DECIDING } from '../thresholds.js';

/** A value of one instance, numbered among those of all instances. */
export type Point = number;
/** Stands for each value that no operators lead from to one that fits. */
const HOPELESS: Point = 0;

const POINT_STEPS = 15;

/** The points that a term has on some arguments or instances. */
export interface Behaviour {
  readonly points: ArrayLike<Point>;
  readonly sort: Sort;
  /** A smallest term that behaves so. */
  term(): Term;
}

/** What operators of at most one parameter do on some instances, as tables over their values. */
export class PointTables {
  /** Those of the expressions' sort. */
  readonly answers: readonly Point[];
  readonly solutions: readonly Point[];
  /** For each point. */
  readonly fits: readonly boolean[];
  readonly instanceOf: readonly number[];
  /** With a point for each instance. */
  readonly leaves: readonly Behaviour[];
  private readonly unary: readonly { operator: Operator; images: Int32Array }[];

  constructor(
    { language, instances, goal }: CheckedTask,
    operators: readonly Operator[],
    private readonly budget: Budget,
  ) {
    const answerSort = language.signature.sort;
    const algebras = instances.map((instance) => bindInstance(language, instance, goal));
    const found = [{ instance: 0, sort: '', value: 0, before: [] as Point[] }];
    const numbers = new Map<string, Point>();
    const apply = ({ name, sort }: Operator, instance: number, ...args: Value[]): Point => {
      budget.spend(POINT_STEPS + algebras[instance].weight);
      if (found.length > DECIDING.chains.mostPoints) throw new LimitReached('value');
      const value = algebras[instance].kernel(name)(...args);
      return entryOf(
        numbers,
        `${instance} ${value} ${sort}`,
        () => found.push({ instance, sort, value, before: [] }) - 1,
      );
    };
    const leaves = operators
      .filter(({ params }) => params.length === 0)
      .map((leaf) => ({ leaf, points: instances.map((_, instance) => apply(leaf, instance)) }));
    const unary = operators
      .filter(({ params }) => params.length === 1)
      .map((operator) => ({ operator, images: [HOPELESS] }));
    for (let point = 1; point < found.length; point++) {
      const { instance, sort, value } = found[point];
      for (const { operator, images } of unary) {
        images[point] = operator.params[0] === sort ? apply(operator, instance, value) : HOPELESS;
        found[images[point]].before.push(point);
      }
    }

    this.instanceOf = found.map(({ instance }) => instance);
    this.fits = found.map(({ instance, sort, value }) => sort === answerSort && algebras[instance].fits(value));
    const fitting = [...found.keys()].filter((point) => this.fits[point]);
    this.solutions = fitting.filter((point) => algebras[found[point].instance].solves(found[point].value));
    const hopeful = reachable(fitting, (point) => found[point].before);
    const merged = (point: Point): Point => (hopeful.has(point) ? point : HOPELESS);
    this.answers = [...hopeful].filter((point) => found[point].sort === answerSort);
    this.leaves = leaves.map(({ leaf, points }) => ({
      points: points.map(merged),
      sort: leaf.sort,
      term: () => term(leaf.name),
    }));
    this.unary = unary.map(({ operator, images }) => ({ operator, images: Int32Array.from(images, merged) }));
  }

  /** One for each behaviour of this sort that the operators make of the seeds, smallest first. */
  *closure(seeds: readonly Behaviour[], wanted: Sort): Generator<Behaviour> {
    const width = seeds[0]?.points.length ?? 0;
    const sorts = [...new Set([...seeds, ...this.unary.map(({ operator }) => operator)].map(({ sort }) => sort))];
    const table = new WordTable(width + 1);
    const known: Behaviour[] = [];
    const keep = (sort: Sort, spell: () => Term): void => {
      this.budget.spend(2 + (width >> 3));
      table.scratch[width] = sorts.indexOf(sort);
      if (table.intern() < known.length) return;
      if (table.bytes > DECIDING.chains.mostBytes) throw new LimitReached('value');
      const offset = known.length * table.width;
      known.push({ sort, term: spell, points: table.words.subarray(offset, offset + width) });
    };
    for (const seed of seeds) {
      table.scratch.set(seed.points);
      keep(seed.sort, seed.term);
    }
    for (const inner of known) {
      if (inner.sort === wanted) yield inner;
      for (const { operator, images } of this.unary) {
        if (operator.params[0] !== inner.sort) continue;
        for (let at = 0; at < width; at++) table.scratch[at] = images[inner.points[at]];
        keep(operator.sort, () => term(operator.name, inner.term()));
      }
    }
  }
}
