import { expect, test } from 'vitest';
import { instanceTable } from '../../server/src/cli/show-instances.js';
import { textOf } from '../../server/src/cli/terminal.js';

function shown(...instances) {
  const whole = instances.map((fields) => ({ status: 'generalizes', cost: 1, overfit: null, ...fields }));
  return instanceTable({ goal: 'strict', instances: whole }).map((line) => line.map(textOf).join('').trimEnd());
}

test('columns line up, also with wide and combining characters, and an empty one is left out', () => {
  expect(shown({ name: '交通信号灯', solution: 'p' }, { name: 'cafe\u0301', solution: 'q', cost: 12 })).toEqual([
    'Instance    Status         Cost  Witness',
    '交通信号灯  ✓ generalizes     1  p',
    'cafe\u0301        ✓ generalizes    12  q',
  ]);
});

test('a long witness widens no column, and has its notation below it', () => {
  const long = `${'F('.repeat(20)}p${')'.repeat(20)}`;
  expect(
    shown(
      { name: 'a', solution: 'F(p)', solutionNotation: 'F p' },
      { name: 'b', solution: long, solutionNotation: 'F '.repeat(20) + 'p' },
    ),
  ).toEqual([
    'Instance  Status         Cost  Witness  Notation',
    'a         ✓ generalizes     1  F(p)     F p',
    `b         ✓ generalizes     1  ${long}`,
    `                                 that is ${'F '.repeat(20)}p`,
  ]);
});
