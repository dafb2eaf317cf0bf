import type { Example, Instance } from '../languages/language.js';
import { entryOf, memoized } from '../support/maps.js';

/** What relatedness looks at. */
export type Examples = Pick<Instance, 'train' | 'test' | 'leftOut'>;

/**
 * The group of each instance, numbered from 0 in order of appearance. Two instances are related if they have the same
 * training examples, or if at least half of the examples of one are examples of the other. A group is all that is
 * related, directly or not.
 */
export function groupsOf(instances: readonly Examples[]): number[] {
  const sets = new DisjointSets(instances.length);
  const all = [...instances.keys()];
  joinRelated(instances, sets, all, all);
  const numbers = new Map<number, number>();
  return all.map((index) => entryOf(numbers, sets.find(index), () => numbers.size));
}

/** For each instance of `held`, whether it is related to one of `seen`. */
export function overlaps(seen: readonly Examples[], held: readonly Examples[]): boolean[] {
  if (seen.length === 0) return held.map(() => false);
  const instances = [...seen, ...held];
  const sets = new DisjointSets(instances.length);
  const [left, right] = [[...seen.keys()], held.map((_, index) => seen.length + index)];
  for (const index of left) sets.join(0, index);
  joinRelated(instances, sets, right, left);
  joinRelated(instances, sets, left, right);
  return right.map((index) => sets.find(index) === sets.find(0));
}

/** A hash of 53 bits. */
export function digestOf({ input, output }: Example): number {
  const text = JSON.stringify([input, output]);
  let [low, high] = [0x811c9dc5, 0x2545f491];
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    low = Math.imul(low ^ unit, 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high ^ unit, 0x85ebca6b);
    high ^= high >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

const digestsOf = memoized(({ train, test, leftOut = [] }: Examples) => {
  const training = new Set(train.map(digestOf));
  const used = new Set([...training, ...test.map(digestOf)]);
  const whole = leftOut.length === 0 ? used : new Set([...used, ...leftOut]);
  return { training: [...training].sort().join(), used, whole };
});

/** Joins each of `probes` with all of `targets` that have its training examples or half of its examples. */
function joinRelated(
  instances: readonly Examples[],
  sets: DisjointSets,
  probes: readonly number[],
  targets: readonly number[],
): void {
  const digests = instances.map(digestsOf);
  const byTraining = new Map(targets.map((target) => [digests[target].training, target]));
  for (const probe of probes) {
    const twin = byTraining.get(digests[probe].training);
    if (twin !== undefined && instances[probe].train.length > 0) sets.join(probe, twin);
  }
  // A cap on the test must hide neither two files that are alike, nor two that it makes alike.
  const capped = digests.some(({ used, whole }) => used !== whole);
  for (const view of capped ? (['used', 'whole'] as const) : (['used'] as const)) {
    const examples = digests.map((each) => each[view]);
    joinHalves(examples, sets, probes, targets);
  }
}

/**
 * A set similarity join with a prefix filter: whoever has half of a set has one of its rarest half and one more.
 * The holders of an example are kept in buckets that are known to be joined, so that a large group is passed in a step.
 */
function joinHalves(
  examples: readonly ReadonlySet<number>[],
  sets: DisjointSets,
  probes: readonly number[],
  targets: readonly number[],
): void {
  const holders = new Map<number, number[][]>();
  for (const target of targets) for (const key of examples[target]) entryOf(holders, key, () => []).push([target]);
  const lastProbe = new Int32Array(examples.length).fill(-1);
  for (const probe of probes) {
    const own = examples[probe];
    const needed = Math.ceil(own.size / 2);
    const shared = [...own].filter((key) => holders.has(key));
    shared.sort((a, b) => holders.get(a)!.length - holders.get(b)!.length);
    const isRelated = (other: number): boolean => {
      if (lastProbe[other] === probe) return false;
      lastProbe[other] = probe;
      return hasAtLeast(examples[other], shared, needed);
    };
    for (const key of shared.slice(0, Math.max(0, shared.length - needed + 1))) {
      const buckets = holders.get(key)!;
      let joined: number[] = [];
      const apart = buckets.filter((bucket) => {
        if (sets.find(bucket[0]) !== sets.find(probe) && !bucket.some(isRelated)) return true;
        sets.join(probe, bucket[0]);
        const [larger, smaller] = bucket.length > joined.length ? [bucket, joined] : [joined, bucket];
        for (const member of smaller) larger.push(member);
        joined = larger;
        return false;
      });
      if (joined.length > 0) apart.push(joined);
      holders.set(key, apart);
    }
  }
}

function hasAtLeast(set: ReadonlySet<number>, keys: readonly number[], count: number): boolean {
  let mayMiss = keys.length - count;
  return keys.every((key) => set.has(key) || mayMiss-- > 0);
}

class DisjointSets {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = Int32Array.from({ length: size }, (_, index) => index);
  }

  find(member: number): number {
    const { parents } = this;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]];
    return member;
  }

  join(one: number, other: number): void {
    const roots = [this.find(one), this.find(other)];
    this.parents[Math.max(...roots)] = Math.min(...roots);
  }
}
