import type { Allowance } from './allowance.js';
import { PLAIN, type Letter } from './alphabet.js';
import type { Refined } from './branch.js';
import type { Choice, Part, Summary } from './list-graph.js';
import type { TermProduct } from './term-product.js';
import { withTable } from './spare-tables.js';
import { constant, type Operation, type Query, type Question, type View } from './checker-state.js';
import { EMPTY, GRADE, type Grade, type ValueSet } from './value-sets.js';

/** A question, with the place of each of its queries among the views of that query's group. */
export interface Placed {
  readonly question: Question;
  readonly places: readonly number[];
  /** The query that holds the start's next row, if it has one. */
  readonly row?: { readonly place: number; readonly query: Query };
}

/** The place of `growthView` among the views of the plain group. */
const GROWTH = 0;

/** 1 for a term that could give more values later, and 0 for one that is sure not to. */
function growthView(baseIsFinal: boolean): View {
  const operation = ({ kind, arity }: Letter): Operation => {
    if (kind !== 'operator') return constant(kind === 'base' && baseIsFinal ? 0 : 1);
    return (args) => {
      for (let position = 0; position < arity; position++) if (args[position] === 1) return 1;
      return 0;
    };
  };
  return { group: PLAIN, earlier: [], operation };
}

/** Gathers the views of all questions by group. */
export function placeQuestions(questions: readonly Question[]): { placed: Placed[]; views: Map<number, View[]> } {
  const views = new Map<number, View[]>();
  const askingForRows = questions.filter(({ queries }) => queries.some(({ group }) => group === PLAIN));
  if (askingForRows.length > 0) views.set(PLAIN, [growthView(askingForRows.every(({ baseIsFinal }) => baseIsFinal))]);
  const placed = questions.map((question): Placed => {
    const places = question.queries.map((query) => {
      if (!views.has(query.group)) views.set(query.group, []);
      return views.get(query.group)!.push(query) - 1;
    });
    const at = question.queries.findIndex(({ group }) => group === PLAIN);
    return { question, places, row: at < 0 ? undefined : { place: places[at], query: question.queries[at] } };
  });
  return { placed, views };
}

/**
 * The grade of the start's next row for each question, and last whether the start can grow after it. These are far
 * fewer than the rows, and they settle most listings. It takes the old choices to ones over the refined states.
 */
export function gradeSummary(
  { products, layers }: Refined,
  placed: readonly Placed[],
  start: string,
  isFatal: (question: Question, grade: Grade) => boolean,
  allowance: Allowance,
): Summary {
  const horizon = horizonOf(placed);
  const nothing = [...placed.map(() => GRADE.nothingFits), 0];
  return {
    initial: nothing,
    merge: (_, before, added) => Math.max(before, added),
    split(old) {
      const product = products.get(old.group);
      if (!product) return [{ choice: old, adds: nothing }];
      const { least } = layers[old.group];
      const bodies = old.bodies.flatMap((body) => product.partsOf(body)).sort((a, b) => least[a] - least[b]);
      const grade = (body: number, cost: number, column: number): number => {
        if (old.lhs !== start) return nothing[column];
        if (column === placed.length) return cost > 1 ? 1 : product.result(body, GROWTH);
        const { question, row } = placed[column];
        return row === undefined ? GRADE.nothingFits : question.grade(valuesOf(product, row, body, cost));
      };
      return splitChoice({ ...old, bodies }, least, horizon, nothing.length, grade, allowance).filter(
        ({ adds }) => !placed.some(({ question }, column) => isFatal(question, adds[column] as Grade)),
      );
    },
  };
}

/** What a summary of `gradeSummary` says. */
export function readGrades(summary: readonly number[]): { grades: readonly Grade[]; startCanGrow: boolean } {
  return { grades: summary.slice(0, -1) as Grade[], startCanGrow: summary.at(-1) === 1 };
}

/** The answers to these questions: one column for each of their queries and each member of its group, in order. */
export function answerSummary({ products, layers }: Refined, placed: readonly Placed[], allowance: Allowance): Summary {
  const columns = placed.flatMap(({ question: { queries, sets }, places }) =>
    queries.flatMap((query, index) =>
      query.floors.map((floor, member) => ({ query, member, floor, sets, place: places[index] })),
    ),
  );
  const horizon = horizonOf(placed);
  return {
    initial: columns.map(({ floor }) => floor),
    merge: (column, before, added) => columns[column].sets.union(before, added),
    split(choice) {
      const product = products.get(choice.group);
      if (!product) return [{ choice, adds: columns.map(() => EMPTY) }];
      const values = (body: number, cost: number, column: number): number => {
        const { query, member, floor, sets } = columns[column];
        return query.group === choice.group && member === choice.member
          ? sets.union(floor, valuesOf(product, columns[column], body, cost))
          : EMPTY;
      };
      return splitChoice(choice, layers[choice.group].least, horizon, columns.length, values, allowance);
    },
  };
}

/** What a rule with this right side and cost gives in a query. It means what a chain of rules of cost 1 means. */
function valuesOf(
  product: TermProduct,
  { query, place }: { query: Query; place: number },
  body: number,
  cost: number,
): ValueSet {
  if (cost === 1 || !query.charges) return product.result(body, place);
  const index = query.earlier.length + 1 - cost;
  return index < 0 ? EMPTY : product.earlierResult(body, place, index);
}

/** The questions cannot tell this cost from a higher one. */
function horizonOf(placed: readonly Placed[]): number {
  let horizon = 1;
  for (const { question } of placed) {
    for (const { charges, earlier } of question.queries) if (charges) horizon = Math.max(horizon, earlier.length + 2);
  }
  return horizon;
}

/** A range of costs is split only where the costs add different things. */
function splitChoice(
  choice: Choice,
  least: readonly number[],
  horizon: number,
  width: number,
  adds: (body: number, cost: number, column: number) => number,
  allowance: Allowance,
): Part[] {
  const { lhs, group, member, cost: range } = choice;
  const last = Math.max(range.min, Math.min(range.max, horizon));
  const rows = choice.bodies.length * (1 + last - range.min);
  allowance.budget.spend(20 + rows * (3 + width));
  allowance.stack(rows * (100 + 8 * width));
  const rowAt = (body: number, cost: number): number[] => {
    const row: number[] = [];
    for (let column = 0; column < width; column++) row.push(adds(body, Math.min(cost, horizon), column));
    return row;
  };
  const parts: { choice: Choice & { bodies: number[] }; adds: number[] }[] = [];
  withTable(width + 2, (table) => {
    const add = (body: number, row: number[], min: number, max: number): void => {
      for (let column = 0; column < width; column++) table.scratch[column] = row[column];
      table.scratch[width] = min;
      table.scratch[width + 1] = max;
      const part = (parts[table.intern()] ??= {
        choice: { lhs, group, member, bodies: [], size: least[body], cost: { min, max } },
        adds: row,
      });
      part.choice.bodies.push(body);
    };
    for (const body of choice.bodies) {
      let { min } = range;
      let row = rowAt(body, min);
      for (let cost = min + 1; cost <= last; cost++) {
        const next = rowAt(body, cost);
        if (next.every((number, column) => number === row[column])) continue;
        add(body, row, min, cost - 1);
        [row, min] = [next, cost];
      }
      add(body, row, min, range.max);
    }
  });
  return parts;
}
