import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { isUnedited, withHeader } from '../../../server/src/formats/generated-header.js';
import { matchFiles } from '../../../server/src/formats/match-files.js';
import { editsForMoves } from '../../../server/src/spec/authoring/moves.js';
import { movedPath } from '../../../server/src/spec/paths.js';
import { applyTextEdits, marked } from '../../support/marked-spec.js';
import { memoryFiles } from '../../support/memory-files.js';
import { Random } from '../../support/random.js';

const DATA = [
  'data/a.csv',
  'data/b.csv',
  'data/deep/c.csv',
  'more/d.csv',
  'runs [old]/e.csv',
  'caf\u0065\u0301/f.csv',
  'g.csv',
];
const FILES = Object.fromEntries(DATA.map((path) => [path, '']));

const reading = (pattern: string) => `instances I for L { from ${JSON.stringify(pattern)} train 2; }`;
const movesOf = (moves: Record<string, string>) =>
  Object.entries(moves).map(([from, to]) => ({ from: `/project/${from}`, to: `/project/${to}` }));

/** The specs that the moves edit, by their old names. */
function edited(main: string, moves: Record<string, string>, files: Record<string, string> = FILES) {
  const { around, workspace } = marked(main, files);
  const changes = Object.entries(editsForMoves(movesOf(moves), around).changes ?? {});
  return Object.fromEntries(
    changes.map(([uri, edits]) => {
      const path = uri.replace('file://', '');
      return [relative('/project', path), applyTextEdits(workspace.read(path), edits)];
    }),
  );
}

test.each<[string, Record<string, string>, string | undefined]>([
  ['data/*.csv', { 'main.dsls': 'specs/main.dsls' }, '../data/*.csv'],
  ['*.csv', { 'main.dsls': 'specs/main.dsls' }, '../*.csv'],
  ['data/**/*.csv', { 'main.dsls': 'data/main.dsls' }, '**/*.csv'],
  ['./data/*.csv', { 'main.dsls': 'other.dsls' }, undefined],
  ['data/*.csv', { data: 'tables' }, 'tables/*.csv'],
  ['data\\*.csv', { data: 'tables' }, 'tables/*.csv'],
  ['data\\*.csv', { more: 'less' }, undefined],
  ['data', { data: 'more/tables' }, 'more/tables'],
  ['data/a.csv', { 'data/a.csv': 'z.csv' }, 'z.csv'],
  ['data/a.csv', { dat: 'x' }, undefined],
  ['/project/data/*.csv', { data: 'tables' }, '/project/tables/*.csv'],
  ['/project/data/*.csv', { 'main.dsls': 'specs/main.dsls' }, undefined],
  ['runs [old]/*.csv', { 'runs [old]': 'runs' }, 'runs/*.csv'],
  ['caf\u00e9/*.csv', { 'caf\u0065\u0301': 'bar' }, 'bar/*.csv'],
  ['data/{a,b}.csv', { data: 'tables' }, 'tables/{a,b}.csv'],
  ['data/{a,b}.csv', { 'data/a.csv': 'data/z.csv' }, 'data/{z.csv,b.csv}'],
  ['{data,more}/*.csv', { more: 'less' }, '{data/*.csv,less/*.csv}'],
  ['data/*.csv', { 'data/a.csv': 'new/a.csv', 'data/b.csv': 'new/b.csv' }, 'new/*.csv'],
  // These would change which files are read, which is for the user to decide.
  ['data/*.csv', { 'data/a.csv': 'new/a.csv' }, undefined],
  ['data/*.csv', { 'data/a.csv': 'more/a.csv', 'data/b.csv': 'more/b.csv' }, undefined],
  ['data/{1..99999999}.csv', { more: 'less' }, undefined],
])('`from "%s"` follows %o', (pattern, moves, expected) => {
  expect(edited(reading(pattern), moves)).toEqual(expected ? { 'main.dsls': reading(expected) } : {});
});

test('a pattern matches the same files after the spec, a folder that it names, or both have moved', () => {
  const random = new Random(1);
  const patterns = [
    'data',
    'data/*',
    'data/deep/c.csv',
    '{data,more}/*.csv',
    'data/{a.csv,deep/*}',
    'more/../g.csv',
    'runs [old]',
  ];
  for (let round = 0; round < 200; round++) {
    const pattern = random.pick(patterns);
    const spec = random.pick(['main.dsls', 'x/main.dsls', 'x/y/other.dsls']);
    const folder = random.pick(['data', 'more', 'runs [old]']);
    const given = { 'main.dsls': spec, [folder]: random.pick(['new', 'x/new', 'x/y/z/new [1]']) };
    const moves = movesOf(given);
    const before = DATA.map((path) => `/project/${path}`);
    const matched = (text: string, home: string, paths: string[]) =>
      matchFiles(
        JSON.parse(/".*"/.exec(text)![0]),
        home,
        memoryFiles(Object.fromEntries(paths.map((path) => [path, '']))),
      );
    const after = edited(reading(pattern), given)['main.dsls'] ?? reading(pattern);
    const move = (path: string) => movedPath(path, moves);
    expect(new Set(matched(after, `/project/${spec}/..`, before.map(move))), after).toEqual(
      new Set(matched(reading(pattern), '/project', before).map(move)),
    );
  }
});

test('imports follow the spec that holds them, and the one that they name', () => {
  const files = {
    'lib/base.dsls': 'import "./core.dsls";',
    'lib/core.dsls': '',
    'user.dsls': 'import "main.dsls"; dsl {',
  };
  const main = 'import "lib/base.dsls";';
  expect(edited(main, { lib: 'shared' }, files)).toEqual({ 'main.dsls': 'import "shared/base.dsls";' });
  expect(edited(main, { 'main.dsls': 'lib/top.dsls' }, files)).toEqual({
    'main.dsls': 'import "base.dsls";',
    'user.dsls': 'import "lib/top.dsls"; dsl {',
  });
});

test('a generated file stays as edited, or as unedited, as it was', () => {
  const generated = withHeader('import "../main.dsls";\n');
  const files = {
    'generated/plain.dsls': generated,
    'generated/windows.dsls': generated.replaceAll('\n', '\r\n'),
    'generated/edited.dsls': `${generated}// Mine.\n`,
  };
  const after = edited('', { 'main.dsls': 'plane.dsls' }, files);
  expect(Object.keys(files).map((name) => [after[name].includes('"../plane.dsls"'), isUnedited(after[name])])).toEqual([
    [true, true],
    [true, true],
    [true, false],
  ]);
});
