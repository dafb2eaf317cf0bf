import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { command, expectRefusal, jsonCommand } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { BEST, BY_HAND, EVENTUALLY, PLANE, TEMPORAL } from './specs.js';

const GREETING = `(set-logic SLIA)
(synth-fun f ((name String)) String ((Start String)) ((Start String (name "Hi " (str.++ Start Start)))))
(constraint (= (f "Ann") "Hi Ann"))
(constraint (= (f "Bo") "Hi Bo"))
(check-synth)
`;

const folder = scratchFolder({
  'plane.dsls': PLANE + BY_HAND,
  'search.dsls': PLANE + BEST,
  'temporal.dsls': TEMPORAL,
  'strings.dsls': 'language Strings = sygus;\n',
  'points/corner.csv': 'x,y,output\n1,1,true\n4,1,false\n1,5,false\n',
  'points/either.csv': 'x,y,output\n1,1,true\n4,5,false\n',
  'points/LICENSE': 'Use it as you like.\n',
  'both.csv': 'task,x,y,output\na,1,1,true\na,4,1,false\nb,1,1,true\nb,1,5,false\n',
  'broken.csv': 'x,y,output\n1,1,true\n4,many,false\n',
  'eventually.trace': EVENTUALLY,
  'greeting.sl': GREETING,
  'named.dsls': 'language T = ltl(p, z, unused); dsl D for T { S: formula -> F(p) | F(z); }',
  'hello.dsls': 'language Strings = sygus; instances I for Strings { from "greeting.sl"; }',
  'length.json': '[["ab", 2], ["abc", 3]]',
});

describe('learn', () => {
  test('prints the cheapest expression for each instance, and says when others tie', async () => {
    const { status, stdout, stderr } = await command(folder, 'learn', 'plane.dsls', 'points', '--dsl', 'Atoms');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^corner {2}✓ Found {2}and\(.*\)\n {2}Its depth in Atoms is 2, the least\./);
    expect(stdout).toMatch(/either {2}✓ Found {2}left\n.*\n {2}These tie with it, at the same cost:\n {4}low\n/);
    expect(stderr).toMatch(/LICENSE is passed over/);
  });

  test('exits with 1 when nothing in the DSL fits, and splits a table by a column', async () => {
    const dsl = scratchFolder({ 'left.dsls': `${PLANE}dsl Left for Plane { S: bool -> left; }` });
    expect(await jsonCommand(folder, 'learn', join(dsl, 'left.dsls'), 'both.csv', '--by', 'task')).toMatchObject({
      status: 1,
      results: [
        { name: 'a', file: 'both.csv', verdict: 'found', expression: 'left', cost: 1, cheapest: true, ties: [] },
        { name: 'b', verdict: 'none', expression: null },
      ],
    });
  });

  test('takes the order from the task of a generated file', async () => {
    await command(folder, 'synthesize', 'search.dsls');
    const { results } = await jsonCommand(folder, 'learn', 'generated/search.Best.dsls', 'points/corner.csv');
    expect(results).toMatchObject([{ grammar: 'dsl', order: 'size', expression: 'and(left, low)', cost: 1 }]);
  });

  test("without a DSL, uses the data's own grammar or else the base DSL", async () => {
    expect((await jsonCommand(folder, 'learn', 'strings.dsls', 'greeting.sl')).results).toMatchObject([
      { grammar: 'data', notation: '(str.++ "Hi " name)' },
    ]);
    expect((await jsonCommand(folder, 'learn', 'temporal.dsls', 'eventually.trace')).results).toMatchObject([
      { grammar: 'base', expression: 'F(p)' },
    ]);
  });

  test('points to the generated file if it is given the spec that was searched', async () => {
    const { results, diagnostics } = await jsonCommand(folder, 'learn', 'search.dsls', 'points/corner.csv');
    expect([results, diagnostics]).toMatchObject([[{ grammar: 'base' }], [{ code: 'no-dsl', file: 'search.dsls' }]]);
  });

  test('warns of a leaf that the DSL names and the data lacks', async () => {
    const { status, stderr } = await command(folder, 'learn', 'named.dsls', 'eventually.trace');
    expect([status, stderr]).toEqual([0, expect.stringContaining('warning: eventually has no proposition z, which')]);
  });

  test.each([
    ['search.dsls both.csv/x', /No file matches "both\.csv\/x"/],
    ['both.csv search.dsls', /both\.csv is not a spec/],
    ['points search.dsls', /points is not a spec/],
    ['hello.dsls greeting.sl length.json', /^length\.json: error: .* those of length have int/],
    ['plane.dsls points', /more than one DSL\. Name one of these: Atoms, Corner\./],
    ['search.dsls missing.csv', /No file matches "missing\.csv"/],
    ['search.dsls points/LICENSE', /error: LICENSE is passed over/],
    ['search.dsls points broken.csv', /^broken\.csv:3:\d+: error: .*many/],
  ])('%s is refused', (line, message) => expectRefusal(folder, `learn ${line}`, message));
});

