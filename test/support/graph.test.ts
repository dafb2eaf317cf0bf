import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reachable, stronglyConnected } from '../../server/src/support/graph.js';

const graphs = fc
  .integer({ min: 1, max: 9 })
  .chain((size) => fc.array(fc.array(fc.nat(size - 1), { maxLength: 3 }), { minLength: size, maxLength: size }));

test('nodes share a component if they reach each other, and a component comes after those that it reaches', () => {
  fc.assert(
    fc.property(graphs, (graph) => {
      const { of } = stronglyConnected(graph);
      const reaches = graph.map((_, node) => reachable([node], (each) => graph[each]));
      reaches.forEach((reached, from) =>
        graph.forEach((_, to) => {
          expect(of[from] === of[to]).toBe(reached.has(to) && reaches[to].has(from));
          if (reached.has(to)) expect(of[to]).toBeLessThanOrEqual(of[from]);
        }),
      );
    }),
    { seed: 7 },
  );
});
