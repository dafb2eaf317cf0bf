import { LiteralReader, showValuations } from '../common/literal.js';
import type { Expression } from '../user/expression.js';

/** A Kripke structure, as the `input` of an example. States are 0, 1, ... */
export type Structure = {
  /** The propositions that hold in each state, sorted. */
  readonly labels: readonly (readonly string[])[];
  /** Sorted, for each state. A state without any is a dead end. */
  readonly successors: readonly (readonly number[])[];
  /** Sorted, and never empty. */
  readonly initial: readonly number[];
};

/** A fixpoint may take a pass over all edges for each state. */
export const MAX_STATES = 10_000;

export function makeStructure(
  labels: Structure['labels'],
  edges: readonly (readonly number[])[],
  initial: readonly number[],
): Structure {
  const successors = labels.map((): number[] => []);
  for (const [from, to] of edges) successors[from].push(to);
  return { labels, successors: successors.map(sortedSet), initial: sortedSet(initial) };
}

function sortedSet(states: readonly number[]): number[] {
  return [...new Set(states)].sort((a, b) => a - b);
}

export const LITERAL_FORM =
  'A structure is written as its states and its edges: ' +
  '`([{p}, {q}], [(0, 1), (1, 1)]) => true`. ' +
  'State 0 is initial, unless a third part such as `{0, 1}` lists the initial states.';

export const literal: LiteralReader = new LiteralReader(LITERAL_FORM);

export function readStructure(input: Expression): Structure {
  const parts = literal.items(input, 'the states and the edges, in brackets', 'tuple');
  if (parts.length > 3) literal.fail('A structure has at most three parts.');
  const labels = literal.valuations(parts[0], 'state');
  if (labels.length > MAX_STATES) literal.fail(`A structure may have at most ${MAX_STATES} states.`);
  const state = (expression: Expression): number => literal.index(expression, 'a state', labels.length);
  const edges = literal.items(parts[1], 'a list of edges', 'list', 'set').map((edge) => {
    const ends = literal.items(edge, 'each edge to be a pair of states', 'tuple');
    return ends.length === 2 ? ends.map(state) : literal.fail('Expected each edge to be a pair of states.');
  });
  const initial = parts[2] ? literal.items(parts[2], 'a set of initial states', 'set', 'list').map(state) : [0];
  if (initial.length === 0) literal.fail('There must be at least one initial state.');
  return makeStructure(labels, edges, initial);
}

export function showStructure({ labels, successors, initial }: Structure): string {
  const edges = successors.flatMap((targets, from) => targets.map((to) => `(${from}, ${to})`));
  const start = initial.join() === '0' ? '' : `, {${initial.join(', ')}}`;
  return `(${showValuations(labels)}, [${edges.join(', ')}]${start})`;
}
