import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { initSpec } from '../../server/src/formats/init/init-spec.js';
import { createLanguage } from '../../server/src/languages/create-language.js';
import type { SynthesisProblem } from '../../server/src/synthesis/problem.js';
import { runTask } from '../../server/src/synthesis/run-task.js';
import { problemsOf, projectFiles } from '../support/spec.js';

type Files = Record<string, string>;

/** Writes a spec for the folder, and loads it. */
async function init(files: Files, folder = '/project/data') {
  const { text, notes } = initSpec(folder, '/project', projectFiles('', files));
  const [problem] = (await problemsOf(text, files)) as SynthesisProblem[];
  const names = (instances = problem.instances) => instances.map(({ name }) => name);
  return { text, notes, problem, seen: names(), holdout: names(problem.holdout ?? []) };
}

function fourOf(extension: string, text: string, folder = 'data'): Files {
  return Object.fromEntries([...'abcd'].map((name) => [`${folder}/${name}${extension}`, text]));
}

const TRACES = readFileSync('examples/new-traces/kettle.trace', 'utf8');
const WORDS = 'Starts with 0\n++\n0\n01\n00\n--\n1\n10\n11\n';
const KRIPKE = '0\n---\n0:p\n1:q\n---\n0,1\n1,1\n---\n---\n---\n0\n---\n0:q\n---\n0,0\n';
const FOL = '(sort Node)\n(relation edge Node Node)\n(model + ((a Node)) (edge a a))\n(model - ((a Node)))\n';
const SYGUS = `(set-logic SLIA)
  (synth-fun f ((s String)) String ((S String) (I Int)) ((S String (s (str.at S I))) (I Int (0 1))))
  (constraint (= (f "ab") "a")) (constraint (= (f "cd") "c")) (check-synth)`;

describe('a folder', () => {
  test.each([
    ['ltl', '.trace', TRACES],
    ['ltl', '.txt', TRACES],
    ['regex', '', WORDS],
    ['regex', '.TXT', WORDS],
    ['ctl', '.sp', KRIPKE],
    ['fo', '.fol', FOL],
    ['sygus', '.sl', SYGUS],
    ['sygus', '.jsonl', '{"in": "Ada King", "out": "Ada"}\n{"in": "Al Bo", "out": "Al"}'],
    ['sygus', '.csv', 'name,output\nAda Lovelace,A\nKurt Gödel,K\nAl Bo,A'],
  ])('of %s files that end in "%s" is split in halves', async (builtin, extension, text) => {
    const { problem, seen, holdout } = await init({ ...fourOf(extension, text), 'data/LICENSE': 'Free to use.' });
    expect([problem.language.builtin?.name, seen.length, problem.require]).toEqual([builtin, 2, 'most']);
    expect([...seen, ...holdout].sort()).toEqual([...'abcd']);
    expect(problem.instances.every(({ train, test: tests }) => train.length > 0 && tests.length > 0)).toBe(true);
  });

  test('keeps the holdout that it has, and names what is left out', async () => {
    const { seen, holdout, notes } = await init({
      'data/set/train/x/a.trace': TRACES,
      'data/set/b.TRACE': TRACES,
      'data/set/Holdout/c.trace': TRACES,
      'data/w': WORDS,
    });
    expect([seen.sort(), holdout]).toEqual([['a', 'b'], ['c']]);
    expect(notes.at(-1)).toBe('Left out, as data of another kind: w.');
  });

  test('may have any name, and lie anywhere', async () => {
    const folder = '/other/runs [old] "é*": {a,b}';
    const files = fourOf('.trace', TRACES, folder);
    expect((await init(files, folder)).seen).toHaveLength(2);
    const absolute = initSpec(folder, undefined, projectFiles('', files)).text;
    expect(absolute).toContain('from "/other/');
    expect((await problemsOf(absolute, files))[0].instances).toHaveLength(2);
  });

  test('with one table is divided by a first column that comes in blocks', async () => {
    const table = readFileSync('examples/loops.csv', 'utf8');
    const { seen, notes } = await init({ 'data/loops.csv': table });
    expect([seen, notes[1]]).toEqual([['copy', 'countdown', 'double'], expect.stringContaining('The column "loop"')]);
    expect((await init({ 'data/loops.csv': `${table}copy,0,0,0,yes` })).seen).toEqual(['loops']);
  });

  test('may be one file', async () => {
    const { seen, text } = await init(
      { ...fourOf('.trace', TRACES), 'data/[x].trace': TRACES },
      '/project/data/[x].trace',
    );
    expect([seen, text]).toEqual([['[x]'], expect.stringContaining('from "data/[x].trace"')]);
  });

  test('names the files that it passes over', async () => {
    const { notes } = await init({ ...fourOf('', WORDS), 'data/LICENSE': 'Free to use.' });
    expect(notes.slice(1)).toEqual(['Passed over, as no task of this kind: LICENSE.']);
  });

  test('with one instance has no holdout, and says so', async () => {
    const { holdout, notes } = await init({ 'data/a.trace': TRACES });
    expect([holdout, notes[0]]).toEqual([[], expect.stringContaining('too few for a holdout')]);
  });

  test.each([
    [{ 'elsewhere/a.trace': TRACES }, { message: 'There is no folder or file /project/data.' }],
    [
      { 'data/notes.txt': 'Hello', 'data/package.json': '{"name": "x"}' },
      { message: expect.stringContaining('There is no data in') },
    ],
    [{ 'data/a.trace': '1,0;0,2\n---\n0,0' }, { place: { file: '/project/data/a.trace', line: 1 } }],
    [fourOf('.trace', '1,0;0,2\n---'), { message: expect.stringContaining('Also broken: b.trace, c.trace, d.trace.') }],
    [{ 'data/a.sp': '' }, { message: expect.stringContaining('a.sp is passed over because it is empty.') }],
    [{ 'data/a.csv': 'x,output\n1,2\n3' }, { place: { file: '/project/data/a.csv', line: 3 } }],
    [{ 'data/a.csv': `x,output\n${'1,2\n'.repeat(20)}n/a,3` }, { place: { file: '/project/data/a.csv', line: 22 } }],
  ])('that gives no spec gets the reason, case %#', async (files, error) => {
    await expect(init(files)).rejects.toMatchObject(error);
  });
});

