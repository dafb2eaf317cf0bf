import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { initSpec, type InitOptions } from '../../server/src/formats/init/init-spec.js';
import { createLanguage } from '../../server/src/languages/create-language.js';
import type { SynthesisProblem } from '../../server/src/synthesis/problem.js';
import { overlaps } from '../../server/src/synthesis/related.js';
import { runTask } from '../../server/src/synthesis/run-task.js';
import { problemsOf, projectFiles } from '../support/spec.js';

type Files = Record<string, string>;

/** Writes a spec for the folder, and loads it. */
async function init(files: Files, folder = '/project/data', options: InitOptions = {}) {
  const { text, notes } = initSpec(folder, '/project', projectFiles('', files), options);
  const [problem] = (await problemsOf(text, files)) as SynthesisProblem[];
  const names = (instances = problem.instances) => instances.map(({ name }) => name);
  return { text, notes, problem, seen: names(), holdout: names(problem.holdout ?? []) };
}

/** `text` gives each file examples of its own. */
function filesOf(names: string, extension: string, text: (n: number) => string, folder = 'data'): Files {
  return Object.fromEntries([...names].map((name, index) => [`${folder}/${name}${extension}`, text(index + 1)]));
}

const fourOf = (extension: string, text: (n: number) => string, folder?: string) =>
  filesOf('abcd', extension, text, folder);

const traces = (n: number) =>
  ['1,0', '1,1', '---', '0,1', '0,0'].map((line) => line + (line === '---' ? '' : ';0,0'.repeat(n))).join('\n');
const words = (n: number) => `Starts with 0\n++\n0#\n01#\n00#\n--\n1#\n10#\n11#\n`.replaceAll('#', '001'.repeat(n));
const kripke = (n: number) => {
  const states = Array.from({ length: n + 1 }, (_, state) => state);
  const structure = (first: string) =>
    [
      '0',
      '---',
      ...states.map((state) => `${state}:${state ? 'q' : first}`),
      '---',
      ...states.map((state) => `${state},${n}`),
    ].join('\n');
  return `${structure('p')}\n---\n---\n---\n${structure('q')}\n`;
};
const fol = (n: number) => {
  const nodes = [...'abcd']
    .slice(0, n)
    .map((node) => `(${node} Node)`)
    .join(' ');
  return `(sort Node)\n(relation edge Node Node)\n(model + (${nodes}) (edge a a))\n(model - (${nodes}))\n`;
};
const sygus = (n: number) => `(set-logic SLIA)
  (synth-fun f ((s String)) String ((S String) (I Int)) ((S String (s (str.at S I))) (I Int (0 1))))
  (constraint (= (f "ab${n}") "a")) (constraint (= (f "cd${n}") "c")) (check-synth)`;
const [TRACES, WORDS, SYGUS] = [traces(1), words(1), sygus(1)];

