import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { command, jsonCommand } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { BEST, BY_HAND, NEVER, PLANE } from './specs.js';

const plane = (...tasks) => scratchFolder({ 'plane.dsls': PLANE + tasks.join('') });

describe('synthesize', () => {
  test('prints JSON, and writes a file whose check holds', async () => {
    const folder = plane(BEST);
    const { status, formatVersion, results } = await jsonCommand(folder, 'synthesize', 'plane.dsls');
    expect([status, formatVersion]).toEqual([0, 1]);
    expect(results).toMatchObject([
      {
        task: 'Best',
        verdict: 'found',
        optimal: true,
        solved: 2,
        instances: [{ name: 'corner', status: 'generalizes', cost: 1, solution: 'and(left, low)', overfit: null }, {}],
        holdout: { total: 1, solved: 1, baseSolved: 0, instances: [{ name: 'other' }] },
        file: join('generated', 'plane.Best.dsls'),
      },
    ]);
    expect(results[0].dsl).toEqual({ start: 'S', size: 3, rules: [{ lhs: 'S', rhs: 'and(left, low)' }] });
    expect(await jsonCommand(folder, 'check', results[0].file)).toMatchObject({
      status: 0,
      results: [{ verdict: 'holds', inMeta: true, goal: 'strict', order: 'size', holdout: { solved: 1 } }],
    });
  });

  test('prints the verdict, the grammar, the witnesses and the scores for people', async () => {
    const { stdout, stderr } = await command(plane(BEST), 'synthesize', 'plane.dsls');
    expect(stderr).toMatch(/^Best: .* of 60 s\)$/m);
    expect(stdout).toMatch(/^Best {2}✓ Found {2}Fresh holdout: 1 of 1 \(base DSL 0\)\.\n/);
    expect(stdout).toContain('This DSL solves 2 of 2 seen instances. It is proved optimal.');
    expect(stdout).toContain('S: bool -> and(left, low);');
    expect(stdout).toMatch(/corner +✓ generalizes +1 {2}and\(left, low\)\n/);
    expect(stdout).toMatch(/Fresh holdout +this DSL +1 of 1 +1 +0 +0 +0 +0\n +base DSL +0 of 1 +0 +0 +1 +0 +0\n/);
    expect(stdout).toMatch(/Wrote generated.plane\.Best\.dsls\n$/);
  });

  test('explains none, exits with 1, and writes nothing', async () => {
    const folder = plane(NEVER);
    const { status, stdout } = await command(folder, 'synthesize', 'plane.dsls');
    expect(status).toBe(1);
    expect(stdout).toMatch(/^Never {2}✗ No DSL exists[^]*Conflict: (corner|floor)\n +\S/);
    expect(readdirSync(folder)).toEqual(['plane.dsls']);
  });

  test('runs every task, or the one that is named', async () => {
    const folder = plane(BEST, BY_HAND, NEVER);
    expect(await jsonCommand(folder, 'synthesize', 'plane.dsls')).toMatchObject({
      status: 1,
      results: [{ task: 'Best' }, { task: 'Never', verdict: 'none', conflict: [expect.any(String)] }],
    });
    expect(await jsonCommand(folder, 'synthesize', 'plane.dsls', '--task', 'Best')).toMatchObject({
      status: 0,
      results: [{ task: 'Best' }],
    });
  });

  test('lists solutions, writes the solution set as a valid spec, and cross-validates', async () => {
    const folder = plane(BEST);
    const flags = ['--solutions', '3', '--solution-set', '--folds', '2'];
    const { results } = await jsonCommand(folder, 'synthesize', 'plane.dsls', ...flags);
    const { solutions, solutionSet, folds } = results[0];
    expect(solutions).toMatchObject({ complete: true, dsls: [{ size: 3 }] });
    expect(folds).toMatchObject({ count: 2, total: 2, solved: 2, baseSolved: 0 });
    const checks = `import ${JSON.stringify(solutionSet.file)};
      dsl Yes for Plane { S: bool -> and(left, low) | not(S); }
      dsl No for Plane { S: bool -> and(left, low) | low; }
      check In { instances Points; dsl Yes; meta BestSolutions; }
      check Out { instances Points; dsl No; meta BestSolutions; }`;
    writeFileSync(join(folder, 'members.dsls'), checks);
    expect((await jsonCommand(folder, 'check', 'members.dsls')).results).toMatchObject([
      { inMeta: true },
      { inMeta: false },
    ]);
  });

  test('refuses more folds than instances', async () => {
    const { status, stderr } = await command(plane(BEST), 'synthesize', 'plane.dsls', '--folds', '3');
    expect(status).toBe(2);
    expect(stderr).toMatch(/^plane\.dsls:\d+:\d+: error: Best has 2 instances, too few for 3 folds\./m);
  });

  test('finds the same DSL with 1, 2 and 4 workers', async () => {
    const results = [];
    for (const workers of ['1', '2', '4']) {
      const args = ['test/conformance/cases/planted-1.dsls', '--workers', workers, '--out', scratchFolder()];
      const {
        results: [{ verdict, dsl, instances, stopped }],
      } = await jsonCommand('.', 'synthesize', ...args);
      expect([verdict, stopped]).toEqual(['found', undefined]);
      results.push({ dsl, instances });
    }
    expect(results).toEqual([results[0], results[0], results[0]]);
  });
});

