import { describe, expect, test } from 'vitest';
import { initSpec } from '../../server/src/formats/init/init-spec.js';
import { loadInstances } from '../../server/src/formats/load-instances.js';
import type { LanguageDefinition } from '../../server/src/languages/language.js';
import { definitionOf as builtin } from '../support/data-files.js';
import { memoryFiles } from '../support/memory-files.js';
import { problemsOf, projectFiles } from '../support/spec.js';
import { definitionOf } from '../support/user-language.js';

type Files = Record<string, unknown>;

const LISTS = await definitionOf('input xs: list<int>; output list<int>;');

function written(files: Files, folder: string): Record<string, string> {
  return Object.fromEntries(
    Object.entries(files).map(([name, content]) => [
      `${folder}/${name}`,
      typeof content === 'string' ? content : JSON.stringify(content),
    ]),
  );
}

function load(definition: LanguageDefinition, files: Files, pattern = '.') {
  const loaded = loadInstances({ pattern, train: Infinity }, '/data', definition, memoryFiles(written(files, '/data')));
  return {
    tasks: Object.fromEntries(
      loaded.instances.map(({ name, train }) => [name, train.map(({ input, output }) => [input, output])]),
    ),
    messages: [
      ...[...loaded.errors, ...loaded.warnings].map(({ message }) => message),
      ...loaded.passedOver.map(({ file, reason }) => `${file}: ${reason}`),
    ],
  };
}

function init(files: Files) {
  return initSpec('/project/data', '/project', projectFiles('', written(files, 'data')));
}

async function namesAfterInit(files: Files) {
  const [{ instances }] = await problemsOf(init(files).text, written(files, 'data'));
  return instances.map(({ name }) => name);
}

const task = (name: string, ...pairs: [unknown, unknown][]) => ({ name, examples: pairs.map(([i, o]) => ({ i, o })) });

describe("PROSE's layout", () => {
  const files = {
    'Name.000001/spec.json': { Examples: [{ Input: ['a', 'b'], Output: 'ab' }] },
    'Name.000001/meta.json': { Features: [{ Name: 'Concat' }] },
    'Name.000002/spec.json': {
      Examples: [
        { Input: ['x:1'], Output: '1' },
        { Input: ['z'], Output: null },
        { Input: [null], Output: '' },
        { Input: null, Output: '' },
      ],
    },
    'Name.000002/meta.json': 'not even JSON',
  };

  test.each(['.', '*', '**/*.json', '*/spec.json'])('gives an instance for each folder, from %s', (pattern) => {
    for (const name of ['text', 'sygus']) {
      expect(load(builtin(name), files, pattern)).toEqual({
        tasks: { 'Name.000001': [[['a', 'b'], 'ab']], 'Name.000002': [[['x:1'], '1']] },
        messages: [expect.stringContaining('left out, for a null')],
      });
    }
  });

  test('names a lone task after its folder, and tells apart folders of one name', () => {
    expect(Object.keys(load(builtin('text'), files, 'Name.000001').tasks)).toEqual(['Name.000001']);
    const [first, second] = [files['Name.000001/spec.json'], files['Name.000002/spec.json']];
    const twins = load(builtin('text'), { 'a/T/spec.json': first, 'b/T/spec.json': second }, '**');
    expect(Object.keys(twins.tasks)).toEqual(['a/T', 'b/T']);
  });

  test('passes over the tasks that split a text', () => {
    const split = { 'S/input.txt': 'a,b', 'S/output.json': { Rows: [['a', 'b']] }, 'S/meta.json': {} };
    expect(load(builtin('text'), { ...files, ...split }, '**/*.json').messages.slice(1)).toEqual([
      expect.stringMatching(/output.json: it holds what a PROSE task makes/),
    ]);
    expect(() => init(split)).toThrow('There is no data');
  });

  test('is text for init, which says nothing of meta.json', async () => {
    expect(init(files).text).toContain('= text;');
    expect(init(files).notes.join()).not.toContain('meta');
    expect(await namesAfterInit(files)).toEqual(['Name.000001', 'Name.000002']);
  });
});

