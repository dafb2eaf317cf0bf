import { mkdirSync, mkdtempSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { loadInstances } from '../../server/src/formats/load-instances.js';
import { MAX_FILE_BYTES, nodeFiles } from '../../server/src/formats/node-files.js';
import { forSeeds } from '../support/builtins.js';
import { definitionOf, loadContent } from '../support/data-files.js';
import { memoryFiles } from '../support/memory-files.js';
import { loadText } from '../support/spec.js';

const WORDS = '++\na\n--\nb';

function load(source, contents, folder = '/data') {
  const files = memoryFiles(
    Object.fromEntries(Object.entries(contents).map(([path, text]) => [join(folder, path), text])),
  );
  return loadInstances(source, folder, definitionOf('regex'), files);
}

function namesFor(source, paths, folder = undefined) {
  return load(source, Object.fromEntries(paths.map((path) => [path, WORDS])), folder).instances.map(({ name }) => name);
}

function split(text, sizes) {
  const [{ train, test }] = load({ pattern: 'one', ...sizes }, { one: text.replaceAll(' ', '\n') }).instances;
  return [train, test].map((examples) => examples.map(({ input }) => input).join(''));
}

describe('patterns', () => {
  const tree = ['b.txt', 'a.txt', 'B.txt', '.hidden.txt', 'c.dat', 'sub/d.txt', 'sub/deep/e.txt'];

  test.each([
    ['*.txt', 'B a b'],
    ['./*.{txt,dat}', 'B a b c'],
    ['[ab].t?t', 'a b'],
    ['**/*.txt', 'B a b d e'],
    ['*/*/*', 'e'],
    ['sub', 'd'],
    ['sub/**', 'd e'],
    ['sub\\deep\\*', 'e'],
    ['sub/../c.dat', 'c'],
    ['/data/sub/*', 'd'],
  ])('%s gives %s', (pattern, names) => {
    expect(namesFor({ pattern }, tree).join(' ')).toBe(names);
  });

  test('spaces, colons, accents and brackets in paths are plain characters', () => {
    expect(namesFor({ pattern: 'runs [old]/f:1 (a+b)*' }, ['runs [old]/f:1 (a+b) é.txt'], '/my {data,*}')).toEqual([
      'f:1 (a+b) é',
    ]);
    expect(namesFor({ pattern: 'été/é*' }, ['été/é1'.normalize('NFD')])).toEqual(['é1']);
  });

  test('files with the same name get as much of their path as tells them apart', () => {
    expect(namesFor({ pattern: '**' }, ['x/a.txt', 'y/a.txt', 'y/b.dat', 'y/b.txt', 'y/c.txt'])).toEqual([
      'x/a',
      'y/a',
      'y/b.dat',
      'y/b.txt',
      'c',
    ]);
  });

  test('no pattern makes it throw', () => {
    forSeeds(1000, (random) => {
      const pattern = random.list(0, 8, () => random.pick([...'*?[]{}(),.!^$|+-/\\:a', '**', '..', '[:'])).join('');
      const { instances, errors } = load({ pattern }, { a: WORDS });
      expect(instances.length + errors.length).toBe(1);
    });
    expect(load({ pattern: '*'.repeat(70_000) }, { a: WORDS }).errors[0].message).toContain('at most 4,096 characters');
  });

  test('a walk through endless folders ends at the limit', () => {
    const list = (folder) => (folder.length < 60 ? ['a', 'b'].map((name) => ({ name, kind: 'folder' })) : []);
    const { errors } = loadInstances({ pattern: '**/*.txt' }, '/', definitionOf('regex'), { list });
    expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining('limit of 10,000 folders')]);
  });

  test('parts are dealt among the tasks, not among the files', () => {
    const contents = { LICENSE: 'Free to use.', a: WORDS, b: WORDS, c: WORDS };
    const parts = [1, 2].map((index) =>
      load({ pattern: '*', part: { index, count: 2 } }, contents).instances.map(({ name }) => name),
    );
    expect(parts).toEqual([['a', 'c'], ['b']]);
  });

  test.each([2, 3, 4, 5])('two parts each get their share of names that repeat with the period %i', (period) => {
    const paths = Array.from({ length: 40 * period }, (_, index) => `${1000 + index}-${index % period}`);
    const [first, second] = [1, 2].map((index) => namesFor({ pattern: '*', part: { index, count: 2 } }, paths));
    expect([first.length, [...first, ...second].sort()]).toEqual([20 * period, paths]);
    for (let kind = 0; kind < period; kind++) {
      expect(Math.abs(first.filter((name) => name.endsWith(`-${kind}`)).length - 20)).toBeLessThan(10);
    }
  });

  test.each([
    [{ pattern: '*.none' }, 'No file matches "*.none".'],
    [{ pattern: 'L*' }, '"L*" matches 1 file, but no task for the language Mine.'],
    [{ pattern: '*', part: { index: 2, count: 2 } }, '"*" has too few instances for part 2.'],
  ])('no instance at all is an error (%#)', (source, message) => {
    expect(load(source, { LICENSE: 'Free to use.', a: WORDS }).errors).toEqual([
      { code: 'no-files', message, place: {} },
    ]);
  });
});

