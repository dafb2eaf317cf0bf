import { expect, test } from 'vitest';
import { readFol } from '../../server/src/formats/fol-file.js';
import { makeStructure } from '../../server/src/languages/fo/structure.js';
import { forSeeds } from '../support/builtins.js';
import { faultOf } from '../support/data-files.js';

const SIGNATURE = '(sort A) (sort B) (relation r A B) (relation on) (constant c A) (function f A B)\n';
const model = (label, more = '') => `(model ${label} ((a A) (b B)) (= c a) (= (f a) b) ${more})\n`;
const outputsOf = (text) => readFol(SIGNATURE + text).samples[0].examples.map(({ output }) => output);

test('reads the signature and the models, and leaves axioms aside', () => {
  expect(readFol(`${SIGNATURE}(axiom (forall X A (= X c)))\n${model('-', '(r a b) on (r a b)')}`).samples).toEqual([
    {
      context: {
        sorts: ['A', 'B'],
        relations: [['r', 'A', 'B'], ['on']],
        functions: [
          ['c', 'A'],
          ['f', 'A', 'B'],
        ],
      },
      examples: [
        {
          input: {
            elements: [
              ['A', 'a'],
              ['B', 'b'],
            ],
            facts: [['on'], ['r', 'a', 'b']],
            values: [
              ['c', 'a'],
              ['f', 'a', 'b'],
            ],
          },
          output: false,
          line: 3,
        },
      ],
    },
  ]);
});

test('takes the labels from the constraints alone, if there are any', () => {
  expect(outputsOf(`${model(0)}${model(1)}${model('+')}(constraint (not 0) 1)`)).toEqual([false, true]);
  expect(readFol(SIGNATURE + model('+') + model('odd')).warnings).toEqual([
    { message: expect.stringContaining('"odd"'), place: { line: 3 } },
  ]);
});

test.each([
  [SIGNATURE + model(0), 'no model that is labelled'],
  [`${SIGNATURE}${model(0)}${model(1)}(constraint (implies 0 1))`, 'the constraint on line 4'],
  ['Copyright (c) somebody (unclosed', 'no (sort ...)'],
])('passes over what is no task (%#)', (text, reason) => {
  expect(readFol(text)).toEqual({ kind: 'other', reason: expect.stringContaining(reason) });
});

test.each([
  [model('+', '(r a)'), '2:44: r takes 2 arguments, not 1.'],
  [model('+', '(r b b)'), '2:47: b has the sort B, but r needs A here.'],
  [model('+', '(r a z)'), '2:49: z is not an element of this model.'],
  [model('+', '(s a)'), '2:45: There is no relation s.'],
  ['(model + ((a A) (b B)) (= c a))', '2:1: This model gives no value for f(a).'],
  ['(model + ((a A) (b B) (d B)) (= (f a) b) (= (f a) d))', '2:1: This model gives two values for f(a).'],
  ['(model + ((a A)))', '2:1: This model has no element of the sort B.'],
  ['(model + ((a C)))', '2:14: There is no sort C.'],
  ['(model ((a A)))', '2:1: Expected a label and the elements, as in (model + ((e0 Node) (e1 Node)) facts...).'],
  ['(constant r A)', '2:11: r is declared twice.'],
])('locates the fault in %s', (text, fault) => {
  expect(faultOf(() => readFol(SIGNATURE + text))).toBe(fault);
});

test('reads what is printed, in any order', () => {
  forSeeds(100, (random) => {
    const [as, bs] = [random.list(1, 3, (index) => `a!${index}`), random.list(1, 3, (index) => `b${index}`)];
    const elements = [...as.map((a) => [a, 'A']), ...bs.map((b) => [b, 'B'])];
    const facts = random.list(0, 4, () => ['r', random.pick(as), random.pick(bs)]);
    const values = [['c', random.pick(as)], ...as.map((a) => ['f', a, random.pick(bs)])];
    const list = (items) => `(${items.join(' ')})`;
    const statements = [...facts.map(list), ...values.map((row) => list(['=', list(row.slice(0, -1)), row.at(-1)]))];
    const text = list(['model', '+', list(random.shuffle(elements).map(list)), ...random.shuffle(statements)]);
    expect(readFol(SIGNATURE + text).samples[0].examples[0].input).toEqual(
      makeStructure(new Map(elements), facts, values),
    );
  });
});
