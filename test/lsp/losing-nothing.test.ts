import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { replaces } from '../../server/src/lsp/cancelled-results.js';
import { fingerprint } from '../../server/src/lsp/fingerprint.js';
import type { Problem } from '../../server/src/synthesis/problem.js';
import type { Result } from '../../server/src/synthesis/result.js';
import { uriOf } from '../support/lsp-client.js';
import { scratchFolder } from '../support/scratch.js';
import { editing, ENDLESS, eventually, messages, PLANE, startClient, titlesAt } from './editing.js';

describe('a cancel', () => {
  test('at once keeps the last result, its report and its file', async () => {
    const { client, folder, spec } = await editing(PLANE);
    await client.click(spec, 'Synthesize DSL');
    const target = { uri: uriOf(spec), task: 'Best' };
    const state = async () => [
      await client.lenses(spec),
      await client.connection.sendRequest('dslsmith/getReport', target),
      readFileSync(join(folder, 'generated', 'main.Best.dsls'), 'utf8'),
    ];
    const before = await state();
    await Promise.all(
      ['run', 'cancel'].map((name) => client.execute({ command: `dslsmith.${name}`, arguments: [target] })),
    );
    expect(await state()).toEqual(before);
    expect(client.sent('window/logMessage').at(-1)).toMatchObject({
      message: expect.stringMatching(/^Best in main\.dsls has ended .* The last result is kept\.$/),
    });
  });

  test('gives way only to something better', () => {
    const problem = { task: 'T', instances: [] } as unknown as Problem;
    const result = (verdict: string, solved: number, stopped?: string) => ({ verdict, solved, stopped }) as Result;
    const cancelled = (verdict: string, solved: number, last: Result, print = fingerprint(problem)) =>
      replaces(result(verdict, solved, 'cancelled'), { result: last, fingerprint: print, time: 0 }, problem);
    expect(cancelled('found', 9, result('found', 5))).toBe(false);
    expect(cancelled('found', 9, result('found', 5, 'time'))).toBe(true);
    expect(cancelled('found', 5, result('found', 5, 'time'))).toBe(false);
    expect(cancelled('unknown', 3, result('none', 0))).toBe(false);
    expect(cancelled('found', 1, result('unknown', 0, 'time'))).toBe(true);
    expect(cancelled('unknown', 0, result('found', 5), 'stale')).toBe(false);
    expect(cancelled('unknown', 1, result('found', 5), 'stale')).toBe(true);
  });

  test('leaves a DSL that Score scores on the holdout, beside the base DSL', async () => {
    const text = `${ENDLESS.replace('meta Small;', 'meta Small; holdout More;')}
      instances More for Arithmetic { instance same { train { 3 => 3; 5 => 5; } test { 7 => 7; } } }`;
    const { client, spec } = await editing(text);
    const titles = () => titlesAt(client, spec, text, 'synthesize Endless');
    const ended = client.click(spec, 'Synthesize DSL');
    await eventually(async () => expect((await titles()).join()).toContain('solves 1 of 2'));
    await client.click(spec, 'Cancel');
    await ended;
    expect((await titles()).join()).not.toMatch(/holdout/i);

    // The steps that an endless instance gets grow with the timeout.
    client.settings = { timeout: 60 };
    await client.click(spec, 'Score');
    expect(await titles()).toEqual([
      'Synthesize DSL',
      '? Unknown: cancelled',
      expect.stringMatching(/^Holdout [01] of 1 \(base 1\)$/),
      'Report',
    ]);
    await client.execute({ command: 'dslsmith.score', arguments: [{ uri: uriOf(spec), task: 'Endless' }] });
    expect(messages(client)).toEqual(['Endless has no DSL that waits for its scores.']);
  });
});

describe('a result follows its spec', () => {
  test('when the editor renames its folder, even if it is stale, and after a reload', async () => {
    const [storage, root] = [scratchFolder(), scratchFolder({ 'old/main.dsls': PLANE })];
    const [before, after] = [join(root, 'old'), join(root, 'new')];
    const client = await startClient({ storage });
    await client.open(join(before, 'main.dsls'));
    await client.click(join(before, 'main.dsls'), 'Synthesize DSL');
    renameSync(before, after);
    const files = [{ oldUri: uriOf(before), newUri: uriOf(after) }];
    await client.connection.sendNotification('workspace/didRenameFiles', { files });
    const spec = join(after, 'main.dsls');
    await client.open(spec, PLANE.replace('x < 3', 'x < 4'));
    expect(await titlesAt(client, spec, PLANE, 'synthesize Best')).toContain('Stale: the spec or its data has changed');

    const reloaded = await startClient({ storage });
    await reloaded.open(spec);
    await reloaded.click(spec, 'Open grammar');
    expect(reloaded.sent('window/showDocument')).toMatchObject([
      { uri: uriOf(join(after, 'generated', 'main.Best.dsls')) },
    ]);
    expect(existsSync(before)).toBe(false);
  });

  test('when it is moved outside the editor, but not when it is copied', async () => {
    const { client, folder, spec } = await editing(PLANE, { 'copy.dsls': PLANE });
    await client.click(spec, 'Synthesize DSL');
    const titles = await titlesAt(client, spec, PLANE, 'synthesize Best');
    await client.open(join(folder, 'copy.dsls'));
    expect(await titlesAt(client, join(folder, 'copy.dsls'), PLANE, 'synthesize Best')).toEqual(['Synthesize DSL']);

    const moved = join(folder, 'deeper', 'plane.dsls');
    mkdirSync(join(folder, 'deeper'));
    renameSync(spec, moved);
    await client.open(moved);
    expect(await titlesAt(client, moved, PLANE, 'synthesize Best')).toEqual(titles);
    await client.click(moved, 'Open grammar');
    expect(await client.open(join(folder, 'deeper', 'generated', 'plane.Best.dsls'))).toEqual([]);
  });
});
