import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { EVENTUALLY } from '../cli/specs.js';
import { built } from '../support/built.js';
import { scratchFolder } from '../support/scratch.js';

const library = await import(pathToFileURL(built('library', 'worker')).href);

async function learned(language: string, name: string, data: string) {
  const folder = scratchFolder({ 'spec.dsls': `language L ${language}`, [name]: data });
  return (await (await library.loadSpec(join(folder, 'spec.dsls'))).learn([join(folder, name)])).results[0];
}

test('text takes its inputs in the order of the columns', async () => {
  const result = await learned(
    '= text;',
    'a.csv',
    'last,first,output\nLovelace,Ada,Ada Lovelace\nTuring,Al,Al Turing\n',
  );
  expect(result.apply([['Noether', 'Emmy']])).toEqual(['Emmy Noether']);
  expect(() => result.apply([['a', 'b'], 'c'])).toThrow('Input 2: It must have 2 values, but has 1.');
  expect(() => result.apply([['a', 2]])).toThrow(library.InputError);
  expect(structuredClone(result)).toEqual(result);
});

test('a bit-vector is given and returned as its spelling', async () => {
  const problem = `(synth-fun f ((x (_ BitVec 8))) (_ BitVec 8) ((S (_ BitVec 8))) ((S (_ BitVec 8) (x (bvnot S)))))
    (constraint (= (f #x0f) #xf0)) (check-synth)`;
  expect((await learned('= sygus;', 'a.sl', problem)).apply(['0x01'])).toEqual(['0xfe']);
});

test("a user's language reads values by their sorts, and may be undefined", async () => {
  const result = await learned(
    '{ input xs: list<int>; output int; op head: int = xs[0]; }',
    'a.csv',
    'xs,output\n[4],4',
  );
  expect(result.apply([[7, 8], []])).toEqual([7, null]);
  expect(() => result.apply([['seven']])).toThrow(/^Input 1: .*sort int/);
});

test('traces and words may have what no example had', async () => {
  const formula = await learned('= ltl;', 'a.trace', EVENTUALLY);
  expect(formula.apply(['[{r}, {p}]', '[{r}]', '([{}, {q}], 0)'])).toEqual([true, false, false]);
  expect(() => formula.apply(['[{p}'])).toThrow(library.InputError);
  const regex = await learned('= regex;', 'a.txt', 'title\n++\na\naa\naaa\n--\nb\nab\nba\n');
  expect(regex.apply(['aaaaa', 'aΩ'])).toEqual([true, false]);
});

test('a structure must have the sorts of the examples', async () => {
  const graphs = `(sort Node) (relation red Node)
    (model + ((a Node) (b Node)) (red a)) (model + ((a Node)) (red a)) (model - ((a Node) (b Node)))`;
  const sentence = await learned('= fo;', 'a.fol', graphs);
  expect(sentence.apply(['([Node(a, b, c)], [red(c)])', '([Node(a)], [])'])).toEqual([true, false]);
  expect(() => sentence.apply(['([a], [red(a)])'])).toThrow(/^Input 1: It .*Node/);
});

test('without an expression there is nothing to apply', async () => {
  const result = await learned('{ input x: int; output int; op same: int = x; }', 'a.csv', 'x,output\n1,2\n');
  expect(() => result.apply([1])).toThrow('No expression was found for a.');
});
