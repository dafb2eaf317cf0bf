import { expect, test } from 'vitest';
import { readTraces } from '../../server/src/formats/trace-file.js';
import { FINITE, packTrace } from '../../server/src/languages/ltl/trace.js';
import { forSeeds } from '../support/builtins.js';
import { faultOf } from '../support/data-files.js';

test('with named propositions, a trace without :: is finite', () => {
  expect(readTraces('1,0;1,1\n---\n0,0;0,1::1\n---\nG,F\n---\nq,p')).toEqual({
    kind: 'samples',
    samples: [
      {
        examples: [
          { input: 'q;p,q', output: true, line: 1 },
          { input: ';p:1', output: false, line: 3 },
        ],
        context: { propositions: ['q', 'p'] },
      },
    ],
    warnings: [],
  });
});

test('with a number there, it loops back to step 0, and the target follows', () => {
  expect(readTraces('1,0;0,1\n---\n---\nG,F\n---\n2\n---\nG(x0)').samples).toEqual([
    {
      examples: [{ input: 'x0;x1:0', output: true, line: 1 }],
      context: { propositions: ['x0', 'x1'] },
      target: 'G(x0)',
    },
  ]);
});

test('None there is a depth that is not known, and no proposition', () => {
  expect(readTraces('1;0\n---\n---\nG,F\n---\nNone\n---\nNone').samples).toEqual([
    { examples: [{ input: 'x0;:0', output: true, line: 1 }], context: { propositions: ['x0'] } },
  ]);
});

test('with no fourth section, it warns where the dialects differ', () => {
  expect(readTraces('1;0::1\n---\n0::0').warnings).toEqual([]);
  const { samples, warnings } = readTraces('1;0::1\n---\n0;1');
  expect(samples[0].examples[1].input).toBe(';x0');
  expect(warnings).toEqual([{ message: expect.stringContaining('read as finite'), place: { line: 3 } }]);
});

test("finite traces without names get Scarlet's", () => {
  const names = (step) => readTraces(`${step}\n---`).samples[0].context.propositions;
  expect([names('1,0,1'), names('1,0::0'), names(Array(12).fill(0))[11]]).toEqual([
    ['p', 'q', 'r'],
    ['x0', 'x1'],
    'x11',
  ]);
});

test.each([
  ['1,0;0,2\n---', '1:5: Each value of a step must be 0 or 1, not "2".'],
  ['1,0\n---\n  1,0;1', '3:7: This step has 1 value, but the file has 2 propositions.'],
  ['1;0::2\n---', '1:4: The trace must loop back to a step from 0 to 1, not "2".'],
  ['1;0\n0;1', '2:1: A line --- must follow the positive traces, and there is none.'],
  ['1;0\n---\n---\n0;1', '4:1: This trace comes after the second ---, where the negative traces have ended.'],
  ['1,0\n---\n---\n---\np,p', '5:1: The proposition "p" is listed twice.'],
])('locates the fault in %j', (text, fault) => {
  expect(faultOf(() => readTraces(text))).toBe(fault);
});

test('passes over prose', () => {
  expect(readTraces('Licence\n---\n1. Do as you like.').kind).toBe('other');
});

test('reads what is printed', () => {
  forSeeds(100, (random) => {
    const names = random.shuffle(['p', 'X', 'a b', 'é:;%']).slice(random.int(0, 3));
    const trace = () => {
      const steps = random.list(1, 5, () => names.filter(() => random.chance(0.5)).sort());
      return { steps, loop: random.int(FINITE, steps.length - 1) };
    };
    const print = ({ steps, loop }) =>
      steps.map((step) => names.map((name) => Number(step.includes(name)))).join(';') +
      (loop === FINITE ? '' : `::${loop}`);
    const [good, bad] = [random.list(0, 3, trace), random.list(1, 3, trace)];
    const { examples } = readTraces([...good.map(print), '---', ...bad.map(print), '---', '---', names].join('\n'))
      .samples[0];
    expect(examples).toMatchObject(
      [...good, ...bad].map((each, index) => ({ input: packTrace(each), output: index < good.length })),
    );
  });
});

test('a fourth section of -1 is the depth of samples2LTL', () => {
  expect(readTraces('1;0\n---\n0;0\n---\nG\n---\n-1')).toEqual(readTraces('1;0\n---\n0;0\n---\nG\n---\n2'));
});
