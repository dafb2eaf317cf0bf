import { expect, test } from 'vitest';
import { readWords } from '../../server/src/formats/word-file.js';
import { forSeeds } from '../support/builtins.js';
import { faultOf } from '../support/data-files.js';

const wordsIn = (text) =>
  readWords(text).samples[0].examples.map(({ input, output }) => `${output ? '+' : '-'}${input}`);

test('reads bare, quoted and empty words after a title', () => {
  expect(wordsIn('two\ntitle lines\n++\na b\n" a"\n""\n--\nε\n"--"\n“b”\n"\\t\\u0041"')).toEqual([
    '+a b',
    '+ a',
    '+',
    '-',
    '---',
    '-b',
    '-\tA',
  ]);
});

test('makes an example of each expansion of X', () => {
  expect(wordsIn('++\nX1X\n--\n"0X"')).toEqual(['+010', '+011', '+110', '+111', '-00', '-01']);
});

test('takes X for a letter among other letters, and says so unless it is escaped', () => {
  expect(wordsIn('++\nXa\n--\n0')).toEqual(['+Xa', '-0']);
  expect(readWords('++\nXa').warnings).toEqual([
    { message: expect.stringContaining('X was read as a letter'), place: { line: 2 } },
  ]);
  expect(readWords('++\n"\\X0"')).toMatchObject({ samples: [{ examples: [{ input: 'X0' }] }], warnings: [] });
});

test.each([
  ['++\n"ab', '2:1: The quote that opens this word is never closed.'],
  ['++\n"a" "b"', '2:4: Nothing may follow the closing quote. Write one word on each line.'],
  ['++\n"a\\d"', '2:3: \\d is not an escape. Write \\\\ for a backslash.'],
  ['++\n0\n–\n1', '3:1: Write ++ or -- to start a section, or put "–" in quotes for a word.'],
  [`++\n0\n${'X'.repeat(60)}`, '3:1: With this line the file passes the limit of 200,000 words.'],
  [`++\n${'X'.repeat(16)}${'0'.repeat(200)}`, '2:1: With this line the file passes the limit of 10,000,000 letters.'],
  [`++\n${'a'.repeat(1001)}`, '2:1: This word has 1,001 letters, and the limit is 1,000 letters.'],
])('locates a fault (%#)', (text, fault) => {
  expect(faultOf(() => readWords(text))).toBe(fault);
});

test('passes over prose', () => {
  expect(readWords('Written in C++\n--\nthe authors').kind).toBe('other');
});

test('reads what is printed', () => {
  forSeeds(100, (random) => {
    const words = random.list(1, 5, () => random.list(0, 5, () => random.pick([...'aX"\\ \n+-é😀\0'])).join(''));
    expect(wordsIn(['++', ...words.map((word) => JSON.stringify(word).replaceAll('X', '\\X'))].join('\n'))).toEqual(
      words.map((word) => `+${word}`),
    );
  });
});

test('single quotes are quotes only if every word has them', () => {
  const inputs = (text) => readWords(text).samples[0].examples.map(({ input }) => input);
  expect(inputs("++\n'a b'\n‘c’\n--\n''\n'it\\'s'")).toEqual(['a b', 'c', '', "it's"]);
  expect(inputs("++\n'a'\n--\n'a")).toEqual(["'a'", "'a"]);
});

test("reads FOREST's further sections, and none of them as words", () => {
  const text = 'dates\n++\n21/01\n--\n1/1\n-\n+-\n34/12\n**\n([0-9]{2})/[0-9]{2}, $0 <= 31';
  expect(wordsIn(text)).toEqual(['+21/01', '-1/1', '--']);
  expect(readWords(text)).toMatchObject({
    samples: [{ target: '([0-9]{2})/[0-9]{2}, $0 <= 31' }],
    warnings: [{ message: expect.stringContaining('1 word is left out'), place: { line: 7 } }],
  });
});

test.each([
  ['+++\n10-29, 10\n13-59, 13, 59\n--\n8-44', '+10-29|+13-59|-8-44'],
  ['++\n0x1f, 1f\n--\nx\n**\n0x.+', '+0x1f|-x'],
  ['++\nDoe, Jo\n--\nx\n**\n.+, .+', '+Doe, Jo|-x'],
  ['++\n1+1\n--\n**\n1+\n+-', '+1+1|-**|-1+|-+-'],
])("tells FOREST's captures and headings from words (%#)", (text, words) => {
  expect(wordsIn(text).join('|')).toBe(words);
});
