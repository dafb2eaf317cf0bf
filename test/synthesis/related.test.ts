import { describe, expect, test } from 'vitest';
import type { Example } from '../../server/src/languages/language.js';
import { groupBy } from '../../server/src/support/maps.js';
import { Random } from '../../server/src/support/random.js';
import { dealGroups } from '../../server/src/synthesis/deal.js';
import { digestOf, groupsOf, overlaps, type Examples } from '../../server/src/synthesis/related.js';

const example = (input: number): Example => ({ input, output: true });
const instance = (train: number[], tested: number[], leftOut: number[] = []): Examples => ({
  train: train.map(example),
  test: tested.map(example),
  leftOut: leftOut.map(example).map(digestOf),
});

function randomInstances(random: Random): Examples[] {
  const range = 4 + random.int(60);
  const some = (most: number): number[] => Array.from({ length: 1 + random.int(most) }, () => random.int(range));
  return Array.from({ length: random.int(14) }, () => instance(some(2), some(7)));
}

function plainlyRelated(one: Examples, other: Examples): boolean {
  const inputs = (...lists: (readonly Example[])[]): unknown[] => [...new Set(lists.flat().map(({ input }) => input))];
  const [a, b] = [one, other].map((each) => inputs(each.train, each.test));
  const shared = a.filter((input) => b.includes(input)).length;
  return (
    inputs(one.train).sort().join() === inputs(other.train).sort().join() || 2 * shared >= Math.min(a.length, b.length)
  );
}

describe('related instances', () => {
  test('are found as by comparing every pair', () => {
    for (let seed = 0; seed < 500; seed++) {
      const instances = randomInstances(new Random(seed));
      let labels = [...instances.keys()];
      instances.forEach((one, i) =>
        instances.forEach((other, j) => {
          if (plainlyRelated(one, other)) labels = labels.map((label) => (label === labels[j] ? labels[i] : label));
        }),
      );
      expect(groupsOf(instances)).toEqual(labels.map((label) => [...new Set(labels)].indexOf(label)));
      const [seen, held] = [instances.slice(0, seed % 6), instances.slice(seed % 6)];
      expect(overlaps(seen, held)).toEqual(held.map((one) => seen.some((other) => plainlyRelated(one, other))));
    }
  });

  test('are not hidden by a cap on the test, nor by what it leaves out', () => {
    expect(groupsOf([instance([1], [2], [3, 4]), instance([4], [3], [2, 1])])).toEqual([0, 0]);
    expect(groupsOf([instance([1], [2], [3, 4, 5]), instance([2], [1], [6, 7, 8])])).toEqual([0, 0]);
    expect(groupsOf([instance([1], [2], [3, 4]), instance([5], [6], [7, 1])])).toEqual([0, 1]);
  });
});

describe('dealing folds', () => {
  const apart = [...Array(16).keys()];

  test('gives even sizes that do not follow the order of the instances', () => {
    const folds = dealGroups(apart, 2);
    expect(folds.filter((fold) => fold === 0)).toHaveLength(8);
    expect(new Set(folds.filter((_, index) => index % 2 === 0))).toEqual(new Set([0, 1]));
  });

  test('gives another deal for another shuffle', () => {
    const pairs = apart.map((index) => index >> 1);
    for (const groups of [apart, pairs]) expect(dealGroups(groups, 3, 1)).not.toEqual(dealGroups(groups, 3));
  });

  test('keeps each group in one fold, and leaves no fold empty', () => {
    for (let seed = 0; seed < 500; seed++) {
      const random = new Random(seed);
      const range = 2 + random.int(20);
      const groups = Array.from({ length: 2 + random.int(14) }, () => random.int(range));
      const count = 1 + random.int(new Set(groups).size);
      const folds = dealGroups(groups, count, seed);
      expect(new Set(folds).size).toBe(count);
      for (const members of groupBy(folds.keys(), (index) => groups[index]).values()) {
        expect(new Set(members.map((index) => folds[index])).size).toBe(1);
      }
    }
  });
});
