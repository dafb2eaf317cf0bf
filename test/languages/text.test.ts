import { describe, expect, it } from 'vitest';
import { foldCase, titleCase } from '../../server/src/languages/text/characters.js';
import { baseDsl } from '../../server/src/learner/base-dsl.js';
import { learn } from '../../server/src/learner/learn.js';
import { Budget } from '../../server/src/support/budget.js';
import { printRuleWithCost } from '../../server/src/trees/grammar.js';
import { printTerm, subterms } from '../../server/src/trees/term.js';
import { builtinLanguage, forSeeds, instanceOf, randomTerm, termOf, valueOf } from '../support/builtins.js';
import { plainText, randomText } from '../support/plain-text.js';

/** Each row is the inputs and then the output. */
function textTask(...rows: string[][]) {
  const instance = instanceOf(rows.map((row) => ({ input: row.slice(0, -1), output: row.at(-1) })));
  return { instance, language: builtinLanguage('text', ['"-"', '", "', '"e"'], [instance]) };
}

function resultOf(expression: string, input: string) {
  const { language, instance } = textTask([input, '']);
  const algebra = language.open(instance, instance.train);
  const { symbol } = termOf(expression);
  const { sort } = language.signature.operators.find(({ name }) => name === symbol);
  return algebra.decode(sort, valueOf(algebra, termOf(expression)))[0];
}

describe('the operators of text', () => {
  it('agree with a plain evaluator', () => {
    const defined = new Set();
    forSeeds(150, (random) => {
      const inputs = random.list(3, 3, () => [randomText(random, 7), randomText(random)]);
      const { language, instance } = textTask(...inputs.map((row) => [...row, '']));
      const symbols = [...language.signature.operators, ...language.vocabulary(instance).leaves];
      const algebra = language.open(instance, instance.train);
      for (const part of random.list(3, 3, () => randomTerm(random, symbols, 'text', 3)).flatMap(subterms)) {
        const { sort } = symbols.find(({ name }) => name === part.symbol);
        const results = algebra.decode(sort, valueOf(algebra, part));
        expect(algebra.encode(sort, results)).toBe(valueOf(algebra, part));
        if (results.some((result) => result !== undefined)) defined.add(part.symbol);
        if (['token', 'position'].includes(sort)) continue;
        expect(results, `${printTerm(part)} on ${JSON.stringify(inputs)}`).toEqual(
          inputs.map((row) => plainText(part, row)),
        );
      }
    });
    expect(builtinLanguage('text').signature.operators.filter(({ name }) => !defined.has(name))).toEqual([]);
  });

  it.each([
    ['match(x1, word, last)', 'José Mu\u0303oz', 'Mu\u0303oz'],
    ['match(x1, word, first)', 'हिंदी भाषा', 'हिंदी'],
    ['match(x1, phrase, second)', 'Oslo, July 4-6 at 12:30 (late)', 'July 4-6 at 12:30'],
    ['match(x1, number, first)', 'about 5,320.5 or so', '5,320.5'],
    ['match(x1, word, third)', 'two words', undefined],
    ['field(x1, literal("-"), second)', 'a--c', ''],
    ['each(x1, initial, "-")', "éva o'neil иван", 'é-o-и'],
    ['slice(x1, start, left(2))', 'e\u0301👩‍🔬x', 'e\u0301👩‍🔬'],
    ['replace(x1, literal("e"), "-")', 'e\u0301te', 'e\u0301t-'],
    ['title(whole(x1))', "ΟΔΟΣ don't ÉMILE-zola", "Οδος Don't Émile-Zola"],
    ['upper(whole(x1))', 'straße', 'STRASSE'],
  ])('give %s of %j', (expression, input, output) => {
    expect(resultOf(expression, input)).toBe(output);
  });

  it('never change the fold of a character, on which the search from the outputs relies', () => {
    const cased = Array.from({ length: 0x1f000 }, (_, code) => String.fromCodePoint(code)).filter(
      (character) => character.toUpperCase() !== character || character.toLowerCase() !== character,
    );
    const changes = (text) =>
      [text.toUpperCase(), text.toLowerCase(), titleCase(text)].some((other) => foldCase(other) !== foldCase(text));
    expect(cased.filter((character) => changes(character) || changes(`a${character}`))).toEqual([]);
  });
});

describe('the leaves of a text instance', () => {
  const rulesOf = (language, instance) => language.vocabulary(instance).rules.map(printRuleWithCost);

  it('come by kind, and a constant is far dearer while only one example has it', () => {
    const rows = [
      ['Ada (x)', 'Dr. Ada'],
      ['Bo/y', 'Dr. Bo'],
    ];
    const costs = [1, 2].map((count) => {
      const { language, instance } = textTask(...rows.slice(0, count));
      const { rules } = language.vocabulary(instance);
      const kinds = rules.map(({ lhs, rhs }) => `${lhs} ${rhs.symbol}`);
      expect(kinds).toEqual(expect.arrayContaining(['Input x1', 'Bracket "("', 'Punctuation "."', 'Separator ". "']));
      return ['"Dr"', '"Dr. "'].map((name) => rules.find(({ rhs }) => rhs.symbol === name).cost);
    });
    expect(costs).toEqual([
      [8, 16],
      [2, 3],
    ]);
  });

  it('owe nothing to the test', () => {
    const { language, instance } = textTask(['ada', 'Ada']);
    const tested = { ...instance, test: [{ input: ['b;o'], output: 'Secret!' }] };
    expect(rulesOf(language, tested)).toEqual(rulesOf(language, instance));
  });
});

describe('learning text', () => {
  it.each([
    ['x1.match(chunk, last).upper()', ['Ada Byron', 'BYRON'], ['Kurt F. Gödel', 'GÖDEL']],
    ['x2 + ", " + x1.match(initial, first)', ['ada k', 'King', 'King, a'], ['émile', 'Zola', 'Zola, é']],
    ['x1.each(initial).join(".").upper()', ['a big cat', 'A.B.C'], ['old dog', 'O.D']],
    ['"00" + x1', ['1250', '001250'], ['987', '00987']],
    ['if x1.begins(number) then "phone" else "mail"', ['555 01', 'phone'], ['bo7@x.org', 'mail']],
    ['x1[-3:]', ['abcdef', 'def'], ['uvwx', 'vwx']],
    [
      'if x1.has(number, first) then x1.upper() else x1.lower()',
      ...[
        ['Ab1', 'AB1'],
        ['cD', 'cd'],
        ['2eF', '2EF'],
        ['Gh', 'gh'],
        ['iJ3k', 'IJ3K'],
      ],
    ],
  ])('finds %s, and proves it the cheapest', (notation, ...rows) => {
    const { language, instance } = textTask(...rows);
    const { expression, cheapest } = learn(language, instance, baseDsl(language, instance), 'size', new Budget(5e6));
    expect([language.notation(expression, instance), cheapest]).toEqual([notation, true]);
  });

  it('does not count another bracketing of the same pieces as a tie', () => {
    const { language, instance } = textTask(['aA', 'bB', 'cC', 'cC-bB-aA'], ['dDe', 'fF', 'gG', 'gG-fF-dDe']);
    const { expression, ties, allTies } = learn(
      language,
      instance,
      baseDsl(language, instance),
      'size',
      new Budget(5e6),
    );
    expect([language.notation(expression, instance), ties, allTies]).toEqual(['x3 + "-" + x2 + "-" + x1', [], true]);
  });
});
