import type { Instance } from '../../languages/language.js';
import { outputsByInput } from '../../learner/learner.js';
import type { Budget } from '../../support/budget.js';
import { entryOf, groupBy } from '../../support/maps.js';
import type { Setting } from '../setting.js';
import { derivesOneExpression } from './relaxations.js';

const EXAMPLE_STEPS = 20;

/** For each input, the output that an expression must have to be right. */
type Demands = ReadonlyMap<string, string>;

/**
 * Sets of instances, by index, that no DSL solves together, whatever its rules and however many values there are.
 *
 * An instance that wants two outputs for one input has no solution. Under `strict`, say that an instance waits for
 * another if each of its solutions fits the other's training and is wrong on its test. The other must then be solved
 * at a lower cost, so instances that wait for each other in a circle cannot all be solved. And a DSL that has only one
 * expression cannot solve two instances that want different outputs for one input.
 */
export function contradictions(setting: Setting, budget: Budget): number[][] {
  const { language, instances, goal, disabled } = setting;
  for (const { train, test } of instances) budget.spend(EXAMPLE_STEPS * (train.length + test.length));
  const wholes = instances.map(({ train, test }) => outputsByInput([...train, ...test]));
  const found = wholes.flatMap((whole, index) => (whole ? [] : [[index]]));
  const hasOneExpression = !disabled.includes('clashes') && derivesOneExpression(setting);
  if (goal !== 'strict' && !hasOneExpression) return found;

  const trainings = instances.map(({ train }) => [...(outputsByInput(train) ?? [])]);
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
    if (hasOneExpression) found.push(...clashes(group, wholes, budget));
    if (goal !== 'strict') continue;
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

/** Pairs each instance with an earlier one that wants another output for one of its inputs, if it meets one. */
function clashes(group: readonly number[], wholes: readonly (Demands | undefined)[], budget: Budget): number[][] {
  const first = new Map<string, { index: number; output: string }>();
  return group.flatMap((index) => {
    budget.spend(EXAMPLE_STEPS * wholes[index]!.size);
    const rivals = [...wholes[index]!].flatMap(([input, output]) => {
      const earlier = entryOf(first, input, () => ({ index, output }));
      return earlier.output === output ? [] : [[earlier.index, index]];
    });
    return rivals.slice(0, 1);
  });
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
