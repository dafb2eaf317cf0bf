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

/** An operator with one argument open, of the sort `from`. A binary one has a leaf for the other. */
interface Context {
  readonly operator: Operator;
  readonly from: Sort;
  readonly args: readonly (Operator | undefined)[];
}

/** What leaves and contexts do on some instances, as tables over their values. */
export class PointTables {
  /** Those of the expressions' sort. */
  readonly answers: readonly Point[];
  readonly solutions: readonly Point[];
  /** For each point. */
  readonly fits: readonly boolean[];
  readonly instanceOf: readonly number[];
  /** With a point for each instance. */
  readonly leaves: readonly Behaviour[];
  private readonly unary: readonly (Context & { images: Int32Array })[];

  constructor({ language, instances, goal }: CheckedTask, operators: readonly Operator[], budget: Budget) {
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
    const unary = contextsOf(operators).map((context) => ({ ...context, images: [HOPELESS] }));
    for (let point = 1; point < found.length; point++) {
      const { instance, sort, value } = found[point];
      const valueOf = (arg?: Operator): Value =>
        arg ? found[leaves.find(({ leaf }) => leaf === arg)!.points[instance]].value : value;
      for (const { operator, args, from, images } of unary) {
        images[point] = from === sort ? apply(operator, instance, ...args.map(valueOf)) : HOPELESS;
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
    this.unary = unary.map((context) => ({ ...context, images: Int32Array.from(context.images, merged) }));
  }

  /** One for each behaviour of this sort that the contexts make of the seeds, smallest first. */
  *closure(seeds: readonly Behaviour[], wanted: Sort, budget: Budget): Generator<Behaviour> {
    const width = seeds[0]?.points.length ?? 0;
    const sorts = [...new Set([...seeds, ...this.unary.map(({ operator }) => operator)].map(({ sort }) => sort))];
    const table = new WordTable(width + 1);
    const known: Behaviour[] = [];
    const keep = (sort: Sort, spell: () => Term): void => {
      budget.spend(2 + (width >> 3));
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
      for (const { operator, args, from, images } of this.unary) {
        if (from !== inner.sort) continue;
        for (let at = 0; at < width; at++) table.scratch[at] = images[inner.points[at]];
        keep(operator.sort, () => term(operator.name, ...args.map((leaf) => (leaf ? term(leaf.name) : inner.term()))));
      }
    }
  }
}

function contextsOf(operators: readonly Operator[]): Context[] {
  const leavesOf = (wanted: Sort): Operator[] =>
    operators.filter(({ params, sort }) => params.length === 0 && sort === wanted);
  return operators.flatMap((operator): Context[] => {
    const [first, second] = operator.params;
    if (operator.params.length !== 2)
      return operator.params.length === 1 ? [{ operator, from: first, args: [undefined] }] : [];
    return [
      ...leavesOf(second).map((leaf) => ({ operator, from: first, args: [undefined, leaf] })),
      ...leavesOf(first).map((leaf) => ({ operator, from: second, args: [leaf, undefined] })),
    ];
  });
}