describe('a list of tasks', () => {
  const tasks = [{ type: { input: 'list-of-int' }, ...task('tail', [[1, 2], [2]]) }, task('none', [[], []])];

  test.each([
    ['as a list', tasks],
    ['one to a line', tasks.map((each) => JSON.stringify(each)).join('\n')],
    ['under a key', { version: 1, tasks }],
    [
      'with other keys',
      [
        { id: 'tail', train: [{ input: [1, 2], output: [2] }], test: [] },
        { title: 'none', data: [{ inputs: [[]], output: [] }] },
      ],
    ],
  ])('gives an instance for each, %s', (_, content) => {
    expect(load(LISTS, { 'a.json': content })).toEqual({
      tasks: { none: [[[[]], []]], tail: [[[[1, 2]], [2]]] },
      messages: [],
    });
  });

  test('numbers the tasks that have no name of their own', () => {
    const content = [task('a', [[1], [1]]), task('a', [[1], [2]]), task('', [[1], [3]])];
    expect(Object.keys(load(LISTS, { 'a.json': content }).tasks)).toEqual(['a', 'a (2)', 'task 3']);
  });

  test('names a task without examples', () => {
    expect(load(LISTS, { 'a.json': [tasks[0], { name: 'b' }] }).messages).toEqual([
      'Task 2 of the list has no list under "examples".',
    ]);
  });

  test('may differ in the number of inputs, for a built-in', () => {
    const content = [
      { name: 'one', examples: [{ input: ['a'], output: 'A' }] },
      { name: 'two', examples: [{ input: ['a', 'b'], output: 'ba' }] },
    ];
    expect(load(builtin('text'), { 'a.json': content }).tasks).toEqual({
      one: [[['a'], 'A']],
      two: [[['a', 'b'], 'ba']],
    });
  });

  test('leaves out a task with other inputs than a user language', async () => {
    const content = [[[1], 1], [[1]]].map((inputs) => ({ examples: [{ inputs, output: 1 }] }));
    expect(load(await definitionOf('input xs: list<int>, n: int; output int;'), { 'a.json': content })).toEqual({
      tasks: { 'task 1': [[[[1], 1], 1]] },
      messages: ['The task "task 2" is left out, as it has other inputs than the language.'],
    });
  });

  test('is not seen in examples that have an input named data', async () => {
    const language = await definitionOf('input data: list<list<int>>; output int;');
    expect(load(language, { 'a.json': [{ data: [[1]], size: 1 }] }).tasks).toEqual({ a: [[[[[1]]], 1]] });
  });
});

describe('tasks of several sorts', () => {
  const mixed = [
    task('empty?', [[], true], [[1], false]),
    task('range', [2, [0, 1]], [0, []]),
    task(
      'reverse',
      [
        [1, 2],
        [2, 1],
      ],
      [[], []],
    ),
    task('size', [[4, 4], 2], [[], 0]),
    task('sum', [[4, 4], 8], [[], 0]),
    task('tail', [[1, 2], [2]], [[3], []]),
    task('twice', [[1], [1, 1]], [[], []]),
  ];

  test('in one file: init takes the commonest, and names the others', async () => {
    expect(await namesAfterInit({ 'a.json': mixed })).toEqual(['reverse', 'tail', 'twice']);
    expect(init({ 'a.json': mixed }).notes.slice(1)).toEqual([
      'a.json: The task "empty?" is left out, as it has Booleans in column "output", where the language takes list<int>.',
      'a.json: The task "range" is left out, as it has numbers in column "xs", where the language takes list<int>.',
      'a.json: 2 tasks are left out, as they have numbers in column "output", where the language takes list<int>: "size" and "sum".',
    ]);
  });

  test.each([
    ['json', ({ examples }) => examples],
    [
      'csv',
      ({ examples }) =>
        ['input;output', ...examples.map(({ i, o }) => [i, o].map((v) => JSON.stringify(v)).join(';'))].join('\n'),
    ],
  ] as [string, (each: (typeof mixed)[number]) => unknown][])('in a folder of .%s files', async (extension, write) => {
    const files = Object.fromEntries(mixed.map((each) => [`${each.name}.${extension}`, write(each)]));
    expect(await namesAfterInit(files)).toEqual(['reverse', 'tail', 'twice']);
    expect(init(files).notes).toContain(
      'Passed over, each because it has numbers in column "output", where the language takes list<int>: ' +
        `size.${extension}, sum.${extension}.`,
    );
  });

  test('in a table with a column of tasks', async () => {
    const files = { 'a.csv': 'task,x,output\nodd,1,true\nodd,2,false\nnext,1,2\nnext,5,6\nsame,3,3\nsame,7,7' };
    expect(await namesAfterInit(files)).toEqual(['next', 'same']);
    expect(init(files).notes.at(-1)).toContain('The task "odd" is left out, as it has Booleans');
  });

  test('for sygus, which takes the commonest sort from the data', () => {
    const content = [task('a', ['x', 'xx']), task('b', ['x', 1]), task('c', ['y', '']), task('d', ['x', ['x']])];
    const { tasks, messages } = load(builtin('sygus'), { 'a.json': content });
    expect(Object.keys(tasks)).toEqual(['a', 'c']);
    expect(messages).toEqual([
      expect.stringContaining('"b" is left out, as it has outputs of sort int'),
      expect.stringContaining('"d" is left out, as it has lists of text'),
    ]);
  });

  test('a slip in one cell is an error, and so is another sort in the only file', () => {
    const slip = task('slip', [[1], [1]], [[2], 2]);
    for (const content of [[mixed[2], slip], [mixed[3]]]) {
      expect(load(LISTS, { 'a.json': content })).toEqual({
        tasks: {},
        messages: ['In column "output", a value of sort list<int> is needed, but this row has 2.'],
      });
    }
  });
});

