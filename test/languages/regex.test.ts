import { describe, expect, test } from 'vitest';
import { printRule } from '../../server/src/trees/grammar.js';
import {
  acceptance,
  builtinLanguage,
  expectAgreement,
  forSeeds,
  instanceOf,
  termOf,
  valueOf,
} from '../support/builtins.js';

const known = new WeakMap();

function matches(regex, word) {
  if (!known.has(regex)) known.set(regex, new Map());
  if (!known.get(regex).has(word)) known.get(regex).set(word, byDefinition(regex, word));
  return known.get(regex).get(word);
}

function byDefinition(regex, word) {
  const [a, b] = regex.args;
  const splits = (first, second, from, to) => {
    for (let at = from; at <= to; at++)
      if (matches(first, word.slice(0, at)) && matches(second, word.slice(at))) return true;
    return false;
  };
  switch (regex.symbol) {
    case 'epsilon':
      return word === '';
    case 'dot':
      return word.length === 1;
    case 'union':
      return matches(a, word) || matches(b, word);
    case 'intersection':
      return matches(a, word) && matches(b, word);
    case 'complement':
      return !matches(a, word);
    case 'optional':
      return word === '' || matches(a, word);
    case 'concat':
      return splits(a, b, 0, word.length);
    case 'star':
      return word === '' || splits(a, regex, 1, word.length);
    case 'plus':
      return matches(a, word) || splits(a, regex, 1, word.length - 1);
    default:
      return word === JSON.parse(regex.symbol);
  }
}

const plain = {
  accepts: matches,
  result(regex, word) {
    const ends = [...Array(word.length + 1).keys()];
    return ends.flatMap((from) =>
      ends.filter((to) => to >= from && matches(regex, word.slice(from, to))).map((to) => [from, to]),
    );
  },
};

const randomWord = (random, shortest, longest) =>
  random.list(shortest, longest, () => random.pick(['a', 'a', 'b'])).join('');

describe('regex', () => {
  test('agrees with the definitions, under nested star, intersection and complement', () => {
    forSeeds(60, (random) =>
      expectAgreement(
        random,
        'regex',
        ['"a"'],
        random.list(0, 10, () => randomWord(random, 0, 7)),
        plain,
      ),
    );
  });

  test('agrees with them on words longer than a machine word', () => {
    forSeeds(5, (random) =>
      expectAgreement(random, 'regex', [], [randomWord(random, 0, 33), randomWord(random, 33, 68)], plain, {
        depth: 3,
      }),
    );
  });

  test('joins spans of every length, also past one and two machine words', () => {
    const regex = termOf('concat(concat(star("a"), "b"), plus(concat(star(dot), "a")))');
    const examples = [`${'a'.repeat(32)}baba`, `${'a'.repeat(70)}bba`].map((input) => ({ input, output: true }));
    const open = builtinLanguage('regex').open(instanceOf(examples), examples);
    expect(open.decode('regex', valueOf(open, regex))).toEqual(examples.map(({ input }) => plain.result(regex, input)));
  });

  test('a letter is a code point, and may be named without quotes', () => {
    expect(
      acceptance('regex', ['a', '0'], 'a😀0', 'concat(a, concat(dot, 0))', 'concat(a, concat("😀", "0"))'),
    ).toEqual([true, true]);
    const { leaves, rules } = builtinLanguage('regex', ['0']).vocabulary(instanceOf([{ input: '1"0', output: true }]));
    expect(leaves.map(({ name }) => name)).toEqual(['"\\""', '"1"']);
    expect(rules.map(printRule)).toEqual(['Letter -> 0', 'Letter -> "\\""', 'Letter -> "1"']);
  });

  test('refuses a named leaf that is no letter, and an instance past the limit', () => {
    expect(() => builtinLanguage('regex', ['"ab"'])).toThrow('not a single letter');
    const words = Array.from({ length: 40 }, () => ({ input: 'a'.repeat(1000), output: true }));
    expect(() => builtinLanguage('regex', [], [instanceOf(words)])).toThrow('the limit is 20,000,000 spans');
  });

  test.each([
    ['concat(star(union("0", "1")), concat("0", "1"))', '(0|1)*01'],
    ['intersection(union(epsilon, dot), complement(plus(concat("a", "."))))', '(ε|.)&~((a\\.)+)'],
    ['optional(plus(" "))', '([ ]+)?'],
    ['concat(digit, twice("a"))', '{digit}{twice(a)}'],
  ])('writes %s as %s', (prefix, notation) => {
    expect(builtinLanguage('regex').notation(termOf(prefix), instanceOf([]))).toBe(notation);
  });
});