describe('init', () => {
  const data = { 'traces/a.trace': EVENTUALLY, 'traces/b.trace': EVENTUALLY.replace('0,0;1,0\n', '0,1;1,0\n') };

  test('writes a spec that runs from any folder, and replaces a file only when forced', async () => {
    const home = scratchFolder({ ...data, 'specs/mine.dsls': '// Mine.\n' });
    await expectRefusal(home, 'init traces --out specs/mine.dsls', /exists already\. Add --force/);
    expect(readFileSync(join(home, 'specs/mine.dsls'), 'utf8')).toBe('// Mine.\n');
    expect((await command(home, 'init', 'traces', '--out', 'specs/mine.dsls', '--force')).stdout).toBe('');
    expect((await command('/', 'synthesize', join(home, 'specs/mine.dsls'))).status).toBe(0);
  });

  test('prints a spec that can be saved anywhere, for a folder that is named absolutely', async () => {
    const [home, elsewhere] = [scratchFolder(data), scratchFolder()];
    writeFileSync(join(elsewhere, 'a.dsls'), (await command(home, 'init', join(home, 'traces'))).stdout);
    expect((await command(elsewhere, 'validate', 'a.dsls')).status).toBe(0);
  });

  test('and synthesize write files that work on both sides of a symbolic link', async () => {
    const home = scratchFolder({ ...data, 'deep/down/.keep': '' });
    symlinkSync(join(home, 'deep/down'), join(home, 'link'));
    await command(home, 'init', 'traces', '--out', 'link/mine.dsls');
    await command(home, 'init', 'traces', '--out', 'mine.dsls');
    await command(home, 'synthesize', 'mine.dsls', '--out', 'link/new');
    await command(home, 'synthesize', 'link/mine.dsls', '--out', 'out');
    expect((await command(home, 'synthesize', 'deep/down/mine.dsls', '--out', 'out')).stdout).toMatch(
      /mine\.Main\.dsls\n$/,
    );
    const files = ['link', 'deep/down'].flatMap((side) => [`${side}/mine.dsls`, `${side}/new/mine.Main.dsls`]);
    expect((await command(home, 'validate', ...files)).status).toBe(0);
  });

  test('refuses a folder that is not there', () => expectRefusal(folder, 'init nowhere', /nowhere/));
});

describe('export', () => {
  test('prints JSON, and writes a Langium grammar', async () => {
    const { stdout } = await command(folder, 'export', 'plane.dsls', '--to', 'json', '--dsl', 'Corner');
    expect(JSON.stringify(JSON.parse(stdout))).toContain('and(left, low)');
    await command(folder, 'export', 'plane.dsls', '--to', 'langium', '--dsl', 'Atoms', '--out', 'atoms.langium');
    expect(readFileSync(join(folder, 'atoms.langium'), 'utf8')).toMatch(/^grammar /m);
  });

  test('writes a whole problem for an instance, given by name or as a file', async () => {
    const spec = `language Strings = sygus; instances Seen for Strings { from "greeting.sl" train 1; }
      dsl Glue for Strings { S: string -> StringInput | StringConstant | concat(S, S); }`;
    writeFileSync(join(folder, 'glue.dsls'), spec);
    const constraints = async (instance) =>
      (await command(folder, 'export', 'glue.dsls', '--to', 'sygus', '--instance', instance)).stdout.match(
        /\(constraint /g,
      );
    expect(await constraints('greeting')).toHaveLength(1);
    expect(await constraints('greeting.sl')).toHaveLength(2);
  });

  test.each([
    ['plane.dsls', /required option '--to <format>'/],
    ['plane.dsls --to yacc', /sygus, langium, json/],
    ['search.dsls --to json', /has no DSL\. Run dslsmith synthesize/],
    ['plane.dsls --to json --dsl Atoms --instance cornr', /neither an instance .* Did you mean corner\?/],
  ])('%s is refused', (line, message) => expectRefusal(folder, `export ${line}`, message));
});
