import type { Example, Instance } from '../../languages/language.js';
import type { Budget } from '../../support/budget.js';
import { entryOf, groupBy } from '../../support/maps.js';
import type { Setting } from '../setting.js';

const EXAMPLE_STEPS = 20;

/** For each input, the output that an expression must have to be right. */
type Demands = ReadonlyMap<string, string>;

/**
 * Sets of instances, by index, that no DSL solves together, whatever its rules and however many values there are.
 *
 * An instance that wants two outputs for one input has no solution. Under `strict`, say that an instance waits for
 * another if each of its solutions fits the other's training and is wrong on its test. The other must then be solved
 * at a lower cost, so instances that wait for each other in a circle cannot all be solved.
 */
export function contradictions({ language, instances, goal }: Setting, budget: Budget): number[][] {
  for (const { train, test } of instances) budget.spend(EXAMPLE_STEPS * (train.length + test.length));
  const wholes = instances.map(({ train, test }) => demandsOf([...train, ...test]));
  const found = wholes.flatMap((whole, index) => (whole ? [] : [[index]]));
  if (goal !== 'strict') return found;

  const trainings = instances.map(({ train }) => [...(demandsOf(train) ?? [])]);
  const waitsFor = (waiting: number, other: number): boolean => {
    budget.spend(2);
    const own = wholes[waiting]!;
    return (
      trainings[other].every(([input, output]) => own.get(input) === output) &&
      [...wholes[other]!].some(([input, output]) => (own.get(input) ?? output) !== output)
    );
  };
  // Only then does a DSL derive the same expressions on both, at the same costs and with the same meaning.
  const worldOf = (instance: Instance): string => JSON.stringify([instance.context, language.vocabulary(instance)]);
  const consistent = [...instances.keys()].filter((index) => wholes[index]);
  for (const group of groupBy(consistent, (index) => worldOf(instances[index])).values()) {
    const edges = new Map<number, number[]>();
    const successors = (index: number): number[] =>
      entryOf(edges, index, () => group.filter((other) => waitsFor(index, other)));
    const inCircle = new Set<number>();
    for (const index of group) {
      const circle = inCircle.has(index) ? undefined : shortestCircle(index, successors);
      for (const member of circle ?? []) inCircle.add(member);
      if (circle) found.push(circle.sort((a, b) => a - b));
    }
  }
  return found.sort((a, b) => a.length - b.length);
}

/** `undefined` if the examples contradict each other. */
function demandsOf(examples: readonly Example[]): Demands | undefined {
  const demands = new Map<string, string>();
  for (const example of examples) {
    const output = JSON.stringify(example.output);
    if (entryOf(demands, JSON.stringify(example.input), () => output) !== output) return undefined;
  }
  return demands;
}

function shortestCircle(first: number, successors: (index: number) => readonly number[]): number[] | undefined {
  const paths = new Map([[first, [first]]]);
  for (const [index, path] of paths) {
    for (const next of successors(index)) {
      if (next === first) return path;
      if (!paths.has(next)) paths.set(next, [...path, next]);
    }
  }
  return undefined;
}
