import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MinHeap } from '../../server/src/support/min-heap.js';

test('gives its items in the order of their keys', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -9, max: 9 })), (keys) => {
      const heap = new MinHeap<string>();
      for (const key of keys) heap.push(key, `item ${key}`);
      expect(keys.map(() => [heap.leastKey, heap.pop()])).toEqual(
        keys.toSorted((a, b) => a - b).map((key) => [key, `item ${key}`]),
      );
      expect(heap.size).toBe(0);
    }),
    { seed: 8 },
  );
});
