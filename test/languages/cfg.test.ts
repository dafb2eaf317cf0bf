import { describe, expect, test } from 'vitest';
import { LimitReached } from '../../server/src/support/budget.js';
import { term } from '../../server/src/trees/term.js';
import {
  acceptance,
  builtinLanguage,
  expectAgreement,
  forSeeds,
  instanceOf,
  termOf,
  valueOf,
} from '../support/builtins.js';

const LONGEST = 5;

function productionsOf({ symbol, args }) {
  return symbol === 'productions' ? args.flatMap(productionsOf) : [[symbol.replace('production', 'N'), args[0]]];
}

/** All short words of the grammar, by generating them rather than by parsing. */
function wordsOf(grammar) {
  const derived = new Map([
    ['N1', new Set()],
    ['N2', new Set()],
  ]);
  const words = ({ symbol, args }) => {
    const [a, b] = args.map(words);
    if (symbol === 'union') return [...a, ...b];
    if (symbol === 'concat')
      return [...new Set(a.flatMap((x) => b.map((y) => x + y)))].filter(({ length }) => length <= LONGEST);
    return symbol === 'epsilon' ? [''] : [...(derived.get(symbol) ?? [JSON.parse(symbol)])];
  };
  for (let before = -1, count = 0; count > before;) {
    for (const [head, body] of productionsOf(grammar)) words(body).forEach((word) => derived.get(head).add(word));
    [before, count] = [count, derived.get('N1').size + derived.get('N2').size];
  }
  return derived.get('N1');
}

const BALANCED = 'production1(union(epsilon, concat(concat("(", N1), concat(")", N1))))';

describe('cfg', () => {
  test('agrees with generating the words of the grammar', () => {
    const plain = { accepts: (grammar, word) => wordsOf(grammar).has(word) };
    forSeeds(60, (random) => {
      const words = random.list(0, 10, () => random.list(0, LONGEST, () => random.pick(['a', 'b'])).join(''));
      expectAgreement(random, 'cfg', ['"a"', '"b"'], words, plain, { depth: 5 });
    });
  });

  test('parses nested brackets of any length', () => {
    const deep = `${'('.repeat(40)}${')'.repeat(40)}()`;
    expect([deep, `${deep})`, ''].map((word) => acceptance('cfg', [], word, BALANCED)[0])).toEqual([true, false, true]);
  });

  test('brackets, order and repeats make no new value', () => {
    const algebra = builtinLanguage('cfg').bind(instanceOf([]), []);
    const [one, same, other] = [
      'production1(concat(concat("a", epsilon), union(N1, "b")))',
      'productions(production1(concat("a", "b")), production1(union(concat("a", N1), concat("a", "b"))))',
      'production2(concat("a", union(N1, "b")))',
    ].map((text) => valueOf(algebra, termOf(text)));
    expect([one === same, one === other]).toEqual([true, false]);
  });

  test('stays small and exact where multiplying out would explode', () => {
    const examples = ['a'.repeat(63) + 'b', 'a'.repeat(64), 'a'.repeat(65), 'c'].map((input, index) => ({
      input,
      output: index < 2,
    }));
    const open = builtinLanguage('cfg').open(instanceOf(examples), examples);
    let body = valueOf(open, term('union', term('"a"'), term('"b"')));
    const verdicts = Array.from({ length: 40 }, () =>
      open.right(open.kernel('production1')((body = open.kernel('concat')(body, body)))),
    );
    expect(verdicts.flatMap((right, index) => (right ? [2 ** (index + 1)] : []))).toEqual([64]);
    expect(open.bytes()).toBeLessThan(100_000);
    // An undefined value here would let the size of a body prove `unsolved`.
    expect(() => open.decode('body', body)).toThrow(LimitReached);
  });

  test('a part that was not multiplied out may be recursive', () => {
    const eight = Array(8)
      .fill('union("a", union("b", N1))')
      .reduce((left, right) => `concat(${left}, ${right})`);
    const grammar = `production1(union("c", concat("(", ${eight})))`;
    const words = ['((cabababaabababa', '((cabababaababab', '(((ccccccccabababaabababa'];
    expect(words.map((word) => acceptance('cfg', [], word, grammar)[0])).toEqual([true, false, true]);
  });

  test('shows a grammar to user operators as the right sides of each nonterminal', () => {
    const examples = [{ input: '', output: true }];
    const open = builtinLanguage('cfg').open(instanceOf(examples), examples);
    expect(open.decode('grammar', valueOf(open, termOf(BALANCED)))).toEqual([[[[], ['(', 'N1', ')', 'N1']], []]]);
    expect(open.decode('body', open.encode('body', [[['N3']]]))).toEqual([undefined]);
  });

  test('takes the number of nonterminals, and wants digits in quotes', () => {
    expect(builtinLanguage('cfg', ['3']).signature.operators.map(({ name }) => name)).toContain('production3');
    expect(() => builtinLanguage('cfg', ['0', '1'])).toThrow('in quotes');
    expect(() => builtinLanguage('cfg', ['0'])).toThrow('from 1 to 9');
  });

  test('writes a grammar as productions', () => {
    const grammar = termOf(
      `productions(production2(concat(union("a", N1), N2)), productions(${BALANCED}, production1(N2)))`,
    );
    expect(builtinLanguage('cfg').notation(grammar, instanceOf([]))).toBe(
      'N1 -> ε | "(" N1 ")" N1 | N2; N2 -> ("a" | N1) N2',
    );
  });
});
