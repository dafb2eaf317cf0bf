import { expect, test } from 'vitest';
import { writeDsl, writeMeta } from '../../server/src/formats/write-spec.js';
import { formatEdits } from '../../server/src/spec/authoring/formatter.js';
import { applyEdits } from '../../server/src/spec/finding.js';
import type { CheckProblem, SynthesisProblem } from '../../server/src/synthesis/problem.js';
import { printRuleWithCost } from '../../server/src/trees/grammar.js';
import { marked } from '../support/marked-spec.js';
import { loadText, problemsOf } from '../support/spec.js';

const HEAD = `language L {
  input n: int; output int;
  op x: int = n; op inc(a: int): int = a + 1;
  grammar { Leaf: int -> x cost 4; }
}
instances I for L { instance a { train { 1 => 2; } test { 2 => 3; } } instance b { train { 1 => 1; } test { 2 => 2; } } }
`;
const DSL = 'dsl D for L { S: int -> M(S) cost 2 | Leaf | x cost 30; M(int): int -> inc($1) cost 5; }';
const META = `meta Space for L {
  nonterminal S: int;
  rules S 1..2 from @any size 2 cost 1..12; rules S 0..1 from x cost 3 size 1; rules S 0..1 from x cost 1;
  keep base;
}`;
const check = async (blocks: string, options = '') =>
  (await problemsOf(`${HEAD}${blocks} check C { instances I; dsl D; ${options} }`))[0] as CheckProblem;

test('rules of a DSL, of a macro and of the language have costs', async () => {
  const { dsl, language } = await check(DSL);
  expect(dsl.rules.map(printRuleWithCost)).toEqual([
    'S -> M(S) cost 2',
    'S -> Leaf',
    'S -> x cost 30',
    'M -> inc($1) cost 5',
  ]);
  expect(language.grammar?.rules.map(printRuleWithCost)).toEqual(['Leaf -> x cost 4']);
});

test('a meta-grammar has ranges of costs and `keep base`, and both read back as written', async () => {
  const first = await check(DSL + META, 'meta Space;');
  expect(first.meta?.lines.map(({ cost }) => cost)).toEqual([{ min: 1, max: 12 }, { min: 3, max: 3 }, undefined]);
  expect(first.meta?.keepBase).toBe(true);
  expect(await check(writeDsl('D', 'L', first.dsl) + writeMeta('Space', 'L', first.meta!), 'meta Space;')).toEqual(
    first,
  );
});

test('`cost`, `keep` and `base` are still names', async () => {
  const { dsl, meta } = await check(
    `dsl D for L { cost: int -> cost cost 2 | inc(keep) | base; keep: int -> cost; base: int -> x; }
     meta M for L { nonterminal cost: int; rules cost 1 from keep | cost cost 2; keep -> base; base -> x; }`,
    'meta M;',
  );
  expect(dsl.rules.slice(0, 2).map(printRuleWithCost)).toEqual(['cost -> cost cost 2', 'cost -> inc(keep)']);
  expect([meta?.keepBase, meta?.productions.length]).toEqual([undefined, 2]);
});

test('the form of the paper writes a cost as `@cost`', async () => {
  const meta = 'meta M for L { nonterminal S: int; Top -> @root(@lhs(S, Body, @end)); Body -> @cost(3, x) | inc(x); }';
  const says = async (rule: string) => {
    const { diagnostics } = await loadText(
      `${HEAD}${meta} dsl D for L { S: int -> ${rule}; } check C { instances I; dsl D; meta M; }`,
    );
    return diagnostics.map(({ message }) => message).join();
  };
  expect([await says('x cost 3'), await says('inc(x)')]).toEqual(['', '']);
  expect(await says('x')).toContain('has S -> x at cost 3, but not at cost 1');
});

test('`require gain` without a meta-grammar is free in form and keeps the base', async () => {
  const tasks = 'synthesize A { instances I; require gain; } synthesize B { instances I; require gain; meta Space; }';
  const [free, bound] = (await problemsOf(HEAD + META + tasks)) as SynthesisProblem[];
  expect([free.require, free.freeForm, free.meta.keepBase, bound.freeForm]).toEqual(['gain', true, true, undefined]);
});

test('a check may say how many instances it needs', async () => {
  expect([(await check(DSL, 'require 1;')).require, (await check(DSL, 'require all;')).require]).toEqual([
    1,
    undefined,
  ]);
});

test('costs are formatted, and `require gain` gets no advice on memorizing', async () => {
  const written = 'meta M for L { nonterminal S: int; rules S 1..* from @any cost 1..3; keep base; }\n';
  const loose = written.replace('cost 1..3', 'cost   1 .. 3 ').replace('keep ', 'keep   ');
  expect(applyEdits(loose, formatEdits(marked(loose).analysis.root, '  '))).toBe(written);
  const codes = async (require: string) =>
    (
      await loadText(`${HEAD}${written} synthesize T { instances I; meta M; order size; require ${require}; }`)
    ).diagnostics.map(({ code }) => code);
  expect([(await codes('most')).sort(), await codes('gain')]).toEqual([['may-not-end', 'room-to-memorize'], []]);
});
