import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bindInstance } from '../../../server/src/learner/joint-algebra.js';
import { Budget } from '../../../server/src/support/budget.js';
import { groupBy } from '../../../server/src/support/maps.js';
import { Allowance } from '../../../server/src/synthesis/decide/allowance.js';
import { searchChains } from '../../../server/src/synthesis/decide/chain-search.js';
import { contradictions } from '../../../server/src/synthesis/decide/contradictions.js';
import { decide } from '../../../server/src/synthesis/decide/decide.js';
import { Derivations } from '../../../server/src/synthesis/decide/derivations.js';
import { searchWithFixedHelpers } from '../../../server/src/synthesis/decide/fixed-helpers.js';
import { drawLargeRules } from '../../../server/src/synthesis/decide/large-rules.js';
import { relaxationFor } from '../../../server/src/synthesis/decide/relaxations.js';
import { flatDsl } from '../../../server/src/synthesis/decide/union-dsl.js';
import type { Setting } from '../../../server/src/synthesis/setting.js';
import { costOf, withCost, type SortedSymbol } from '../../../server/src/trees/grammar.js';
import { ANY } from '../../../server/src/trees/meta-grammar.js';
import { printTerm, term } from '../../../server/src/trees/term.js';
import { checkTasks, synthesisTasks } from '../../support/arbitraries.js';
import { bruteMember, bruteScore, bruteSynthesize, type PlainSynthesis } from '../../support/brute-force.js';
import { toSetting } from '../../support/plain-setting.js';
import { randomExpression } from '../../support/random-grammars.js';
import { randomInstance, randomTerm } from '../../support/random-languages.js';
import { Random } from '../../support/random.js';

/** The same task with at most `most` rules for the start, and one for each other nonterminal. */
function withFewRules(task: PlainSynthesis, most: number): PlainSynthesis {
  const firsts = task.meta.lines.filter(({ lhs }, index, all) => lhs !== all[index - 1]?.lhs);
  const lines = firsts.map((line, index) => ({ ...line, min: Math.min(line.min, 1), max: index === 0 ? most : 1 }));
  return { ...task, meta: { ...task.meta, lines } };
}

const OPTIONS = { form: 'lines', require: 'all', baseGrammar: false } as const;

describe('the search over chains', () => {
  const monadic = { ...OPTIONS, monadic: true, maxInstances: 4 };
  const ruleCounts = fc.integer({ min: 1, max: 3 });

  test.each([{}, { costs: true }, { form: 'raw' as const }])('agrees with brute force, with %o', (options) => {
    const verdicts = new Set();
    fc.assert(
      fc.property(synthesisTasks({ ...monadic, ...options }), ruleCounts, (drawn, most) => {
        const task = 'form' in options ? drawn : withFewRules(drawn, most);
        const finding = searchChains(toSetting(task), new Budget());
        verdicts.add(finding?.verdict);
        if (finding?.verdict === 'none') expect(bruteSynthesize(task).best).toBeUndefined();
        if (finding?.verdict !== 'found') return;
        const dsl = { nonterminals: task.meta.nonterminals, rules: finding.rules };
        expect(bruteMember(task.plain.signature, task.meta, dsl)).toBe(true);
        expect(bruteScore(task, dsl).solved).toBe(task.instances.length);
      }),
      { seed: 21, numRuns: 80 },
    );
    expect([...verdicts].sort()).toEqual(['found', 'none', undefined]);
  });

  test('never says none of instances that a planted DSL solves', () => {
    const linkCounts = new Set();
    fc.assert(
      fc.property(checkTasks({ ...monadic, maxInstances: 1 }), fc.nat(), ({ plain, goal, order, dsl: drawn }, seed) => {
        const random = new Random(seed);
        const { nonterminals } = drawn;
        const leaves = plain.signature.operators.filter(({ params }) => params.length === 0);
        const unary = plain.signature.operators.filter(({ params }) => params.length === 1);
        const chainOver = (ends: readonly SortedSymbol[]) => randomTerm(random, [...unary, ...ends], 'int', 3);
        const links = random.list(0, 2, () => term(random.pick(['f', 'g']), term('S')));
        const bodies = [...random.list(1, 3 - links.length, () => chainOver(leaves)), ...links];
        const rules = bodies.map((rhs) => withCost({ lhs: 'S', rhs }, random.int(1, 3)));
        const candidates = random.list(12, 12, (index) =>
          randomInstance(random, plain, `i${index}`, randomExpression(random, rules, term('S'), 6)),
        );
        const { solves } = bruteScore({ plain, goal, order, instances: candidates }, { nonterminals, rules });
        const instances = candidates.filter((_, index) => solves[index]);
        fc.pre(instances.length > 0);
        const lines = [{ lhs: 'S', min: 1, max: rules.length, from: [term(ANY)], cost: { min: 1, max: 3 } }];
        const meta = { nonterminals, lines, productions: [] };
        const finding = searchChains(toSetting({ plain, goal, order, instances, meta, require: 'all' }), new Budget());
        expect(finding?.verdict).not.toBe('none');
        if (finding?.verdict !== 'found') return;
        linkCounts.add(finding.rules.filter(({ rhs }) => printTerm(rhs).includes('S')).length);
      }),
      { seed: 26, numRuns: 200 },
    );
    expect([...linkCounts].sort()).toEqual([0, 1, 2]);
  });

  test('over all rules, says none only where the procedure without it finds nothing', () => {
    const outcomes = new Set();
    fc.assert(
      fc.property(synthesisTasks({ ...monadic, macros: true, costs: true }), ruleCounts, (drawn, most) => {
        const few = withFewRules(drawn, most);
        const lines = few.meta.lines.map((line, index) => (index === 0 ? { ...line, from: [term(ANY)] } : line));
        const task = { ...few, meta: { ...few.meta, lines } };
        if (searchChains(toSetting(task), new Budget())?.verdict !== 'none') return;
        const { verdict } = decide(toSetting(task, ['chains']), task.instances.length, new Budget(300_000));
        outcomes.add(verdict);
        expect(verdict).not.toBe('found');
      }),
      { seed: 22, numRuns: 60 },
    );
    expect(outcomes).toContain('none');
  });
});