describe('init', () => {
  test.each([
    [
      'grids',
      'a.json',
      { train: [{ input: [[1], [0]], output: [[0], [1]] }] },
      'lists of lists of numbers in column "output"',
    ],
    ['objects', 'a.json', [{ input: 'a', output: { name: 'a' } }], 'objects in column "output"'],
    [
      'nested lists in CSV',
      'a.csv',
      'input;output\n[[1], [2]];[1]\n[[3]];[3]',
      'lists of lists of numbers in column "input"',
    ],
    ['an address book', 'a.csv', 'name,city\nAda,London\nKurt,Brno\nEmmy,Erlangen', 'do not look like examples'],
    ['ages', 'a.csv', 'name,age\nAda,36\nKurt,71\nEmmy,53', 'do not look like examples'],
    [
      'settings',
      'a.json',
      {
        name: 'x',
        links: [
          { rel: 'up', href: 'b' },
          { rel: 'top', href: 'c' },
        ],
      },
      'do not look like examples',
    ],
    ['an event log without labels', 'a.csv', 'case,activity\n1,a\n1,b\n2,a', 'an event log with no column "label"'],
    [
      'labels as keys',
      'a.json',
      { positive: [[1, 0]], negative: [[0, 0]] },
      '"positive" looks like a part of one task',
    ],
    ['inputs apart from outputs', 'a.json', { inputs: [[1, 2]], outputs: [[2, 1]] }, 'looks like a part of one task'],
    [
      'rows without names',
      'a.json',
      [
        ['ada', 'x'],
        ['kurt', 'y'],
      ],
      'do not look like examples',
    ],
    ['a broken file of words', 'a', '// examples\n"1",+\n"2" +', 'An example is a word in quotes'],
  ])('refuses %s', (_, name, content, message) => {
    expect(() => init({ [name]: content })).toThrow(message);
  });

  test.each([
    ['a guessed output', 'name,short\nAda Byron,Dr A.B.\nkurt weil,Dr K.W.'],
    ['digits that get a layout', 'number,output\n5551234,555-1234\n5559876,555-9876'],
    ['text in brackets', 'line,output\n[a] b [c],b\n[d] e [f],e'],
  ])('takes %s for text', (_, content) => {
    expect(init({ 'a.csv': content }).text).toContain('= text;');
  });

  test('says when it has guessed the output', () => {
    expect(init({ 'a.csv': 'x,y\n1,2\n2,4' }).notes.join()).toContain('the last one, column "y", was taken');
    expect(init({ 'a.csv': 'x,result\n1,2\n2,4' }).notes.join()).not.toContain('the last one');
  });
});
