import { describe, expect, test } from 'vitest';
import { createLanguage } from '../../server/src/languages/create-language.js';
import { termOf, valueOf } from '../support/builtins.js';
import { problemsOf } from '../support/spec.js';

async function load(language, examples) {
  const [problem] =
    await problemsOf(`language L ${language} instances I for L { instance one { train { ${examples} } } }
    synthesize T { instances I; }`);
  return { language: createLanguage(problem.language), instance: problem.instances[0] };
}

async function isRight(text, examples, expression) {
  const { language, instance } = await load(text, examples);
  const algebra = language.bind(instance, instance.train);
  return algebra.right(valueOf(algebra, termOf(expression)));
}

describe('literal examples', () => {
  test.each([
    ['ltl', '[{}, {p, "a b"}] => true; ([{p}, {}], 1) => false;', 'X(F(p))'],
    ['ctl', '([{}, {p}], [(0, 1)]) => true; ([{}, {p}], {(0, 1)}, {0, 1}) => false;', 'EX(p)'],
    ['regex', '"" => true; "ab" => true; "a" => false;', 'star(concat("a", "b"))'],
    ['fo(1)', '([1, 2], [p(1), on]) => true; ([1], [on]) => false;', 'and("on", exists(x, "p(x)"))'],
    [
      'fo',
      '([A(a), B(b, c)], [f(a) == b, k == b]) => true; ([A(a), B(b, c)], [f(a) == b, k == c]) => false;',
      'forall(x, "k = f(x)")',
    ],
  ])('%s reads %s', async (name, examples, expression) => {
    expect(await isRight(`= ${name};`, examples, expression)).toBe(true);
  });

  test.each([
    ['ltl', '[] => true;', 'There must be at least one step. A finite trace is written'],
    ['ltl', '[p] => true;', 'Expected each step to be a set of propositions.'],
    ['ltl', '([{p}], 1) => true;', 'Expected the step to loop back to, from 0 to 0.'],
    ['ltl', '[{p}] => 1;', 'The output must be true or false.'],
    ['modal', '([{p}], [(0, 1)]) => true;', 'Expected a state, from 0 to 0.'],
    ['modal', '([{p}], [], {}) => true;', 'There must be at least one initial state.'],
    ['cfg', '0110 => true;', 'Expected a word in quotes.'],
    ['fo', '([a], [edge(a, b)]) => true;', 'b is not an element of this structure.'],
    ['fo', '([A(a), B(a)], []) => true;', 'The element a is listed twice.'],
    ['fo', '([a, b], [f(a) == b]) => true;', 'gives no value for f(b)'],
    ['fo(2.5)', '([a], []) => true;', 'must be from 1 to 5, not 2.5'],
    ['cfg(1.5)', '"a" => true;', 'must be from 1 to 9, not 1.5'],
  ])('%s refuses %s', async (name, examples, message) => {
    await expect(load(`= ${name};`, examples)).rejects.toThrow(message);
  });
});

describe("user operators see each built-in's view", () => {
  test.each([
    [
      'ltl',
      'op last: formula = {i for i in 0..<len(trace) if i == len(trace) - 1 && loop < 0};',
      '[{}, {p}] => true; [{p}, {}] => false; ([{}, {p}], 0) => false;',
      'F(and(last, p))',
    ],
    [
      'modal',
      'op twice(a: formula): formula = {s for s in 0..<len(labels) if len(successors[s] & a) >= 2};',
      '([{p}, {p}], [(0, 0), (0, 1)]) => true; ([{p}, {}], [(0, 0), (0, 1)]) => false;',
      'twice(p)',
    ],
    [
      'regex',
      'op even(a: regex): regex = {(i, j) for (i, j) in a if (j - i) % 2 == 0 && j <= len(word)};',
      '"aa" => true; "aaa" => false; "ab" => false;',
      'even(star("a"))',
    ],
    [
      'fo(1)',
      'op many(v: variable, a: formula): formula = ([""], if v == 0 && len(a[1]) >= 2 then {[0]} else {});',
      '([a, b, c], [p(a), p(c)]) => true; ([a, b, c], [p(a)]) => false;',
      'many(x, "p(x)")',
    ],
    [
      'cfg(1)',
      'op wrap(a: body): body = {["("] + form + [")"] for form in a};',
      '"(())" => true; "(()" => false;',
      'production1(union(epsilon, wrap(N1)))',
    ],
  ])('%s', async (name, operator, examples, expression) => {
    expect(await isRight(`extends ${name} { ${operator} }`, examples, expression)).toBe(true);
  });
});