test('the sets that fixed rules derive solve just the instances that brute force says', () => {
  const verdicts = new Set();
  fc.assert(
    fc.property(checkTasks({ macros: true, costs: true, baseGrammar: false }), (task) => {
      const { dsl, goal, order } = task;
      const meta = {
        nonterminals: dsl.nonterminals,
        lines: [{ lhs: 'S', min: 1, max: 1, from: [term(ANY)] }],
        productions: [],
      };
      const { language, instances } = toSetting({ ...task, meta, require: 'all' });
      const helpers = new Map(dsl.nonterminals.map(({ name }) => [name, dsl.rules.filter(({ lhs }) => lhs === name)]));
      const solves = new Budget().attempt(200_000, (part) =>
        instances.map((instance) => {
          const derivations = new Derivations(
            bindInstance(language, instance, goal),
            helpers,
            goal,
            order,
            new Allowance(part),
          );
          return derivations.solves(derivations.operation(dsl.rules[0].lhs, 0)([]));
        }),
      );
      const expected = bruteScore(task, dsl);
      if (!solves || !expected.certain) return;
      expect(solves).toEqual(expected.solves);
      for (const each of solves) verdicts.add(`${goal} ${each}`);
    }),
    { seed: 29, numRuns: 400 },
  );
  expect(verdicts.size).toBe(6);
});