describe('the split', () => {
  const text = '++ a a b c d e -- 1 2 2';

  test.each([
    [{ train: 3 }, ['a1b', 'cde2']],
    [{ train: 6 }, ['a1b2cd', 'e']],
    [{ train: 1, test: 3 }, ['a', 'b12']],
    [{ train: 99 }, ['a1b2cde', '']],
    [{}, ['a1b2', 'cde']],
  ])('with %j, distinct examples alternate from a positive one', (sizes, expected) => {
    expect(split(text, sizes)).toEqual(expected);
  });

  test('by default at most six examples train', () => {
    expect(split(`++ ${[...'abcdefghijklmnop'].join(' ')}`, {})[0]).toBe('abcdef');
  });

  test('origins give the line of each example', () => {
    expect(loadContent('regex', 'one', 'title\n++\na\nb\n--\nc', { train: 2 }).origins).toEqual([
      { file: '/data/one', line: 3, train: [3, 6], test: [4] },
    ]);
  });
});

describe('faults', () => {
  test('a contradiction is kept, and both examples are shown', () => {
    const { instances, warnings } = loadContent('ltl', 'a.trace', '1;0\n---\n1;0\n---\n---\np');
    expect(instances[0].train).toHaveLength(2);
    expect(warnings).toEqual([
      {
        code: 'contradiction',
        message: expect.stringContaining('line 1 has [{p}, {}] => true, and line 3 has [{p}, {}] => false.'),
        place: { file: '/data/a.trace', line: 3 },
      },
    ]);
  });

  test('many contradictions are counted', () => {
    const { warnings } = loadContent('regex', 'a', '++\nXXX\n--\nXXX');
    expect(warnings.map(({ message }) => message.endsWith('The instance has 5 more such pairs.'))).toEqual([
      false,
      false,
      true,
    ]);
  });

  test("a contradiction in a user language's table is shown in its literal form", async () => {
    const spec = 'language L { input x: int; output int; op id: int = x; } instances I for L { from "t.csv"; }';
    const { diagnostics } = await loadText(spec, { 't.csv': 'x,output\n1,2\n1,3\n' });
    expect(diagnostics.map(({ message }) => message).join()).toContain('line 2 has 1 => 2, and line 3 has 1 => 3');
  });

  test('other files are named and passed over, a broken one is an error, and the rest still load', () => {
    const loaded = load(
      { pattern: '*' },
      {
        LICENSE: 'Free to use.',
        blank: ' \n',
        broken: '++\n"a',
        good: WORDS,
        'logo.png': Uint8Array.of(0x89, 0, 0, 0, 1),
        none: '++\n--',
        'run.trace': WORDS,
      },
    );
    expect(loaded.instances.map(({ name }) => name)).toEqual(['good']);
    expect(loaded.errors).toMatchObject([{ code: 'bad-data', place: { file: '/data/broken', line: 2, column: 1 } }]);
    expect(loaded.passedOver.map(({ file, reason }) => `${file}: ${reason}`)).toEqual([
      '/data/LICENSE: it has no line ++ before positive words',
      '/data/blank: it is empty',
      '/data/logo.png: it is not a text file',
      '/data/none: it has no examples',
      '/data/run.trace: the language Mine reads files of words under ++ and --',
    ]);
  });

  test('only tables have columns', () => {
    expect(load({ pattern: 'a', by: 'task' }, { a: WORDS }).errors[0].message).toContain(
      'only tables and event logs have columns',
    );
  });
});

describe('on disk', () => {
  const folder = mkdtempSync(join(tmpdir(), 'dslsmith-data-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  test('a link that leads in a circle is not followed, and a broken one is named', () => {
    mkdirSync(join(folder, 'links'));
    writeFileSync(join(folder, 'links', 'good'), WORDS);
    symlinkSync('.', join(folder, 'links', 'again'));
    symlinkSync('missing', join(folder, 'links', 'broken'));
    const { instances, errors } = loadInstances({ pattern: 'links/**' }, folder, definitionOf('regex'), nodeFiles);
    expect(instances.map(({ name }) => name)).toEqual(['good']);
    expect(errors.map(({ message }) => message)).toEqual([
      `Cannot read ${join(folder, 'links', 'broken')}: there is no such file.`,
    ]);
  });

  test('a file past the limit is refused before it is read', () => {
    writeFileSync(join(folder, 'huge'), '');
    truncateSync(join(folder, 'huge'), MAX_FILE_BYTES + 1);
    expect(() => nodeFiles.read(join(folder, 'huge'))).toThrow('it has 65 MB, and the limit is 64 MB');
    expect(() => nodeFiles.read(folder)).toThrow('it is a folder');
  });
});
