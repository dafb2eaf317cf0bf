import { expect, test } from 'vitest';
import { sequencesFor } from '../../server/src/languages/sequences.js';
import { distinguish } from '../../server/src/learner/distinguish.js';
import { Budget } from '../../server/src/support/budget.js';
import { builtinLanguage, instanceOf, termOf } from '../support/builtins.js';

function told(name, inputs: string[], answer: string, ties: string[], { args = [], budget = new Budget() } = {}) {
  const instance = instanceOf(inputs.map((input) => ({ input, output: true })));
  const language = builtinLanguage(name, args, [instance]);
  const terms = [answer, ...ties].map(termOf);
  const sequences = sequencesFor({ name: 'L', builtin: { name, config: args } }, instance, terms)!;
  return distinguish(language, instance, terms[0], terms.slice(1), sequences, budget).map(
    (example) => example && language.showExample(instance, example),
  );
}

test('a shortest trace tells each tie apart, and an equivalent one has none', () => {
  expect(told('ltl', ['p;q'], 'F(p)', ['G(p)', 'F(F(p))', 'F(q)'])).toEqual([
    '[{}, {p}] => true',
    undefined,
    '[{p}] => true',
  ]);
});

test('the trace is a lasso if the examples are', () => {
  const pair = ['G(F(p))', ['F(G(p))']] as const;
  expect(told('ltl', ['p;p'], ...pair)).toEqual([undefined]);
  expect(told('ltl', ['p;p:0'], ...pair)).toEqual(['([{}, {p}], 0) => true']);
});

test('a word may be empty, or have a letter that no example has', () => {
  expect(told('regex', ['aa'], 'star("a")', ['concat("a", star("a"))', 'star(dot)'])).toEqual([
    '"" => true',
    '"x" => false',
  ]);
});

test('a difference that no short input shows is found near the examples', () => {
  const word = (letters: string) => [...letters].map((letter) => `"${letter}"`).reduce((a, b) => `concat(${a}, ${b})`);
  const [answer, tie] = ['star("g")', '"g"'].map((end) => `concat(${word('abcdef')}, ${end})`);
  expect(told('regex', ['abcdefg'], answer, [tie])).toEqual(['"abcdef" => true']);
});

test('the end of the budget ends the search quietly', () => {
  expect(told('ltl', ['p'], 'F(p)', ['G(p)'], { budget: new Budget(1) })).toEqual([undefined]);
});
