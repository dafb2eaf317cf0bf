import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decodeText } from '../../server/src/formats/decode-text.js';
import { writeTable } from '../../server/src/formats/fill/write-table.js';
import { readTable } from '../../server/src/formats/table.js';
import { forSeeds } from '../support/builtins.js';

const TEXT = { name: 'T', builtin: { name: 'text', config: {} } } as const;

function sampleOf(bytes: Uint8Array, format = 'csv') {
  return readTable(decodeText(bytes), format, TEXT, undefined, true).samples[0];
}

function written(bytes: Uint8Array, filled, format = 'csv') {
  return Buffer.from(writeTable(bytes, [{ blanks: sampleOf(bytes, format).blanks, filled }]).bytes);
}

const text = (source: string, filled, format = 'csv') => String(written(Buffer.from(source), filled, format));

test('whatever the dialect, only the blank cells change', () => {
  forSeeds(300, (random) => {
    const separator = random.pick([',', ';', '\t']);
    const end = random.pick(['\n', '\r\n', '\r']);
    const [encoding, mark] = random.pick([
      ['utf-8', ''],
      ['utf-8', '\uFEFF'],
      ['utf-16le', '\uFEFF'],
      ['utf-16be', '\uFEFF'],
      ['windows-1252', ''],
    ]);
    const word = (letters: string) => `é${random.list(0, 4, () => random.pick([...letters])).join('')}z`;
    const quoted = (cell: string) => `"${cell.replaceAll('"', '""')}"`;
    const other = () => (random.chance(0.5) ? quoted(word(`ab "${separator}\n`).replaceAll('\n', end)) : word('ab '));
    const column = random.int(3);
    const row = (cells: string[], output: string) => cells.toSpliced(column, 0, output).join(separator);
    const rows = random.list(2, 6, () => ({ cells: [other(), other()], output: word(`ab"${separator}`) }));
    const blank = rows.map((_, index) => index > 0 && random.chance(0.7));
    const last = random.pick(['', end]);
    const file = (isFilled: boolean) => {
      const lines = rows.map(({ cells, output }, index) =>
        row(cells, blank[index] && !isFilled ? '' : /^[éabz]*$/.test(output) ? output : quoted(output)),
      );
      return iconv.encode(mark + [row(['first', 'second'], 'output'), ...lines].join(end) + last, encoding);
    };
    const outputs = rows.filter((_, index) => blank[index]).map(({ output }) => output);
    expect(written(file(false), outputs).toString('latin1')).toBe(file(true).toString('latin1'));
  });
});

test.each([
  ['=1+1', "'=1+1"],
  ['+44 20', "'+44 20"],
  ['-A1', "'-A1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['  =A1', `'  =A1`],
  ['＝A1', "'＝A1"],
  ['\tA1', "'\tA1"],
  ['=IF(A1,"x")', `"'=IF(A1,""x"")"`],
  ['-1+A1', "'-1+A1"],
  ['-1.5', '-1.5'],
  ['-', '-'],
  ['a=b', 'a=b'],
  ['', '""'],
  [' a', '" a"'],
  [null, ''],
])('the output %j is written as %j', (output, cell) => {
  expect(text('input,output\na,b\nc,\n', [output])).toBe(`input,output\na,b\nc,${cell}\n`);
});

test('a short row gets its separator, and a file that quotes everything its quotes', () => {
  expect(text('input,output\na,b\nc\n', ['d'])).toBe('input,output\na,b\nc,d\n');
  expect(text('"input","output"\n"a","b"\n"c",""\n', ['d'])).toBe('"input","output"\n"a","b"\n"c","d"\n');
  expect(text('\ninput,output\na,b\nc,\n', ['d'])).toBe('\ninput,output\na,b\nc,d\n');
});

test('a space after the separator stays', () => {
  expect(text('input, output\na, b\nc, \n', ['d'])).toBe('input, output\na, b\nc, d\n');
});

test('JSON keeps its layout, and needs no apostrophe', () => {
  const source = '[{"input": "a", "output": "b"},\n {"input": "c", "output": null}, {"input": "e"}]';
  const filled = text(source, ['=d', 'f'], 'json');
  expect(filled).toContain(source.slice(0, source.indexOf('null')));
  expect(JSON.parse(filled).map(({ output }) => output)).toEqual(['b', '=d', 'f']);
});

test('it refuses what it could not write faithfully', () => {
  const legacy = Buffer.from('input,output\né,b\nc,\n', 'latin1');
  expect(() => written(legacy, ['Ω'])).toThrow(/encoding has no "Ω"/);
  expect(() => written(Buffer.concat([legacy, Buffer.from('éé,\n')]), ['a', 'b'])).toThrow(/mixes encodings/);
});
