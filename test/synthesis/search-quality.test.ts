import { describe, expect, test } from 'vitest';
import { Budget } from '../../server/src/support/budget.js';
import { Random } from '../../server/src/support/random.js';
import { ANYTIME_SEARCH } from '../../server/src/synthesis/search/anytime-search.js';
import { Surrogate } from '../../server/src/synthesis/search/surrogate.js';
import { Knowledge } from '../../server/src/synthesis/search/knowledge.js';
import { ShapeReader } from '../../server/src/synthesis/search/shape-reader.js';
import { TaskRun } from '../../server/src/synthesis/task-run.js';
import { SCHEDULE } from '../../server/src/synthesis/thresholds.js';
import { ALL, Workbench } from '../../server/src/synthesis/workbench.js';
import { term } from '../../server/src/trees/term.js';
import { problemsOf } from '../support/spec.js';

/** How many instances the anytime search solves alone, with no complete search beside it, in so many steps. */
async function solvedIn(steps, spec) {
  const [problem] = await problemsOf(spec);
  const run = new TaskRun(problem, { interruption: () => undefined });
  const start = (kind, input) => run.start(kind, ALL, 1, input);
  const searcher = ANYTIME_SEARCH.begin({ setting: run.bench.setting(ALL), effort: 1, start });
  const { firstSteps, growth, mostSteps } = SCHEDULE.turn;
  let best;
  for (let turn = 0, spent = 0; spent < steps && best?.rank.solved !== problem.instances.length; turn++) {
    const given = Math.floor(Math.min(mostSteps, firstSteps * growth ** turn));
    const report = await searcher.turn(given, { best, spent, stalled: false }).end();
    spent += report.spent;
    best = report.candidate ?? best;
  }
  return best?.rank.solved ?? 0;
}

const range = (count) => Array.from({ length: count }, (_, index) => index);

/** Each instance is `[inputs to train on, inputs to test on, target]`. */
function spec(operators, instances, meta) {
  const examples = (inputs, target) => inputs.map((x) => `${x} => ${target(x)};`).join(' ');
  const written = instances.map(
    ([train, test, target], index) =>
      `instance i${index} { train { ${examples(train, target)} } test { ${examples(test, target)} } }`,
  );
  return `
    language L { input x: int; output int; op x: int = x; ${operators} }
    instances Seen for L { ${written.join('\n')} }
    meta Space for L { ${meta} }
    synthesize Main { instances Seen; meta Space; goal strict; order size; require most; }`;
}

/** Unary operators that scramble their argument, so that no two short chains of them mean the same. */
const scramble = (index) => (x) => (x * x * (index + 2) + x + 7 * index + 3) % 1009;
const scramblers = (count) =>
  range(count)
    .map((index) => `op f${index}(a: int): int = (a * a * ${index + 2} + a + ${7 * index + 3}) % 1009;`)
    .join(' ');
const chain = (indexes) => (x) => indexes.reduce((value, index) => scramble(index)(value), x);

const taskOf = (indexes) => [[1, 2], [3, 4], chain(indexes)];

describe('the quality of the anytime search', () => {
  test.each([1, 2, 3])(
    'finds the six pieces that 24 instances share, which a random walk misses: seed %i',
    async (seed) => {
      const random = new Random(seed);
      const pieces = range(6).map((index) => [2 * index, 2 * index + 1]);
      const instances = range(24).map(() => taskOf([...random.pick(pieces), ...random.pick(pieces)]));
      const meta = 'nonterminal S: int; rules S 1..7 from @any size 3;';
      expect(await solvedIn(1_500_000, spec(scramblers(12), instances, meta))).toBe(24);
    },
  );

  test.each([0, 1, 2])('restarts, since no move changes the start and only S%i can solve both', async (best) => {
    const starts = range(3).map((index) => `S${index}`);
    const lists = starts.map(
      (name, index) => `@root(@lhs(${name}, f0(x), ${index === best ? `@lhs(${name}, f1(x), @end)` : '@end'}))`,
    );
    const meta = `${starts.map((name) => `nonterminal ${name}: int;`).join(' ')} Top -> ${lists.join(' | ')};`;
    expect(await solvedIn(150_000_000, spec(scramblers(2), [taskOf([0]), taskOf([1])], meta))).toBe(2);
  });

  test.each([1, 2])('seeds again where the first steps were too few for a solution: seed %i', async (seed) => {
    const random = new Random(seed);
    const instances = range(2).map(() => taskOf(range(6).map(() => random.int(6))));
    const links = range(6).map((index) => `f${index}(Chain)`);
    const meta = `nonterminal S: int; rules S 1..2 from Chain; Chain -> x | ${links.join(' | ')};`;
    expect(await solvedIn(8_000_000, spec(scramblers(6), instances, meta))).toBe(2);
  });

  test.each(['1..12', '1..1000000'])('orders the costs of eight rules of the base, among %s', async (costs) => {
    // On input i, the leaves i and i + 1 agree, and the test wants the first.
    const leaf = (index) => (x) => (x === index || x === index - 1 ? 0 : index + 1);
    const leaves = range(8).map(
      (index) => `op c${index}: int = if x == ${index} || x == ${index - 1} then 0 else ${index + 1};`,
    );
    const instances = range(7).map((index) => [[index], [100], leaf(index)]);
    const meta = `nonterminal S: int; rules S 1..* from @any size 1 cost ${costs}; keep base;`;
    expect(await solvedIn(6_000_000, spec(leaves.join(' '), instances, meta))).toBe(7);
  });

  test('climbs towards a solution that loses, and the more so the closer it comes', async () => {
    const meta = 'nonterminal S: int; rules S 1..* from @any;';
    const [problem] = await problemsOf(spec(scramblers(3), [taskOf([0, 1, 2])], meta));
    const setting = new Workbench(problem).setting(ALL);
    const knowledge = new Knowledge(1);
    const reader = new ShapeReader(setting.language, setting.instances[0], 'size');
    const nested = (...symbols) =>
      symbols.reduceRight((inner, symbol) => (inner ? term(symbol, inner) : term(symbol)), null);
    knowledge.add('solutions', 0, reader.read(nested('f2', 'f1', 'f0', 'x'), knowledge.shapes));
    knowledge.add('overfits', 0, reader.read(nested('x'), knowledge.shapes));
    const surrogate = new Surrogate(setting, knowledge, new Budget());
    const scores = [['x'], ['x', 'f0 S', 'f1 S', 'f2 S'], ['x', 'f0 S', 'f2 f1 S'], ['x', 'f2 f1 f0 S']].map(
      (sides) => {
        const rules = sides.map((side) => ({ lhs: 'S', rhs: nested(...side.split(' ')) }));
        return surrogate.score({ nonterminals: setting.space.nonterminals, rules });
      },
    );
    expect(scores.map(({ solved }) => solved)).toEqual([0, 0, 0, 0]);
    // The smallest DSL has no parse of the solution at all, and would win by its bits alone.
    expect(scores[0].merit).toBeLessThan(scores[2].merit);
    expect(scores[2].merit - scores[1].merit).toBeGreaterThan(0.02);
    expect(scores[3].merit - scores[2].merit).toBeGreaterThan(0.02);
  });
});
