import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { uriOf } from '../support/lsp-client.js';
import { scratchFolder } from '../support/scratch.js';
import { editing, messages, PLANE, startClient, titlesAt } from './editing.js';

type Shown = { uri: string; external: boolean };

describe('commands', () => {
  test('take the task at the cursor, and otherwise ask', async () => {
    const { client, spec } = await editing(PLANE);
    const runAt = (line: number) =>
      client.execute({ command: 'dslsmith.run', arguments: [{ uri: uriOf(spec), line }] });
    await runAt(1);
    expect(await titlesAt(client, spec, PLANE, 'check Audit')).toContain('✗ Fails');
    await runAt(2);
    expect(client.sent('window/showMessageRequest')).toMatchObject([
      { actions: [{ title: 'Best' }, { title: 'Audit' }] },
    ]);
    expect(await titlesAt(client, spec, PLANE, 'synthesize Best')).toEqual(['Synthesize DSL']);
    client.choice = 'Best';
    await runAt(2);
    expect(await titlesAt(client, spec, PLANE, 'synthesize Best')).toContain('Open grammar');
  });

  test('say what is missing, and refuse a malformed argument', async () => {
    const { client, spec } = await editing(PLANE);
    const on = (command: string, task: string) => client.execute({ command, arguments: [{ uri: uriOf(spec), task }] });
    await on('dslsmith.showReport', 'Best');
    await on('dslsmith.openGrammar', 'Best');
    await on('dslsmith.run', 'Worst');
    expect(messages(client)).toEqual([
      'Best has no result. Run the task first.',
      'Best has no generated grammar. Run the task first.',
      'main.dsls has no task Worst.',
    ]);
    await expect(client.execute({ command: 'dslsmith.run', arguments: [3] })).rejects.toThrow('the `uri` of a spec');
  });

  test('open the report in a browser, for a client without a view of its own', async () => {
    const { client, spec } = await editing(PLANE);
    const report = async () => {
      await client.click(spec, 'Report');
      const { uri, external } = client.sent<Shown>('window/showDocument').at(-1)!;
      expect(external).toBe(true);
      return readFileSync(fileURLToPath(uri), 'utf8');
    };
    await client.click(spec, 'Check');
    expect(await report()).toContain('<span class="badge fails">');
    await client.edit(spec, PLANE.replace('x < 3', 'x < 4'));
    expect(await report()).toContain('<span class="badge stale">');
  });

  test('work in a client with no optional capability', async () => {
    const { client, folder, spec } = await editing(PLANE, {}, { capabilities: {} });
    await client.click(spec, 'Synthesize DSL');
    await client.click(spec, 'Open grammar');
    expect(messages(client)).toEqual([`The file is ${join(folder, 'generated', 'main.Best.dsls')}`]);
    for (const method of ['workspace/codeLens/refresh', 'workspace/configuration', 'window/workDoneProgress/create']) {
      expect(client.sent(method)).toEqual([]);
    }
  });

  test('write a spec that asks for a gain from as many training examples as the user says', async () => {
    const table = (step: number) => ['x,y', ...[1, 2, 3, 4, 5].map((x) => `${x + step},${x + 2 * step}`)].join('\n');
    const folder = scratchFolder(
      Object.fromEntries(Array.from({ length: 24 }, (_, step) => [`sums/${step}.csv`, table(step)])),
    );
    const client = await startClient();
    const newSpec = (train: number) =>
      client.execute({ command: 'dslsmith.newSpec', arguments: [uriOf(join(folder, 'sums')), { train }] });
    await newSpec(3);
    expect(readFileSync(join(folder, 'sums', 'sums.dsls'), 'utf8')).toMatch(/train 3\b[^]*require gain;/);
    await expect(newSpec(0)).rejects.toThrow('a whole number from 1');
  });

  test('write a spec for a folder of data, and overwrite none', async () => {
    const folder = scratchFolder({
      'runs/now.trace': '1;0\n1;1\n---\n0;1\n0;0\n---\nF\n---\np\n',
      '[notes](command:x)/a.md': 'No data.',
    });
    const client = await startClient();
    const newSpec = (name: string) =>
      client.execute({ command: 'dslsmith.newSpec', arguments: [uriOf(join(folder, name))] });
    const mine = join(folder, 'runs', 'runs.dsls');
    writeFileSync(mine, '// Mine.');
    await newSpec('runs');
    const spec = join(folder, 'runs', 'runs-2.dsls');
    expect(client.sent<Shown>('window/showDocument')).toMatchObject([{ uri: uriOf(spec) }]);
    expect(readFileSync(mine, 'utf8')).toBe('// Mine.');
    expect((await client.open(spec)).filter(({ severity }) => severity === 1)).toEqual([]);
    expect((await client.lenses(spec)).map(({ command }) => command?.title)).toContain('Synthesize DSL');

    await newSpec('[notes](command:x)');
    // VS Code would show the folder's name as a link, but for the invisible character.
    expect(client.sent('window/showMessage').at(-1)).toMatchObject({
      type: 1,
      message: expect.stringContaining('[notes]\u2060(command:x)'),
    });
  });
});
