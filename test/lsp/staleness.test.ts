import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { editing, eventually, messages, PLANE, startClient, titlesAt } from './editing.js';

const CHANGED = ['Check', 'Stale: the spec or its data has changed', 'Report'];

describe('a result', () => {
  test('turns stale when the meaning changes or the spec has errors, but not for a comment', async () => {
    const { client, spec } = await editing(PLANE);
    await client.click(spec, 'Check');
    const after = async (text: string) => {
      await client.edit(spec, text);
      const at = (part: string) => titlesAt(client, spec, text, part);
      return [...(await at('check Audit')), ...(await at('instance band'))];
    };
    const fresh = await after(PLANE);
    expect(fresh).toContain('✗ Fails');

    expect(await after(`// A remark\n\n${PLANE}`)).toEqual(fresh);
    expect(await after(PLANE.replace('  op low', '  // Near the floor\n  op   low'))).toEqual(fresh);
    expect(await after(PLANE.replace('rules S 1..2', 'rules S 1..3'))).toEqual(fresh);
    expect(await after(PLANE.replace('x < 3', 'x < 4'))).toEqual(CHANGED);
    expect(await after(PLANE.replace('(2, 0)', '(2, 1)'))).toEqual(CHANGED);
    expect(await after(PLANE.replace('-> left | low;', '-> left;'))).toEqual(CHANGED);
    expect(await after(PLANE.replace('x < 3;', 'x < ;'))).toEqual(['Check', 'Stale: the spec has errors', 'Report']);

    await client.click(spec, 'Check');
    expect(messages(client)).toEqual([expect.stringMatching(/^Audit cannot run .* errors\. main\.dsls:29: /)]);
    expect(await after(PLANE)).toEqual(fresh);
  });

  test('follows imports and data files, even in a client that watches no files', async () => {
    const main = `import "language.dsls";
      check Audit { instances Points; dsl Halves; }
      instances Points for Plane { from "*.csv" train 2; }
      dsl Halves for Plane { S: bool -> left; }`;
    const language = 'language Plane { input x: real; output bool; op left: bool = x < 3; }';
    const table = 'x,output\n1,true\n4,false\n2,true\n';
    const { client, folder, spec } = await editing(main, { 'language.dsls': language, 'a.csv': table });
    await client.click(spec, 'Check');
    const titles = () => titlesAt(client, spec, main, 'check Audit');
    const afterSaving = async (name: string, text: string) => {
      const refreshes = client.sent('workspace/codeLens/refresh').length;
      writeFileSync(join(folder, name), text);
      await eventually(() => expect(client.sent('workspace/codeLens/refresh').length).toBeGreaterThan(refreshes));
      return titles();
    };
    const fresh = await titles();
    expect(fresh).toContain('✓ Holds');

    expect(await afterSaving('a.csv', `${table}5,false\n`)).toEqual(CHANGED);
    expect(await afterSaving('a.csv', table.replaceAll('\n', '\r\n'))).toEqual(fresh);
    expect(await afterSaving('language.dsls', language.replace('3', '2'))).toEqual(CHANGED);
    expect(await afterSaving('language.dsls', `// A remark\n${language}`)).toEqual(fresh);
    await client.open(join(folder, 'language.dsls'), language.replace('3', '2'));
    expect(await titles()).toEqual(CHANGED);
    await client.edit(join(folder, 'language.dsls'), language);
    expect(await titles()).toEqual(fresh);
    expect(await afterSaving('b.csv', table)).toEqual(CHANGED);
  });

  test('survives a reload, and a damaged store only loses it', async () => {
    const storage = scratchFolder();
    const { client, spec } = await editing(PLANE, {}, { storage });
    await client.click(spec, 'Synthesize DSL');
    const before = await client.lenses(spec);
    const reloaded = async () => {
      const next = await startClient({ storage });
      await next.open(spec);
      return next;
    };
    await client.stop();
    expect(await (await reloaded()).lenses(spec)).toEqual(before);

    const results = join(storage, 'results');
    for (const name of readdirSync(results)) writeFileSync(join(results, name), '{"result"');
    expect(await titlesAt(await reloaded(), spec, PLANE, 'synthesize Best')).toEqual(['Synthesize DSL']);
  });
});
