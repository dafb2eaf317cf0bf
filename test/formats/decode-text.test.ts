import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { decodeText, NotTextError } from '../../server/src/formats/decode-text.js';
import { loadContent, SAMPLES } from '../support/data-files.js';

const encode =
  (encoding, addBOM = false) =>
  (text) =>
    iconv.encode(text, encoding, { addBOM });

const ENCODINGS = {
  'a byte-order mark': encode('utf-8', true),
  'UTF-16LE': encode('utf-16le', true),
  'UTF-16BE': encode('utf-16be', true),
  'UTF-16LE without a mark': encode('utf-16le'),
  'UTF-16BE without a mark': encode('utf-16be'),
  'UTF-32': encode('utf-32le', true),
  'Windows-1252': encode('windows-1252'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'a DOS end of file': (text) => Buffer.from(`${text}\x1a`),
};

const LAYOUTS = {
  'blank lines': (text) => `\n${text.replaceAll('\n', '\n\n \n')}`,
  'trailing spaces': (text) => text.replaceAll('\n', ' \t\u00a0\n'),
  indentation: (text) => text.replace(/^/gm, '  '),
  'spaces after commas': (text) => text.replaceAll(',', ', '),
  'no last line end': (text) => text.trimEnd(),
};

describe('decodeText', () => {
  test.each(Object.entries(ENCODINGS))('reads %s', (_, save) => {
    expect(decodeText(save('prix: 5 €\n“cœur”\n'))).toBe('prix: 5 €\n“cœur”\n');
  });

  test('says where it guessed a code page, and only then', () => {
    const warnings = [];
    decodeText(Buffer.from('one\ncafé'), (warning) => warnings.push(warning));
    decodeText(iconv.encode('one\r\ncafé', 'latin1'), (warning) => warnings.push(warning));
    expect(warnings).toEqual([
      { message: expect.stringContaining('Windows-1252 was assumed, with "é"'), place: { line: 2, column: 4 } },
    ]);
  });

  test('keeps the UTF-8 around a stray byte', () => {
    const warnings = [];
    const bytes = Buffer.concat([Buffer.from('\ufeffété\r\n😀 ça, '), iconv.encode('déjà', 'latin1')]);
    expect(decodeText(bytes, (warning) => warnings.push(warning))).toBe('été\n😀 ça, déjà');
    expect(warnings).toMatchObject([{ place: { line: 2, column: 9 } }]);
  });

  test('keeps the letters of any code page apart', () => {
    const bytes = Uint8Array.from({ length: 128 }, (_, index) => 128 + index);
    expect(new Set(decodeText(bytes)).size).toBe(128);
  });

  test.each([
    [[0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0x0d]],
    [[0x1f, 0x8b, 8, 8, 0xa3]],
    [[0, 0, 0, 0]],
  ])('refuses bytes that are no text (%#)', (bytes) => {
    expect(() => decodeText(Uint8Array.from(bytes))).toThrow(NotTextError);
  });
});

test('an error in a file of a legacy code page names that as a possible cause', () => {
  const { errors } = loadContent('regex', 'words', iconv.encode('++\n"表"', 'shift_jis'));
  expect(errors).toMatchObject([{ message: expect.stringMatching(/never closed.*not UTF-8/), place: { line: 2 } }]);
});

describe.each(SAMPLES)('$file', ({ name, file, text }) => {
  test.each([...Object.entries(ENCODINGS), ...Object.entries(LAYOUTS)])('is the same with %s', (_, save) => {
    const { instances } = loadContent(name, file, text);
    expect(instances).toHaveLength(1);
    expect(loadContent(name, file, save(text)).instances).toEqual(instances);
  });
});

// Not SyGuS: its strings are exact code points, so a decomposed accent there is a longer string.
test.each(SAMPLES.filter(({ name }) => name !== 'sygus'))('$file is the same with decomposed accents', (sample) => {
  const { name, file, text } = sample;
  expect(loadContent(name, file, text.normalize('NFD')).instances).toEqual(loadContent(name, file, text).instances);
});
