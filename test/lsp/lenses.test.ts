import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { built } from '../support/built.js';
import { uriOf } from '../support/lsp-client.js';
import { editing, messages, PLANE, titlesAt } from './editing.js';

describe('lenses', () => {
  test('synthesize a DSL, show it, and write a file that the command confirms', async () => {
    const { client, folder, spec } = await editing(PLANE);
    const at = (part: string) => titlesAt(client, spec, PLANE, part);
    expect(await at('synthesize Best')).toEqual(['Synthesize DSL']);
    expect(await at('meta Small for')).toEqual([expect.stringMatching(/^6 candidate rules/)]);

    await client.click(spec, 'Synthesize DSL');
    expect(await at('synthesize Best')).toEqual([
      'Synthesize DSL',
      '✓ Found: size 4, optimal',
      'Solves 2 of 2 (base 1)',
      'Report',
      'Open grammar',
    ]);
    expect(await at('instance corner')).toEqual([expect.stringMatching(/^✓ generalizes at cost 1: and\(/)]);
    expect(await at('instance band')).toEqual(['✓ generalizes at cost 1: low']);
    expect(client.sent('workspace/codeLens/refresh')).not.toEqual([]);

    // The result takes no focus, says nothing, and leaves one file.
    expect(client.sent('window/showDocument')).toEqual([]);
    expect(messages(client)).toEqual([]);
    expect(readdirSync(folder, { recursive: true }).sort()).toEqual([
      'generated',
      join('generated', 'main.Best.dsls'),
      'main.dsls',
    ]);

    const file = join(folder, 'generated', 'main.Best.dsls');
    const command = (...args: string[]) =>
      JSON.parse(String(execFileSync(process.execPath, [built('cli'), ...args, '--json'], { stdio: 'pipe' })));
    expect(command('check', file).results).toMatchObject([{ verdict: 'holds', inMeta: true, solved: 2 }]);
    const written = readFileSync(file, 'utf8');
    rmSync(file);
    command('synthesize', spec);
    expect(readFileSync(file, 'utf8')).toBe(written);

    rmSync(file);
    await client.click(spec, 'Open grammar');
    expect(client.sent('window/showDocument')).toMatchObject([{ uri: uriOf(file), external: false }]);
    expect(readFileSync(file, 'utf8')).toBe(written);
    expect(await client.open(file)).toEqual([]);
  });

  test('mark an overfit at the test example that it gets wrong, and name the task when two have results', async () => {
    const { client, spec } = await editing(PLANE);
    const at = (part: string) => titlesAt(client, spec, PLANE, part);
    await client.click(spec, 'Check');
    expect(await at('check Audit')).toEqual(['Check', '✗ Fails', 'Solves 1 of 2 (base 1)', 'Report']);
    expect(await at('instance corner')).toEqual(['✗ overfits at cost 1: left']);
    expect(await at('(2, 0) =>')).toEqual([]);
    expect(await at('(1, 5) =>')).toEqual(['✗ The overfit left gets (1, 5) => false wrong']);

    await client.click(spec, 'Synthesize DSL');
    expect(await at('instance band')).toEqual(['Best, Audit: ✓ generalizes at cost 1: low']);
    expect(await at('instance corner')).toEqual([
      'Best: ✓ generalizes at cost 1: and(left, low)',
      'Audit: ✗ overfits at cost 1: left',
    ]);
  });

  test('run the unsaved text, and show a proof that no DSL exists with its conflict', async () => {
    const { client, folder, spec } = await editing(PLANE);
    const edited = PLANE.replace('rules S 1..2', 'rules S 1..1');
    await client.edit(spec, edited);
    await client.click(spec, 'Synthesize DSL');
    expect(await titlesAt(client, spec, edited, 'synthesize Best')).toEqual([
      'Synthesize DSL',
      '✗ No DSL exists: none solves corner, band together',
      'Report',
    ]);
    expect(await titlesAt(client, spec, edited, 'instance band')).toEqual(['✗ In the conflict: corner, band']);
    expect(existsSync(join(folder, 'generated'))).toBe(false);
  });

  test("keep the user's text on one short line, and from being drawn as an icon", async () => {
    const leaf = JSON.stringify(`$(bug)\n${'x'.repeat(200)}`);
    const text = `language L = sygus(${leaf}); dsl D for L { S: string -> ${leaf}; } check C { instances I; dsl D; }
      instances I for L { instance a { train { "a" => ${leaf}; } test { "b" => ${leaf}; } } }`;
    const { client, spec } = await editing(text);
    await client.click(spec, 'Check');
    expect(await titlesAt(client, spec, text, 'instance a')).toEqual([
      expect.stringMatching(/^✓ generalizes at cost 1: "\$\u2060\(bug\).{60,80}…$/),
    ]);
  });

  test('sum up the instances of data files on their line, and mark those of an import in their own file', async () => {
    const main = `import "shared.dsls";
      check Audit { instances Files; holdout Inline; dsl Now; }
      dsl Now for Temporal { S: formula -> Prop; }
      instances Files for Temporal {
        from "*.trace" train 2;
      }`;
    const shared = `language Temporal = ltl;
      instances Inline for Temporal {
        instance a { train { [{p}] => true; [{}] => false; } test { [{p}, {}] => true; } }
      }`;
    const { client, folder, spec } = await editing(main, {
      'shared.dsls': shared,
      'now.trace': '1;0\n1;1\n---\n0;1\n0;0\n---\nF\n---\np\n',
      'later.trace': '0;1\n1;1\n---\n0;0\n0\n---\nF\n---\np\n',
    });
    await client.click(spec, 'Check');
    expect(await titlesAt(client, spec, main, 'from')).toEqual(['2 instances: ✓ generalizes 1, ∅ unsolved 1']);
    expect((await titlesAt(client, spec, main, 'check'))[2]).toBe('Holdout 1 of 1 (base 1)');
    await client.open(join(folder, 'shared.dsls'));
    expect(await titlesAt(client, join(folder, 'shared.dsls'), shared, 'instance a')).toEqual([
      'Audit: ✓ generalizes at cost 2: p',
    ]);
  });
});
