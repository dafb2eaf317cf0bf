import fc from 'fast-check';
import { expect } from 'vitest';
import { BUILTINS } from '../../server/src/languages/builtins.js';
import { RIGHT } from '../../server/src/languages/language.js';
import { printTerm, subterms, term } from '../../server/src/trees/term.js';
import { Random } from './random.js';

export function builtinLanguage(name, args = [], instances = []) {
  const builtin = BUILTINS.get(name);
  return builtin.create(builtin.configure(args, instances));
}

export function instanceOf(examples, context = undefined) {
  return { name: 'sample', train: examples, test: [], ...(context && { context }) };
}

export function valueOf(algebra, { symbol, args }) {
  return algebra.kernel(symbol)(...args.map((arg) => valueOf(algebra, arg)));
}

/** Reads prefix form: `G(not(p))`. */
export function termOf(text: string) {
  const tokens = text.match(/"(?:[^"\\]|\\.)*"|[^\s(),]+|[(),]/g);
  const next = () => {
    const [symbol, args] = [tokens.shift(), []];
    if (tokens[0] === '(') while (tokens.shift() !== ')') args.push(next());
    return term(symbol, ...args);
  };
  return next();
}

export function forSeeds(runs: number, test: (random: Random) => void) {
  fc.assert(
    fc.property(fc.integer(), (seed) => test(new Random(seed))),
    { seed: 2025, numRuns: runs, endOnFailure: true },
  );
}

export function randomTerm(random, operators, sort, depth) {
  const ofSort = operators.filter((operator) => operator.sort === sort);
  const [leaves, inner] = [
    ofSort.filter(({ params }) => params.length === 0),
    ofSort.filter(({ params }) => params.length > 0),
  ];
  const stops = inner.length === 0 || (leaves.length > 0 && (depth <= 0 || random.chance(0.15)));
  const growing = depth > 0 ? inner : inner.filter(({ params }) => !params.includes(sort));
  const { name, params } = random.pick(stops ? leaves : growing);
  return term(name, ...params.map((param) => randomTerm(random, operators, param, depth - 1)));
}

interface Plain {
  /** A term's result on an input, in the shape of the built-in's view. */
  result?(term, input);
  /** Whether the expression accepts the input, or `undefined` if it is no answer. */
  accepts(term, input);
}

/**
 * Compares a built-in with a plain evaluator on random expressions: results, verdicts, interning, encoding and hooks.
 * The labels are those of one of the expressions, so that right values and true hooks do occur.
 */
export function expectAgreement(random, name, args, inputs, plain: Plain, { depth = 4, context = undefined } = {}) {
  const unlabelled = instanceOf(
    inputs.map((input) => ({ input, output: true })),
    context,
  );
  const language = builtinLanguage(name, args, [unlabelled]);
  const operators = [...language.signature.operators, ...language.vocabulary(unlabelled).leaves];
  const operatorOf = ({ symbol }) => operators.find((operator) => operator.name === symbol);
  const roots = random.list(6, 6, () => randomTerm(random, operators, language.signature.sort, depth));
  const terms = [...new Map(roots.flatMap(subterms).map((each) => [printTerm(each), each])).values()];
  const answers = terms.filter((each) => operatorOf(each).sort === language.signature.sort);
  const verdicts = new Map(answers.map((each) => [each, inputs.map((input) => plain.accepts(each, input))]));
  const intended = verdicts.get(answers.find((each) => !verdicts.get(each).includes(undefined))) ?? [];
  const examples = inputs.map((input, index) => ({ input, output: intended[index] ?? true }));
  const instance = instanceOf(examples, context);
  const [algebra, open] = [language.bind(instance, examples), language.open(instance, examples)];

  const seen = new Map();
  for (const each of terms) {
    const { sort, commutative } = operatorOf(each);
    const [value, shown] = [valueOf(algebra, each), printTerm(each)];
    const results = open.decode(sort, valueOf(open, each));
    if (plain.result) {
      const key = JSON.stringify([sort, results]);
      expect(key, shown).toBe(JSON.stringify([sort, inputs.map((input) => plain.result(each, input))]));
      if (inputs.length > 0) expect(value, shown).toBe(seen.get(key) ?? value);
      seen.set(key, value);
    }
    expect(JSON.stringify(open.decode(sort, open.encode(sort, results))), shown).toBe(JSON.stringify(results));
    if (commutative) expect(valueOf(algebra, term(each.symbol, each.args[1], each.args[0])), shown).toBe(value);
    if (!verdicts.has(each)) continue;
    const wrong = verdicts.get(each).findIndex((verdict, index) => verdict !== examples[index].output);
    expect([algebra.firstWrong(value), algebra.right(value), open.right(valueOf(open, each))], shown).toEqual([
      wrong,
      wrong < 0,
      wrong < 0,
    ]);
    expectHooks(algebra, each, value, valueOf(algebra, roots[0]));
  }
}

function expectHooks(algebra, each, value, other) {
  const args = each.args.map((arg) => valueOf(algebra, arg));
  const reaches = algebra.reaches?.(each.symbol);
  if (reaches) {
    expect([reaches(RIGHT, ...args), reaches(value, ...args), reaches(other, ...args)], printTerm(each)).toEqual([
      algebra.right(value),
      true,
      other === value,
    ]);
  }
  args.forEach((arg, position) => {
    const admits = algebra.admits?.(each.symbol, position) ?? (() => true);
    expect(admits(value, arg) && (admits(RIGHT, arg) || !algebra.right(value)), printTerm(each)).toBe(true);
  });
}

/** Whether each expression, in prefix form, accepts the one input. */
export function acceptance(name, args, input, ...expressions: string[]) {
  const instance = instanceOf([{ input, output: true }]);
  const algebra = builtinLanguage(name, args, [instance]).bind(instance, instance.train);
  return expressions.map((text) => algebra.right(valueOf(algebra, termOf(text))));
}
