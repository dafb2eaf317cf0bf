import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeDsl, writeMeta, writeRules } from '../../server/src/formats/write-spec.js';
import { printRule } from '../../server/src/trees/grammar.js';
import { term } from '../../server/src/trees/term.js';
import { loadText } from '../support/spec.js';

const CASES = 'test/conformance/cases';

/** Writing groups the rules by their left sides, which changes nothing as long as the start stays first. */
const meaning = (rules) => ({ start: rules[0]?.lhs, rules: new Set(rules.map(printRule)) });
const dslMeaning = ({ nonterminals, rules }) => ({ nonterminals: new Set(nonterminals), ...meaning(rules) });
const metaMeaning = (meta) => ({ ...meta, productions: meaning(meta.productions) });

test('every DSL and meta-grammar of the conformance cases reads back as it was', async () => {
  let blocks = 0;
  for (const name of readdirSync(CASES).filter((file) => /^(?!planted).*(-1|[a-z])\.dsls$/.test(file))) {
    const source = readFileSync(`${CASES}/${name}`, 'utf8');
    const { dsls, metas } = await loadText(source);
    const text = [
      'import "source.dsls";',
      ...dsls.map(({ language, dsl }, index) => writeDsl(`Dsl${index}`, language.name, dsl)),
      ...metas.map(({ language, meta }, index) => writeMeta(`Meta${index}`, language.name, meta)),
    ].join('\n');
    const again = await loadText(text, { 'source.dsls': source });
    expect(again.dsls.map(({ dsl }) => dslMeaning(dsl))).toEqual(dsls.map(({ dsl }) => dslMeaning(dsl)));
    expect(again.metas.map(({ meta }) => metaMeaning(meta))).toEqual(metas.map(({ meta }) => metaMeaning(meta)));
    blocks += dsls.length + metas.length;
  }
  expect(blocks).toBeGreaterThan(15);
});

test('any string stays one leaf, and any word can name a nonterminal', async () => {
  const pieces = fc.constantFrom('"', '\\', '\n', '\r', '\0', '\x1b', '\u2028', '*/', '//', ';}', '$1', '|', 'é', '😀');
  const names = fc.constantFrom('__proto__', 'constructor', 'check', 'dsl', 'start', 'rules', 'in');
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: pieces }), names, async (text, name) => {
      const leaf = JSON.stringify(text);
      const dsl = { nonterminals: [{ name, params: [], sort: 'string' }], rules: [{ lhs: name, rhs: term(leaf) }] };
      const { dsls } = await loadText(`language L = sygus(${leaf});\n${writeDsl('D', 'L', dsl)}`);
      expect(dsls.map((loaded) => loaded.dsl)).toEqual([dsl]);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('long rules go one to a line, and a nonterminal without rules is declared', () => {
  const [a, b] = ['a'.repeat(50), 'b'.repeat(50)];
  const macro = { name: 'M', params: ['int', 'set<int>'], sort: 'int' };
  const nonterminals = [macro, { name: 'S', params: [], sort: 'int' }];
  expect(writeRules({ nonterminals, rules: [a, b, a].map((leaf) => ({ lhs: 'S', rhs: term(leaf) })) })).toEqual([
    'S: int',
    `  -> ${a}`,
    `   | ${b};`,
    'M(int, set<int>): int;',
  ]);
});
