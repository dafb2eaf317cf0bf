import { describe, expect, test } from 'vitest';
import { RIGHT } from '../../server/src/languages/language.js';
import { FINITE, packTrace, TraceCache } from '../../server/src/languages/ltl/trace.js';
import { printRule } from '../../server/src/trees/grammar.js';
import {
  acceptance,
  builtinLanguage,
  expectAgreement,
  forSeeds,
  instanceOf,
  termOf,
  valueOf,
} from '../support/builtins.js';

const cache = new TraceCache();

/** The truth of a formula at each step, by walking the trace. */
function truths({ symbol, args }, trace) {
  const { steps, loop } = trace;
  const [a, b] = args.map((arg) => truths(arg, trace));
  const future = (step) => [...steps.keys()].slice(step).concat(loop === FINITE ? [] : [...steps.keys()].slice(loop));
  return steps.map((names, step) => {
    switch (symbol) {
      case 'not':
        return !a[step];
      case 'and':
        return a[step] && b[step];
      case 'or':
        return a[step] || b[step];
      case 'implies':
        return !a[step] || b[step];
      case 'X':
        return a[future(step)[1]] ?? false;
      case 'F':
        return future(step).some((later) => a[later]);
      case 'G':
        return future(step).every((later) => a[later]);
      case 'U':
        return b[future(step).find((later) => b[later] || !a[later])] ?? false;
      default:
        return names.includes(symbol);
    }
  });
}

const plain = {
  result: (formula, input) => truths(formula, cache.of({ input })).flatMap((holds, step) => (holds ? [step] : [])),
  accepts: (formula, input) => truths(formula, cache.of({ input }))[0],
};

function randomTrace(random, longest) {
  const density = random.pick([0.02, 0.5, 0.98]);
  const steps = random.list(1, longest, () => ['p', 'q'].filter((name) => random.chance(name === 'p' ? density : 0.1)));
  return packTrace({ steps, loop: random.chance(0.5) ? FINITE : random.int(0, steps.length - 1) });
}

describe('ltl', () => {
  test('agrees with a plain evaluator on short traces, finite and lasso mixed', () => {
    forSeeds(80, (random) =>
      expectAgreement(
        random,
        'ltl',
        ['p', 'q'],
        random.list(0, 12, () => randomTrace(random, 9)),
        plain,
      ),
    );
  });

  test('agrees with it on traces that span several words', () => {
    forSeeds(15, (random) =>
      expectAgreement(
        random,
        'ltl',
        ['p', 'q'],
        random.list(1, 2, () => randomTrace(random, 100)),
        plain,
      ),
    );
  });

  test('X is false at the end of a finite trace, and follows the loop of a lasso', () => {
    const steps = [['p']];
    expect(acceptance('ltl', [], packTrace({ steps, loop: FINITE }), 'X(p)', 'X(not(p))', 'G(p)')).toEqual([
      false,
      false,
      true,
    ]);
    expect(acceptance('ltl', [], packTrace({ steps, loop: 0 }), 'X(p)', 'X(not(p))', 'G(p)')).toEqual([
      true,
      false,
      true,
    ]);
  });

  test('admits rules out an argument that no other argument can mend', () => {
    const examples = [
      { input: 'p', output: true },
      { input: 'q', output: false },
    ];
    const algebra = builtinLanguage('ltl').bind(instanceOf(examples), examples);
    const admitted = (symbol, position) =>
      ['p', 'q'].filter((leaf) => algebra.admits(symbol, position)(RIGHT, algebra.kernel(leaf)()));
    expect([
      admitted('and', 0),
      admitted('or', 1),
      admitted('implies', 0),
      admitted('implies', 1),
      admitted('U', 1),
    ]).toEqual([['p'], ['p'], ['q'], ['p'], ['p']]);
  });

  test("Prop derives the file's propositions, and quotes those that look like other symbols", () => {
    const instance = instanceOf([], { propositions: ['p', 'q', 'X', 'not', 'door open', '__proto__'] });
    const { leaves, rules } = builtinLanguage('ltl', ['p', 'r']).vocabulary(instance);
    expect(leaves.map(({ name }) => name)).toEqual(['q', '"X"', '"not"', '"door open"', '"__proto__"']);
    expect(rules.map(printRule).slice(0, 3)).toEqual(['Prop -> p', 'Prop -> q', 'Prop -> "X"']);
    expect(rules).toHaveLength(6);
  });

  test('without a file, Prop derives the named propositions and those that occur', () => {
    const { rules } = builtinLanguage('ltl', ['r']).vocabulary(instanceOf([{ input: 'q;p', output: true }]));
    expect(rules.map(printRule)).toEqual(['Prop -> r', 'Prop -> p', 'Prop -> q']);
  });

  test('a name may hold the characters that pack a trace', () => {
    const trace = { steps: [['50%', 'a,b;c:d'], []], loop: 1 };
    expect(cache.of({ input: packTrace(trace) })).toEqual(trace);
  });

  test('refuses named leaves that clash', () => {
    expect(() => builtinLanguage('ltl', ['G'])).toThrow('Write "G", in quotes');
    expect(() => builtinLanguage('ltl', ['p', '"p"'])).toThrow('named twice');
  });

  test.each([
    ['G(implies(p, F(q)))', 'G(p -> F q)'],
    ['or(or(p, q), and(not(p), X(G(q))))', 'p | q | (!p & X G q)'],
    ['U(U(p, q), not(U("X", "a b")))', '(p U q) U !("X" U "a b")'],
    ['weak(p, F(q))', 'weak(p, F q)'],
  ])('writes %s as %s', (prefix, notation) => {
    expect(builtinLanguage('ltl').notation(termOf(prefix), instanceOf([]))).toBe(notation);
  });

  test('an undefined result spreads on its own example only, and is never right', () => {
    const examples = [
      { input: 'p;', output: true },
      { input: ';', output: false },
    ];
    const open = builtinLanguage('ltl').open(instanceOf(examples), examples);
    const partial = open.encode('formula', [[0], undefined]);
    expect(open.encode('formula', [[0], [2]])).toBe(partial);
    expect([open.right(valueOf(open, termOf('p'))), open.right(partial), open.firstWrong(partial)]).toEqual([
      true,
      false,
      1,
    ]);
    const negated = open.kernel('not')(partial);
    expect([open.decode('formula', negated), open.firstWrong(negated)]).toEqual([[[1], undefined], 0]);
    expect(open.kernel('not')(negated)).toBe(partial);
    expect(open.inputs(0)).toEqual([[['p'], []], -1]);
  });
});
