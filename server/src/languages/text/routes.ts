import { anything, type Choice, type Inverses, type Route } from '../inverses.js';
import { choose, EITHER, Relation, type Demands, type TextDemand } from './demands.js';
import { pieceRoutes } from './piece-routes.js';
import { UNDEFINED } from './pool.js';

type RoutesFor = (demand: TextDemand) => readonly Route[];

export function textInverses(demands: Demands): Inverses {
  const always = (choices: readonly Choice[]): RoutesFor => {
    const routes = [{ choices }];
    return () => routes;
  };
  const cased = always([choose(0, (text) => demands.ofPiece(text))]);
  const span = choose(0, (condition) => demands.defined(condition));
  const routes = new Map<string, RoutesFor>([
    ...['copy', 'upper', 'lower', 'title'].map((symbol) => [symbol, cased] as const),
    ...['write', 'literal', 'left', 'right'].map((symbol) => [symbol, always([anything(0)])] as const),
    ...pieceRoutes(demands).map(([symbol, choices]) => [symbol, always(choices)] as const),
    ...joiningRoutes(demands),
    ['when', whenRoutes(demands)],
    ['has', always([span, anything(1), anything(2)])],
    ['begins', always([span, anything(1)])],
  ]);
  return { right: demands.right, routes: (symbol, demand) => routes.get(symbol)!(demand as TextDemand) };
}

/** The parts are chosen from one end. Each is a prefix, or a suffix, of what the earlier ones leave. */
function joiningRoutes(demands: Demands): (readonly [string, RoutesFor])[] {
  const { pool, rows } = demands;
  const from = (order: readonly number[], edge: Relation): Choice[] =>
    order.map((position, done) =>
      choose(position, (whole, args) =>
        demands.like(whole, done === order.length - 1 ? whole.relation : edge, (example) => {
          let taken = 0;
          for (let at = 0; at < done; at++) taken += pool.text(rows.cell(args[order[at]], example)).length;
          if (taken === 0) return whole.cell(example);
          const text = pool.text(whole.cell(example));
          return pool.intern(edge === Relation.Prefix ? text.slice(taken) : text.slice(0, -taken));
        }),
      ),
    );
  /** `forEqual` chooses the route where both ends are known. */
  const routes = (positions: readonly number[], forEqual: (left: Choice[], right: Choice[]) => Route): RoutesFor => {
    const [left, right] = [from(positions, Relation.Prefix), from(positions.toReversed(), Relation.Suffix)];
    const [equal, prefix, suffix] = [[forEqual(left, right)], [{ choices: left }], [{ choices: right }]];
    return ({ relation }) => (relation === Relation.Equal ? equal : relation === Relation.Prefix ? prefix : suffix);
  };
  return [
    ['join', routes([0, 1, 2], (choices, mirror) => ({ choices, mirror }))],
    ['prepend', routes([0, 1], (choices) => ({ choices }))],
    ['append', routes([0, 1], (_, choices) => ({ choices }))],
  ];
}

/**
 * Each branch must do for the examples that the condition gives it. Before a condition is looked for, one branch must
 * do for the first example alone, which seldom leaves room for a condition.
 */
function whenRoutes(demands: Demands): RoutesFor {
  const { rows } = demands;
  const holdsFor = (branch: number): number => 2 - branch;
  const only = (text: TextDemand, isKept: (example: number) => boolean): TextDemand =>
    demands.like(text, text.relation, (example) => (isKept(example) ? text.cell(example) : UNDEFINED));
  const share = (branch: number): Choice =>
    choose(branch, (text, [condition]) => only(text, (example) => rows.cell(condition, example) === holdsFor(branch)));
  const sample = (branch: number): Choice =>
    choose(branch, (text, [condition]) => {
      const first = text.examples.find((example) => rows.cell(condition, example) === holdsFor(branch));
      return only(text, (example) => example === first);
    });
  const withFirstIn = (branch: number): Route => ({
    choices: [
      choose(branch, (text) => only(text, (example) => example === text.examples[0])),
      choose(0, (text) =>
        demands.like(text, Relation.Decides, (at) => (at === text.examples[0] ? holdsFor(branch) : EITHER)),
      ),
      sample(3 - branch),
      share(branch),
      share(3 - branch),
    ],
  });
  const bounded = [withFirstIn(1), withFirstIn(2)];
  const plain = [
    { choices: [choose(0, (text) => demands.like(text, Relation.Decides, () => EITHER)), share(1), share(2)] },
  ];
  return ({ relation, examples }) => (relation === Relation.Equal && examples.length > 0 ? bounded : plain);
}