describe('the search with fixed helpers', () => {
  const search = (task) => new Budget().attempt(200_000, (part) => searchWithFixedHelpers(toSetting(task), part));
  const withMacros = { ...OPTIONS, macros: true, maxInstances: 3 };

  test.each([{}, { monadic: true }, { costs: true }, { form: 'raw' as const }])(
    'agrees with brute force, with %o',
    (options) => {
      const verdicts = new Set();
      fc.assert(
        fc.property(synthesisTasks({ ...withMacros, ...options }), (task) => {
          const finding = search(task);
          verdicts.add(finding?.verdict);
          if (finding?.verdict === 'none') expect(bruteSynthesize(task).best).toBeUndefined();
          if (finding?.verdict !== 'found') return;
          const dsl = { nonterminals: task.meta.nonterminals, rules: finding.rules };
          expect(bruteMember(task.plain.signature, task.meta, dsl)).toBe(true);
          const { solved, certain } = bruteScore(task, dsl);
          if (certain) expect(solved).toBe(task.instances.length);
        }),
        { seed: 27, numRuns: 120 },
      );
      expect([...verdicts].sort()).toEqual(['found', 'none', undefined]);
    },
  );

  test.each([{}, { monadic: true }, { costs: true }])(
    'never says none of what a planted DSL solves, with %o',
    (options) => {
      let found = 0;
      fc.assert(
        fc.property(
          checkTasks({ ...withMacros, ...options, maxInstances: 1 }),
          fc.nat(),
          ({ plain, goal, order, dsl }, seed) => {
            const random = new Random(seed);
            const { nonterminals, rules } = dsl;
            const candidates = random.list(8, 8, (index) =>
              randomInstance(random, plain, `i${index}`, randomExpression(random, rules, term(rules[0].lhs), 6)),
            );
            const { solves } = bruteScore({ plain, goal, order, instances: candidates }, dsl);
            const instances = candidates.filter((_, index) => solves[index]).slice(0, 4);
            fc.pre(instances.length > 0);
            const lines = [...groupBy(rules, ({ lhs }) => lhs)].map(([lhs, own], index) => ({
              lhs,
              min: Number(index === 0),
              max: own.length,
              from: index === 0 ? [term(ANY)] : own.map(({ rhs }) => rhs),
              ...(options.costs && { cost: { min: 1, max: Math.max(...own.map(costOf)) } }),
            }));
            const finding = search({
              plain,
              goal,
              order,
              instances,
              meta: { nonterminals, lines, productions: [] },
              require: 'all',
            });
            expect(finding?.verdict).not.toBe('none');
            if (finding) found++;
          },
        ),
        { seed: 28, numRuns: 120 },
      );
      expect(found).toBeGreaterThan(10);
    },
  );
});

test.each([
  { name: 'lacksSolution', options: { maxInstances: 1 }, most: 2 },
  { name: 'lacksCommonSolution', options: { baseGrammar: false }, most: 1 },
  { name: 'solutionsAllOverfit', options: { goal: 'strict' as const, monadic: true, maxInstances: 2 }, most: 2 },
])('what $name rules out over the flat union, no DSL solves', ({ name, options, most }) => {
  let refuted = 0;
  fc.assert(
    fc.property(
      synthesisTasks({ form: 'lines', require: 'all', macros: true, ownLeaves: true, ...options }),
      (drawn) => {
        const task = withFewRules(drawn, most);
        const setting = toSetting(task);
        const relaxation = relaxationFor(setting);
        const union = flatDsl(setting.space, task.plain.signature);
        if (relaxation?.name !== name || !new Budget().attempt(50_000, (part) => relaxation(setting, union, part)))
          return;
        refuted++;
        expect(bruteSynthesize(task).best).toBeUndefined();
      },
    ),
    { seed: 23, numRuns: 100 },
  );
  expect(refuted).toBeGreaterThan(0);
});

test('instances that clash are solved together by no DSL', () => {
  let pairs = 0;
  fc.assert(
    fc.property(
      synthesisTasks({ form: 'lines', goal: 'adequate', ownLeaves: true }),
      fc.boolean(),
      (drawn, isSingle) => {
        const task = isSingle ? withFewRules(drawn, 1) : drawn;
        expect(contradictions(toSetting(task, ['clashes']), new Budget())).toEqual([]);
        for (const pair of contradictions(toSetting(task), new Budget())) {
          pairs++;
          const instances = pair.map((index) => task.instances[index]);
          expect(bruteSynthesize({ ...task, instances, require: 'all' }).best).toBeUndefined();
        }
      },
    ),
    { seed: 24, numRuns: 100 },
  );
  expect(pairs).toBeGreaterThan(5);
});

test.each([
  ['chains', (setting: Setting, budget: Budget) => ({ rules: undefined, ...searchChains(setting, budget) }).rules],
  ['large rules', drawLargeRules],
])('a DSL found among %s, with any operators, is a member and solves every instance', (_, find) => {
  let found = 0;
  fc.assert(
    fc.property(synthesisTasks({ macros: true, infinite: true, costs: true, baseGrammar: false }), (task) => {
      const rules = new Budget().attempt(60_000, (part) => find(toSetting(task), part));
      if (!rules) return;
      const dsl = { nonterminals: task.meta.nonterminals, rules };
      expect(bruteMember(task.plain.signature, task.meta, dsl)).toBe(true);
      const { solved, certain } = bruteScore(task, dsl);
      if (!certain) return;
      found++;
      expect(solved).toBe(task.instances.length);
    }),
    { seed: 25, numRuns: 40 },
  );
  expect(found).toBeGreaterThan(3);
});
