import { expect, test } from 'vitest';
import { MAX_NESTING } from '../../server/src/languages/user/limits.js';
import { SPEC_LIMITS } from '../../server/src/spec/limits.js';
import { BASE } from '../support/marked-spec.js';
import { loadText } from '../support/spec.js';

const body = (text: string) => `language M { input x: int; output int; op f: int = ${text}; }`;
const nested = (open: string, middle: string, close: string, depth: number) =>
  open.repeat(depth) + middle + close.repeat(depth);
const term = (depth: number) => nested('and(big, ', 'big', ')', depth - 1);
const errorsOf = async (text: string, files?: Record<string, string>) =>
  (await loadText(text, files)).diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code);
const chainOfImports = (depth: number) =>
  Object.fromEntries(
    Array.from({ length: depth }, (_, index) => [
      `${index}.dsls`,
      index + 1 < depth ? `import "${index + 1}.dsls";` : '',
    ]),
  );

test.each([
  ['a term', `${BASE}dsl D for L { S: bool -> ${term(SPEC_LIMITS.termDepth)}; }`],
  [
    'a term of a meta-grammar',
    `${BASE}meta M for L { nonterminal S: bool; rules S 1..1 from ${term(SPEC_LIMITS.termDepth)}; }`,
  ],
  ['calls', body(nested('abs(', 'x', ')', SPEC_LIMITS.nesting - 1))],
  ['comprehensions', body(`len(${nested('[1] + [1 for i in 0..1, j in ', '0..1', ']', SPEC_LIMITS.nesting - 2)})`)],
  ['a chain of `else if`', body(`${'if x == 1 then 1 else '.repeat(MAX_NESTING - 2)}0`)],
  ['a chain of `let`', body(`${'let x = x + 1; '.repeat(MAX_NESTING - 2)}x`)],
  ['a sum of products', body(`${'x * x + '.repeat(MAX_NESTING - 2)}x`)],
  ['a chain of `||`', body(`${'x == 1 || '.repeat(MAX_NESTING - 3)}false ? 1 : 0`)],
  ['many comments in a row', `${'//\n'.repeat(150_000)}language T = ltl;`],
])('%s at the limit loads', async (_, text) => {
  expect(await errorsOf(text)).toEqual([]);
});

test.each([
  ['too-deep', 'a term', `${BASE}dsl D for L { S: bool -> ${term(SPEC_LIMITS.termDepth + 1)}; }`],
  ['too-deep', 'open brackets', body('('.repeat(20_000))],
  ['too-deep', 'binders', body(`${'forall i in xs: '.repeat(2000)}x`)],
  ['too-deep', 'a sort', `language M { output ${nested('list<', 'int', '>', 2000)}; }`],
  [
    'too-deep',
    'an example',
    `${BASE}instances I for L { instance i { train { ${nested('[', '1', ']', 20_000)} => true; } } }`,
  ],
  ['too-deep', 'a sum', body(`x${' + x'.repeat(10_000)}`)],
  ['too-deep', 'signs', body(`${'-'.repeat(20_000)}x`)],
  ['too-large', 'tokens', `${'/**/'.repeat(SPEC_LIMITS.tokens)} language`],
  [
    'too-large',
    'ranges',
    `language M { input xs: list<int>; output int; }
    instances I for M { instance i { train { ${'1..900000 => 0;'.repeat(1000)} } } }`,
  ],
  ['too-large', 'characters', ' '.repeat(SPEC_LIMITS.characters + 1)],
])('%s: %s past the limit', async (code, _, text) => {
  expect(await errorsOf(text)).toEqual([code]);
});

test('imports may be as deep as the limit, and no deeper', async () => {
  expect(await errorsOf('import "0.dsls";', chainOfImports(SPEC_LIMITS.importDepth))).toEqual([]);
  expect(await errorsOf('import "0.dsls";', chainOfImports(SPEC_LIMITS.importDepth + 1))).toEqual([
    'import-has-errors',
    'too-deep',
  ]);
});

test('a spec may import as many files as the limit, and no more', async () => {
  const names = Array.from({ length: SPEC_LIMITS.importedFiles + 1 }, (_, index) => `${index}.dsls`);
  const files = Object.fromEntries(names.map((name) => [name, '']));
  expect(await errorsOf(names.map((name) => `import "${name}";`).join('\n'), files)).toEqual(['too-large']);
});

test('a flood of errors is cut short, and still stops the run', async () => {
  const { diagnostics, tasks } =
    await loadText(`${BASE}dsl D for L { S: bool -> ${Array(3000).fill('what').join(' | ')}; }
    synthesize T { instances Tasks; }`);
  expect(diagnostics).toHaveLength(200);
  expect(tasks).toEqual([]);
});