describe('a folder', () => {
  test.each([
    ['ltl', '.trace', traces],
    ['ltl', '.txt', traces],
    ['regex', '', words],
    ['regex', '.TXT', words],
    ['ctl', '.sp', kripke],
    ['fo', '.fol', fol],
    ['sygus', '.sl', sygus],
    ['text', '.jsonl', (n) => `{"in": "Ada King${n}", "out": "Ada"}\n{"in": "Al Bo${n}", "out": "Al"}`],
    ['text', '.csv', (n) => `name,output\nAda Lovelace${n},A\nKurt Gödel${n},K\nAl Bo${n},A`],
  ])('of %s files that end in "%s" is split in halves', async (builtin, extension, text) => {
    const { problem, seen, holdout } = await init({ ...fourOf(extension, text), 'data/LICENSE': 'Free to use.' });
    // A DSL for text keeps the base, so that a new table is never out of its reach.
    const asked = builtin === 'text' ? 'gain' : 'most';
    expect([problem.language.builtin?.name, seen.length, problem.require]).toEqual([builtin, 2, asked]);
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

  test('keeps related instances on one side', async () => {
    const { problem, seen, holdout } = await init(filesOf('abcdefgh', '.trace', (n) => traces(Math.ceil(n / 2))));
    expect([seen.length, holdout.length]).toEqual([4, 4]);
    expect(overlaps(problem.instances, problem.holdout)).not.toContain(true);
  });

  test('of copies has no holdout, and says so', async () => {
    const { holdout, notes } = await init(fourOf('.trace', () => TRACES));
    expect([holdout, notes[0]]).toEqual([[], expect.stringContaining('They share too many examples for a holdout')]);
  });

  test.each([
    ['ab', 'All of those overlap'],
    ['abc', 'will leave out the 2 of those that overlap'],
  ])('says that its own holdout overlaps: %s', async (held, note) => {
    const files = {
      ...filesOf('xy', '.trace', traces, 'data/seen'),
      ...filesOf(held, '.trace', traces, 'data/holdout'),
    };
    expect((await init(files)).notes[0]).toContain(note);
  });

  test('with enough instances asks for a gain, with no meta-grammar and no named letters', async () => {
    const { text, problem } = await init(filesOf('abcdefghijkl', '', words));
    expect([problem.require, problem.freeForm]).toEqual(['gain', true]);
    expect(text).not.toMatch(/^meta|"0"/m);
  });

  test('trains on as many examples as it is told to', async () => {
    const { problem, notes } = await init(fourOf('', words), undefined, { train: 5 });
    expect([problem.instances[0].train.length, notes.length]).toEqual([5, 1]);
    expect((await init(fourOf('', words), undefined, { train: 6 })).notes[1]).toContain(
      'nothing to test in 4 instances',
    );
  });

  test('is read by the built-in that is named, if that can', async () => {
    const files = { ...filesOf('vwxyz', '.trace', traces), ...fourOf('.sp', kripke) };
    expect((await init(files, undefined, { language: 'modal' })).problem.language.builtin.name).toBe('modal');
    await expect(init(files, undefined, { language: 'regex' })).rejects.toThrow('Choose ltl, ctl or modal.');
  });

  test('may have any name, and lie anywhere', async () => {
    const folder = '/other/runs [old] "é*": {a,b}';
    const files = fourOf('.trace', traces, folder);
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
      { ...fourOf('.trace', traces), 'data/[x].trace': TRACES },
      '/project/data/[x].trace',
    );
    expect([seen, text]).toEqual([['[x]'], expect.stringContaining('from "data/[x].trace"')]);
  });

  test('names the files that it passes over', async () => {
    const { notes } = await init({ ...fourOf('', words), 'data/LICENSE': 'Free to use.' });
    expect(notes.slice(1)).toEqual(['Passed over, because it has no line ++ before positive words: LICENSE.']);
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
    [
      fourOf('.trace', () => '1,0;0,2\n---'),
      { message: expect.stringContaining('Also broken: b.trace, c.trace, d.trace.') },
    ],
    [{ 'data/a.sp': '' }, { message: expect.stringContaining('a.sp is passed over because it is empty.') }],
    [{ 'data/a.csv': 'x,output\n1,2\n3' }, { place: { file: '/project/data/a.csv', line: 3 } }],
    [{ 'data/a.csv': `x,output\n${'1,2\n'.repeat(20)}n/a,3` }, { place: { file: '/project/data/a.csv', line: 22 } }],
  ])('that gives no spec gets the reason, case %#', async (files, error) => {
    await expect(init(files)).rejects.toMatchObject(error);
  });
});

describe('leaves', () => {
  const languageOf = async (files: Files) => /^language \w+ = (.*?);/m.exec((await init(files)).text)![1];
  const named = (seen: string[], held: string[] = ['p,q']) =>
    Object.fromEntries(
      Object.entries({ seen, holdout: held }).flatMap(([folder, lists]) =>
        lists.map((names, index) => [`data/${folder}/${folder}${index}.trace`, `1,0\n---\n0,1\n---\n---\n${names}`]),
      ),
    );

  test.each([
    ['ltl(p)', named(['p,q', 'r,p', 's,t'])],
    ['ltl("X", "door open")', named(['door open,X'])],
    ['ltl', named(['a,b', 'c,d'], ['a,b', 'a,b', 'a,b'])],
    ['ltl', named(['p,q', 'p,q'], [])],
    ['ctl(p, q)', fourOf('.sp', kripke)],
    ['regex("0", "1")', fourOf('', words)],
    ['sygus(0, 1)', { 'data/a.sl': SYGUS }],
    ['fo', fourOf('.fol', fol)],
  ])(
    'are named if most seen instances have them, and if a holdout can show the harm, case %#: %s',
    async (language, files) => {
      expect(await languageOf(files)).toBe(language);
    },
  );
});

describe('tables of values get a language that can express their outputs', () => {
  const rows = (row: (task: number, i: number) => unknown[]) =>
    [0, 1, 2, 3].flatMap((task) => Array.from({ length: 12 }, (_, i) => [`t${task}`, ...row(task, i + 12 * task)]));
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
    [
      'classes',
      'string',
      { 'data/t.csv': csv('task,x,y,class', ',', (_, i) => [i % 12, i, i % 12 > 5 ? 'high' : 'low']) },
    ],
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