describe('leaves', () => {
  const languageOf = async (files: Files) => /^language \w+ = (.*?);/m.exec((await init(files)).text)![1];
  const traces = (seen: string[], held: string[] = ['p,q']) =>
    Object.fromEntries(
      Object.entries({ seen, holdout: held }).flatMap(([folder, lists]) =>
        lists.map((names, index) => [`data/${folder}/${folder}${index}.trace`, `1,0\n---\n0,1\n---\n---\n${names}`]),
      ),
    );

  test.each([
    ['ltl(p)', traces(['p,q', 'r,p', 's,t'])],
    ['ltl("X", "door open")', traces(['door open,X'])],
    ['ltl', traces(['a,b', 'c,d'], ['a,b', 'a,b', 'a,b'])],
    ['ltl', traces(['p,q', 'p,q'], [])],
    ['ctl(p, q)', fourOf('.sp', KRIPKE)],
    ['regex("0", "1")', fourOf('', WORDS)],
    ['sygus(0, 1)', { 'data/a.sl': SYGUS }],
    ['fo', fourOf('.fol', FOL)],
  ])(
    'are named if most seen instances have them, and if a holdout can show the harm, case %#: %s',
    async (language, files) => {
      expect(await languageOf(files)).toBe(language);
    },
  );
});

describe('tables of values get a language that can express their outputs', () => {
  const rows = (row: (task: number, i: number) => unknown[]) =>
    [0, 1, 2, 3].flatMap((task) => Array.from({ length: 12 }, (_, i) => [`t${task}`, ...row(task, i)]));
  const csv = (header: string, separator: string, row: Parameters<typeof rows>[0]) =>
    [header, ...rows(row).map((cells) => cells.join(separator))].join('\n');

  test.each([
    [
      'labels',
      'bool',
      {
        'data/t.csv': csv('Task;id;who;Größe (cm);if;Colour;Label', ';', (_, i) => [
          i,
          `person ${i}`,
          `${i - 3},5`,
          i % 2,
          ['red', 'say "hi"'][i % 3 ? 0 : 1],
          i % 3 && i % 2 ? 'Yes' : 'No',
        ]),
      },
    ],
    [
      'numbers',
      'int',
      {
        'data/t.tsv': csv('task\tx\tmin\ty', '\t', (task, i) => [
          i,
          7 - task - i,
          task % 2 ? 2 * i : Math.max(i, 7 - task - i),
        ]),
      },
    ],
    ['prices', 'real', { 'data/t.csv': csv('task,a,b,total', ',', (_, i) => [i / 10, 0.2, (i + 2) / 10]) }],
    ['classes', 'string', { 'data/t.csv': csv('task,x,class', ',', (_, i) => [i, i > 5 ? 'high' : 'low']) }],
    [
      'lists',
      'int',
      {
        'data/t.json': JSON.stringify(
          rows((_, i) => [[i, 2], i + 3]).map(([task, xs, output]) => ({ task, xs, output })),
        ),
      },
    ],
  ])('%s', async (_, sort, files) => {
    const { problem, seen } = await init(files);
    expect([createLanguage(problem.language).signature.sort, seen]).toEqual([sort, ['t0', 't3']]);
    const result = await runTask(
      { ...problem, goal: 'adequate', instances: problem.instances.slice(0, 1), holdout: undefined },
      { interruption: () => undefined },
    );
    expect(result).toMatchObject({ verdict: 'found', solved: 1 });
  });
});
