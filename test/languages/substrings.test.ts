import { expect, test } from 'vitest';
import { RegexAlgebra } from '../../server/src/languages/regex/regex-algebra.js';
import { Spans } from '../../server/src/languages/words/spans.js';
import { layOut } from '../../server/src/languages/words/substrings.js';
import { builtinLanguage, forSeeds, randomTerm, valueOf } from '../support/builtins.js';

const examplesOf = (words) => words.map((input) => ({ input, output: true }));

test('a bit for each substring gives the same matches as a bit for each span', () => {
  const { operators, sort } = builtinLanguage('regex', ['"a"', '"😀"']).signature;
  forSeeds(100, (random) => {
    const words = random.list(0, 6, () => random.list(0, 8, () => random.pick(['a', 'a', '😀', 'c'])).join(''));
    const layouts = [layOut(examplesOf(words)), new Spans(examplesOf(words))];
    expect(layouts[0]).not.toBeInstanceOf(Spans);
    const regex = randomTerm(random, operators, sort, 4);
    const [bySubstring, bySpan] = layouts
      .map((layout) => new RegexAlgebra(layout))
      .map((algebra) => algebra.decode(sort, valueOf(algebra, regex)));
    expect(bySubstring).toEqual(bySpan);
  });
});

test('words with many different substrings keep a bit for each span', () => {
  expect(layOut(examplesOf(['abcdefghijklmnopqrstuvwxyz']))).toBeInstanceOf(Spans);
});
