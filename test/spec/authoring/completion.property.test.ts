import { expect, test } from 'vitest';
import { standaloneSyntax } from '../../../server/src/spec/syntax/syntax-module.js';
import { accepted } from '../../support/completions.js';
import { EVERY_FORM } from '../sample-specs.js';

const { Parser, Lexer } = standaloneSyntax();

test('no completion is wrong before any token of any form', () => {
  const wrong: string[] = [];
  let tried = 0;
  for (const { startOffset } of Lexer.tokenize(EVERY_FORM).tokens) {
    const source = `${EVERY_FORM.slice(0, startOffset)} ‸\n`;
    for (const { text, end } of accepted(source).values()) {
      // What can be continued has its first fault at the stray character.
      const [{ span }] = Parser.parseSpec(`${text.slice(0, end)} §`).findings;
      if (span.start <= end) wrong.push(text.slice(startOffset - 20, end));
      tried++;
    }
  }
  expect(wrong).toEqual([]);
  expect(tried).toBeGreaterThan(1000);
});
