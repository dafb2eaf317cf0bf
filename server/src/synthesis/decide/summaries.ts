import type { Allowance } from './allowance.js';
import { PLAIN, type Letter } from './alphabet.js';
import type { Refined } from './branch.js';
import type { Choice, Part, Summary } from './list-graph.js';
import { withTable } from './spare-tables.js';
import { constant, type Operation, type Question, type View } from './checker-state.js';
import { EMPTY, GRADE, type Grade } from './value-sets.js';

/** A question, with the place of each of its queries among the views of that query's group. */
export interface Placed {
  readonly question: Question;
  readonly places: readonly number[];
  /** The place of the query that holds the start's next row, if it has one. */
  readonly row?: number;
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
    return { question, places, row: places[question.queries.findIndex(({ group }) => group === PLAIN)] };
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
  const nothing = [...placed.map(() => GRADE.nothingFits), 0];
  return {
    initial: nothing,
    merge: (_, before, added) => Math.max(before, added),
    split(old) {
      const product = products.get(old.group);
      if (!product) return [{ choice: old, adds: nothing }];
      const { least } = layers[old.group];
      const bodies = old.bodies.flatMap((body) => product.partsOf(body)).sort((a, b) => least[a] - least[b]);
      const grade = (body: number, column: number): number => {
        if (old.lhs !== start) return nothing[column];
        if (column === placed.length) return product.result(body, GROWTH);
        const { question, row } = placed[column];
        return row === undefined ? GRADE.nothingFits : question.grade(product.result(body, row));
      };
      return splitChoice({ ...old, bodies }, least, nothing.length, grade, allowance).filter(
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
    queries.flatMap(({ group, floors }, index) =>
      floors.map((floor, member) => ({ group, member, floor, sets, place: places[index] })),
    ),
  );
  return {
    initial: columns.map(({ floor }) => floor),
    merge: (column, before, added) => columns[column].sets.union(before, added),
    split(choice) {
      const product = products.get(choice.group);
      if (!product) return [{ choice, adds: columns.map(() => EMPTY) }];
      const values = (body: number, column: number): number => {
        const { group, member, floor, sets, place } = columns[column];
        return group === choice.group && member === choice.member
          ? sets.union(floor, product.result(body, place))
          : EMPTY;
      };
      return splitChoice(choice, layers[choice.group].least, columns.length, values, allowance);
    },
  };
}

function splitChoice(
  choice: Choice,
  least: readonly number[],
  width: number,
  adds: (body: number, column: number) => number,
  allowance: Allowance,
): Part[] {
  allowance.budget.spend(20 + choice.bodies.length * (3 + width));
  allowance.stack(choice.bodies.length * (100 + 8 * width));
  const { lhs, group, member } = choice;
  const parts: { choice: Choice & { bodies: number[] }; adds: number[] }[] = [];
  withTable(width, (table) => {
    for (const body of choice.bodies) {
      const row: number[] = [];
      for (let column = 0; column < width; column++) row.push((table.scratch[column] = adds(body, column)));
      const part = (parts[table.intern()] ??= {
        choice: { lhs, group, member, bodies: [], size: least[body] },
        adds: row,
      });
      part.choice.bodies.push(body);
    }
  });
  return parts;
}
