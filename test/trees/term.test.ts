import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printTerm, readPrintedTerm, type Term } from '../../server/src/trees/term.js';

const symbol = fc.oneof(
  fc.constantFrom('f', '-3', '$1', '...'),
  fc.string({ unit: fc.constantFrom(...'(), "\\a\n') }).map((text) => JSON.stringify(text)),
);
const { tree } = fc.letrec<{ tree: Term }>((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    symbol.map((leaf) => ({ symbol: leaf, args: [] })),
    fc.tuple(symbol, fc.array(tie('tree'), { maxLength: 3 })).map(([head, args]) => ({ symbol: head, args })),
  ),
}));

test('a printed term is read back', () => {
  fc.assert(
    fc.property(tree, (term) => void expect(readPrintedTerm(printTerm(term))).toEqual(term)),
    { seed: 1 },
  );
});

test.each(['', 'f(a', 'f(a))', 'G(p -> q', 'p & q'])('%j is no term', (text) => {
  expect(readPrintedTerm(text)).toBeUndefined();
});
