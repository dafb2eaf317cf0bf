import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { built } from '../support/built.js';
import { uriOf, type LspClient } from '../support/lsp-client.js';
import { scratchFolder } from '../support/scratch.js';
import { editing, ENDLESS, eventually, messages, PLANE, titlesAt } from './editing.js';

type Progress = { token: string; value: { kind: string } };

const progressKinds = (client: LspClient) => client.sent<Progress>('$/progress').map(({ value }) => value.kind);

/** Starts a task that never ends by itself, and waits until it is under way. */
async function startEndless(client: LspClient, spec: string, title: string) {
  const reported = client.next<Progress>('$/progress', ({ value }) => value.kind === 'report');
  const ended = client.click(spec, title).catch(() => undefined);
  return { ended, token: (await reported).token };
}

describe('a run', () => {
  test('repeats no refresh of the lenses before the editor has followed the last', async () => {
    const { client, spec } = await editing(ENDLESS);
    const refreshes = () => client.sent('workspace/codeLens/refresh').length;
    const tick = () => client.next<Progress>('$/progress', ({ value }) => value.kind === 'report');
    await startEndless(client, spec, 'Synthesize DSL');
    const before = refreshes();
    for (let ticks = 0; ticks < 4; ticks++) await tick();
    // On a very slow machine one repeat may be due.
    expect(refreshes() - before).toBeLessThanOrEqual(1);
    const refreshed = client.next('workspace/codeLens/refresh');
    await client.lenses(spec);
    await refreshed;
  });

  test('shows its time and best DSL, survives edits, and keeps that DSL when cancelled', async () => {
    const { client, spec } = await editing(ENDLESS);
    const titles = () => titlesAt(client, spec, ENDLESS, 'synthesize Endless');
    const { ended } = await startEndless(client, spec, 'Synthesize DSL');
    await eventually(async () =>
      expect(await titles()).toEqual([
        'Cancel',
        expect.stringMatching(/^\w+: \d+ s of 900, best so far solves 1 of 2, size \d+$/),
      ]),
    );
    await client.execute({ command: 'dslsmith.run', arguments: [{ uri: uriOf(spec), task: 'Endless' }] });
    expect(messages(client)).toEqual(['Endless is running already.']);

    expect(await client.edit(spec, ENDLESS.replace('a + b', 'a + c'))).toContainEqual(
      expect.objectContaining({ severity: 1 }),
    );
    expect(await titles()).toEqual(['Cancel', expect.stringMatching(/\(the spec has changed since\)$/)]);
    await client.edit(spec, ENDLESS);

    await client.click(spec, 'Cancel');
    await ended;
    expect(await titles()).toEqual([
      'Synthesize DSL',
      '? Unknown: cancelled',
      expect.stringMatching(/^Best so far ≥?1 of 2/),
      'Score',
      'Report',
    ]);
    expect(progressKinds(client).filter((kind) => kind !== 'report')).toEqual(['begin', 'end']);
  });

  test('is cancelled from its progress, and from the palette', async () => {
    const { client, spec } = await editing(ENDLESS);
    const first = await startEndless(client, spec, 'Check');
    await client.connection.sendNotification('window/workDoneProgress/cancel', { token: first.token });
    await first.ended;
    const second = await startEndless(client, spec, 'Synthesize DSL');
    await client.execute({ command: 'dslsmith.cancel' });
    await second.ended;
    for (const task of ['check Tireless', 'synthesize Endless']) {
      expect(await titlesAt(client, spec, ENDLESS, task)).toContain('? Unknown: cancelled');
    }
  });

  test('that meets a limit of the settings looks like neither success nor an error', async () => {
    const { client, spec } = await editing(ENDLESS);
    client.settings = { timeout: 0.3, workers: 'many' };
    await client.click(spec, 'Check');
    expect(await titlesAt(client, spec, ENDLESS, 'check Tireless')).toContain('? Unknown: time ran out');
    expect(messages(client)).toEqual([]);

    client.settings = { memory: 64 };
    await client.click(spec, 'Check');
    expect(await titlesAt(client, spec, ENDLESS, 'check Tireless')).toContain('? Unknown: memory ran out');
    expect(messages(client)).toEqual([expect.stringMatching(/^Tireless .* memory ran out\..*dslsmith\.memory/)]);
  });

  test('that crashes gives a message, ends its progress, and leaves the server alive', async () => {
    const server = built('server', 'worker');
    const bundles = scratchFolder({
      'package.json': '{"type": "module"}',
      'server.js': readFileSync(server),
      'worker.js': 'throw new Error("no luck");',
    });
    const { client, spec } = await editing(PLANE, {}, { args: [join(bundles, 'server.js')] });
    await client.click(spec, 'Check');
    expect(messages(client)).toEqual(['Audit: The run crashed: no luck.']);
    expect(progressKinds(client).at(-1)).toBe('end');
    expect(await titlesAt(client, spec, PLANE, 'check Audit')).toEqual(['Check']);

    writeFileSync(join(bundles, 'worker.js'), readFileSync(built('worker')));
    await client.click(spec, 'Check');
    expect(await titlesAt(client, spec, PLANE, 'check Audit')).toContain('✗ Fails');
  });

  test('whose file cannot be written still shows its result', async () => {
    const { client, spec } = await editing(PLANE, { generated: 'A file in the place of the folder.' });
    await client.click(spec, 'Synthesize DSL');
    expect(messages(client)).toEqual([expect.stringMatching(/^Could not write .*main\.Best\.dsls: /)]);
    expect((await titlesAt(client, spec, PLANE, 'synthesize Best')).at(-1)).toBe('Report');
  });
});

describe('the server ends in the middle of a run', () => {
  test('on shutdown', async () => {
    const { client, spec } = await editing(ENDLESS);
    await startEndless(client, spec, 'Check');
    await client.connection.sendRequest('shutdown');
    await client.connection.sendNotification('exit');
    expect(await client.exited).toEqual([0, null]);
  });

  test('when its input closes, under `dslsmith lsp --stdio` too', async () => {
    const { client, spec } = await editing(ENDLESS, {}, { args: [built('cli', 'worker', 'server'), 'lsp', '--stdio'] });
    await startEndless(client, spec, 'Check');
    client.server.stdin.end();
    expect(await client.exited).toEqual([1, null]);
  });

  test('when the editor dies', async () => {
    const editor = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
    const { client, spec } = await editing(ENDLESS, {}, { processId: editor.pid });
    await startEndless(client, spec, 'Check');
    editor.kill('SIGKILL');
    expect(await client.exited).toEqual([1, null]);
  });
});
