import { expect, test } from 'vitest';
import { readKripke } from '../../server/src/formats/kripke-file.js';
import { makeStructure } from '../../server/src/languages/kripke/structure.js';
import { forSeeds } from '../support/builtins.js';
import { faultOf } from '../support/data-files.js';

/** Lines are separated by spaces here, and `/` stands for `---`. */
const read = (text) => readKripke(text.replaceAll('/', '---').replaceAll(' ', '\n'));

test('reads positives, negatives and the target, and numbers the states from 0', () => {
  expect(read('7 / 7:q,p 3: / 7,3 7,7 / / / 0 / 0:p / 0,0 / / / AG(p)').samples).toEqual([
    {
      examples: [
        { input: { labels: [[], ['p', 'q']], successors: [[], [0, 1]], initial: [1] }, output: true, line: 1 },
        { input: { labels: [['p']], successors: [[0]], initial: [0] }, output: false, line: 11 },
      ],
      target: 'AG(p)',
    },
  ]);
});

test.each([
  ['0 / 0:p / 0,1', '5:3: "1" is not a state of this structure.'],
  ['0 / 0:p 0:q', '4:1: The state 0 is listed twice.'],
  ['0 / 0:p 0,0', '4:1: Expected a state and its propositions, such as 0:p,q, not "0,0".'],
  ['0 / 0:p / 0,0,0', '5:1: Expected an edge, such as 0,1, not "0,0,0".'],
  ['0 / 0:p / 0,0 / 0 / 0:', '7:1: Two lines --- must come between structures, and there is one.'],
  ['0:p / / 0', '1:1: One line --- and the states must follow these initial states.'],
  ['/ / / / / / 0 / 0:p', '9:1: This state comes after the negative structures. Three --- in a row end a part.'],
  [
    `0 / ${Array.from({ length: 10_001 }, (_, state) => `${state}:`).join(' ')}`,
    '10003:1: This structure passes the limit of 10,000 states.',
  ],
])('locates a fault (%#)', (text, fault) => {
  expect(faultOf(() => read(text))).toBe(fault);
});

test('passes over traces', () => {
  expect(read('1::0 / 0::0').kind).toBe('other');
});

test('reads what is printed, also with no edges and with an empty part', () => {
  forSeeds(200, (random) => {
    const structure = () => {
      const labels = random.list(1, 3, () => ['p', 'q'].filter(() => random.chance(0.5)));
      const state = () => random.int(0, labels.length - 1);
      return makeStructure(
        labels,
        random.list(0, 2, () => [state(), state()]),
        random.list(1, 2, state),
      );
    };
    const print = ({ labels, successors, initial }) =>
      [
        initial,
        '/',
        ...labels.map((names, state) => `${state}:${names}`),
        '/',
        ...successors.flatMap((targets, from) => targets.map((to) => [from, to])),
      ].join(' ');
    const good = random.list(0, 2, structure);
    const bad = random.list(good.length === 0 ? 1 : 0, 2, structure);
    const parts = [good, bad].map((structures) => structures.map(print).join(' / / '));
    const { examples } = read([...parts, ...random.pick([[], [''], ['EF(p)']])].join(' / / / ')).samples[0];
    expect(examples.map(({ input, output }) => [input, output])).toEqual(
      [...good, ...bad].map((input, index) => [input, index < good.length]),
    );
  });
});

test('passes over game structures', () => {
  expect(read('0 / 0:p 1: / 0,1:1,0;2,0 1,1:0,1 / 0,1')).toMatchObject({ kind: 'other' });
});

test.each([
  ['0,1\n---\n0:p\n1:\n---\n0,0\n1,1', ['several initial states']],
  ['0\n---\n0:p\n1:\n---\n0,1', ['a state without a successor']],
  ['0\n---\n0:p\n1:\n---\n0,1\n1,1', []],
])('warns where the tool that writes these files means something else (%#)', (text, causes) => {
  expect(readKripke(text).warnings).toEqual(
    causes.map((cause) => ({ message: expect.stringContaining(cause), place: { line: 1 } })),
  );
});
