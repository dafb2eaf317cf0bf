import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { quickFixes } from '../../server/src/spec/authoring/quick-fixes.js';
import { CODES } from '../../server/src/spec/codes.js';
import { severityOf } from '../../server/src/spec/findings.js';
import { applyTextEdits, BASE, marked } from '../support/marked-spec.js';
import { loadText } from '../support/spec.js';
import { CASES } from './diagnostic-cases.js';

const findingsOf = ({ analysis }: ReturnType<typeof marked>) => analysis.findingsIn(analysis.root);
const codesOf = async (text: string) => (await loadText(text)).diagnostics.map(({ code }) => code);

describe('each diagnostic', () => {
  test.each(CASES)('$code: $says', ({ code, source, says, fixed, severity = CODES[code], files }) => {
    const spec = marked(source, files);
    const [found, ...others] = findingsOf(spec).filter((finding) => finding.code === code);
    expect(found, JSON.stringify(findingsOf(spec))).toMatchObject({
      span: spec.span,
      message: expect.stringContaining(says),
    });
    expect(severityOf(found)).toBe(severity);
    expect(others).toEqual([]);
    expect(findingsOf(spec).filter((finding) => finding !== found && severityOf(finding) === 'error')).toEqual([]);

    const { root } = spec.analysis;
    const [fix] = quickFixes(spec.analysis, root.rangeOf(spec.span)).filter(
      ({ diagnostics }) => diagnostics?.[0].code === code,
    );
    expect(fix !== undefined).toBe(fixed !== undefined);
    if (!fix) return;
    const text = applyTextEdits(root, Object.values(fix.edit!.changes!)[0]);
    expect(text).toContain(fixed);
    expect(findingsOf(marked(text, files)).filter((finding) => [code, 'syntax'].includes(finding.code))).toEqual([]);
  });

  test('guessed-encoding: a legacy code page is read, and named', async () => {
    const { diagnostics } = await loadText(Buffer.from('language T = ltl;\n// caf\xe9', 'latin1'));
    expect(diagnostics).toMatchObject([
      { code: 'guessed-encoding', severity: 'warning', line: 2, column: 7, sourceLine: '// café' },
    ]);
  });

  test('has a test and a line in the docs, and the docs have no other', () => {
    const codes = Object.keys(CODES).sort();
    expect([...new Set([...CASES.map(({ code }) => code), 'guessed-encoding'])].sort()).toEqual(codes);
    const docs = readFileSync(new URL('../../docs/diagnostics.md', import.meta.url), 'utf8');
    const documented = [...docs.matchAll(/^\| `([a-z-]+)` \| (\w+)/gm)].map(([, code, severity]) => [code, severity]);
    expect(Object.fromEntries(documented)).toEqual(CODES);
  });
});

describe('nothing is reported for', () => {
  test.each([
    [
      'a production shared by two sorts and a macro',
      `meta M for L {
      nonterminal S: bool; nonterminal N: int; nonterminal F(int): bool;
      rules S 1..2 from Body | F(N); rules N 1..1 from Body; rules F 1..1 from Body;
      Body -> big | zero | $1 | less(Body, Body); }`,
    ],
    [
      'left sides from a meta nonterminal',
      `meta M for L {
      nonterminal S: bool; nonterminal F(bool): bool;
      Top -> @root(R); R -> @lhs(Left, Body, R) | @end; Left -> S | F; Body -> big | not($1) | F(big); }`,
    ],
    ['an argument that a macro never uses', 'dsl D for L { S: bool -> Drop(A); Drop(bool): bool -> big; A: bool; }'],
    [
      'fewer rules of any size than instances',
      'meta M for L { nonterminal S: bool; rules S 1..1 from @any; rules S 0..9 from big; }' +
        'synthesize T { instances Tasks; meta M; }',
    ],
    [
      'order size under goal adequate',
      'meta M for L { nonterminal S: bool; rules S 1..1 from @any; }' +
        'synthesize T { instances Tasks; meta M; order size; goal adequate; }',
    ],
  ])('%s', async (_, blocks) => {
    expect(await codesOf(BASE + blocks)).toEqual([]);
  });
});

describe('after a syntax error', () => {
  test('later ones are found too, and nothing that merely follows from them', async () => {
    const { diagnostics, tasks, taskHeads } = await loadText(`language M {
      input x int;
      output int;
      op a: int = let y = x +; y;
      op b: int = x
      op c: int = x;
    }
    instances I for M { instance i { train { 1 -> 2; } } }
    synthesize T { instances I; }`);
    expect(diagnostics.map(({ code, line }) => [code, line])).toEqual([2, 4, 5, 8].map((line) => ['syntax', line]));
    expect(tasks).toEqual([]);
    expect(taskHeads).toMatchObject([{ name: 'T', place: { line: 9 } }]);
  });

  test('an imported file has its own place, and its names are not missed', async () => {
    const { diagnostics } = await loadText('import "a.dsls"; instances I for A { }', {
      'a.dsls': '\nlanguage A == ltl;',
    });
    expect(diagnostics).toMatchObject([
      { code: 'import-has-errors' },
      { code: 'syntax', file: '/project/a.dsls', line: 2, column: 12 },
    ]);
  });
});

test('two imports with one file name are told apart by their paths', async () => {
  const files = { 'a/base.dsls': 'language T = ltl;', 'b/base.dsls': 'language T = ctl;' };
  const { diagnostics } = await loadText('import "a/base.dsls"; import "b/base.dsls"; instances I for T { }', files);
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining('a/base.dsls and b/base.dsls each have') }]);
});