describe('check', () => {
  test('exits with 1 if any check fails, and shows where an overfit goes wrong', async () => {
    const { status, stdout } = await command(plane(BY_HAND), 'check', 'plane.dsls');
    expect(status).toBe(1);
    expect(stdout).toMatch(/^Poor {2}✗ Fails {2}The DSL solves 0 of 2 instances\./);
    expect(stdout).toMatch(/corner +✗ overfits +1 {2}overfit: left\n +wrong on test 1: \(1, 5\) => false/);
    expect(stdout).toMatch(/^Good {2}✓ Holds .* is in the meta-grammar\.$/m);
  });

  test('writes the report page', async () => {
    const folder = plane(BY_HAND);
    expect((await command(folder, 'check', 'plane.dsls', '--task', 'Good', '--report', 'out/r.html')).status).toBe(0);
    expect(readFileSync(join(folder, 'out/r.html'), 'utf8')).toMatch(/^<!doctype html>[^]*Good[^]*corner/i);
  });

  test('still prints the result if the report cannot be written', async () => {
    const folder = plane(BY_HAND);
    const output = await jsonCommand(folder, 'check', 'plane.dsls', '--task', 'Good', '--report', 'plane.dsls/r.html');
    expect(output).toMatchObject({ status: 2, results: [{ verdict: 'holds' }] });
    expect(output.diagnostics.at(-1).message).toMatch(/^Could not write plane\.dsls\/r\.html: a file is in the place/);
  });
});

describe('generated files', () => {
  test('work from any folder, with awkward paths and names, and parts that the spec imports', async () => {
    const spec = `import "lib/plane.dsls";
      dsl __proto__Dsl for Plane { S: bool -> left; }
      synthesize __proto__ { instances Points; meta Small; }`;
    const folder = scratchFolder({ 'a: "é"/my spec.dsls': spec, 'a: "é"/lib/plane.dsls': PLANE });
    const out = join(scratchFolder(), 'new folder');
    const {
      results: [{ file }],
    } = await jsonCommand(folder, 'synthesize', 'a: "é"/my spec.dsls', '--out', out);
    expect(file).toBe(join(out, 'my spec.__proto__.dsls'));
    expect(await jsonCommand('/', 'check', file)).toMatchObject({ status: 0, results: [{ task: '__proto__Check' }] });
  });

  test('report the same statuses under require most', async () => {
    const odd = 'instance odd { train { (1, 1) => true; (2, 1) => false; } test { (0, 0) => true; } }';
    const text = PLANE.replace('instance floor', `${odd} instance floor`) + BEST.replace('goal', 'require most; goal');
    const folder = scratchFolder({ 'plane.dsls': text });
    const {
      results: [found],
    } = await jsonCommand(folder, 'synthesize', 'plane.dsls');
    expect(found).toMatchObject({ verdict: 'found', solved: 2, total: 3 });
    expect((await jsonCommand(folder, 'check', found.file)).results[0].instances).toEqual(found.instances);
  });

  test('are kept once edited, and by a run that fails', async () => {
    const folder = plane(BEST);
    const file = join(folder, 'generated/plane.Best.dsls');
    await command(folder, 'synthesize', 'plane.dsls');
    const edited = `${readFileSync(file, 'utf8')}// Reviewed.\n`;
    writeFileSync(file, edited);
    expect((await command(folder, 'synthesize', 'plane.dsls')).stdout).toMatch(/edited[^]*Wrote .*Best\.2\.dsls/);
    writeFileSync(join(folder, 'plane.dsls'), PLANE + BEST.replace('Small', 'Leaves'));
    expect((await command(folder, 'synthesize', 'plane.dsls')).status).toBe(1);
    expect(readFileSync(file, 'utf8')).toBe(edited);
    expect(readFileSync(file.replace('Best', 'Best.2'), 'utf8')).toContain('and(left, low)');
  });

  test('that cannot be written do not hide the result', async () => {
    const { status, stdout } = await command(plane(BEST), 'synthesize', 'plane.dsls', '--out', 'plane.dsls/out');
    expect(status).toBe(0);
    expect(stdout).toMatch(/and\(left, low\)[^]*Could not write/);
    expect(stdout).not.toContain('Wrote');
  });

  // The sample is frozen: users have files like it. Change the code to keep this passing, never the sample.
  test('of format 1 still open, and count as unedited', async () => {
    const folder = plane(BEST);
    mkdirSync(join(folder, 'generated'));
    copyFileSync('test/cli/format-1.dsls.txt', join(folder, 'generated/plane.Best.dsls'));
    expect((await command(folder, 'check', 'generated/plane.Best.dsls')).status).toBe(0);
    await command(folder, 'synthesize', 'plane.dsls');
    expect(existsSync(join(folder, 'generated/plane.Best.2.dsls'))).toBe(false);
  });
});
