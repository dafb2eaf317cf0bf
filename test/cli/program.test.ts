import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { worstStatus } from '../../server/src/cli/exit-status.js';
import { command, jsonCommand, startCommand } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { BEST, BY_HAND, PLANE } from './specs.js';

const HOSTILE = '\\u001b[2J\\u009b\\u202e\\r\\n';
const many = Array.from(
  { length: 400 },
  (_, i) => `instance n${i} { train { (1, 1) => true; } test { (9, ${i}) => false; } }`,
);

const folder = scratchFolder({
  'plane.dsls': PLANE + BEST + BY_HAND,
  'checks.dsls': PLANE + BY_HAND,
  'typo.dsls': PLANE + BEST.replace('meta Small', 'meta Smal'),
  'tabs.dsls': `${PLANE}\t/* \x1b[2J */ check C { instances Nope; }\n`,
  'hostile.dsls': (PLANE + BY_HAND).replace('instance corner', `instance "a${HOSTILE}"`),
  'many.dsls': `import "checks.dsls";
    instances Many for Plane { ${many.join('\n')} }
    check C { instances Many; dsl Corner; }`,
});
const RAW_CONTROL = /(?!\n)[\p{Cc}\p{Bidi_Control}]/u;

describe('conventions', () => {
  test('--version prints the version of the manifest', async () => {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    expect(await command(folder, '--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  });

  test('--help names every command, and the manual has every option', async () => {
    const { status, stdout } = await command(folder, '--help');
    const commands = stdout
      .split('Commands:')[1]
      .split('\n\n')[0]
      .match(/(?<=^ {2})\w+/gm);
    expect(status).toBe(0);
    expect(commands).toEqual(['synthesize', 'check', 'validate', 'init', 'learn', 'export', 'lsp', 'help']);
    const manual = readFileSync('docs/commands.md', 'utf8');
    for (const name of commands.slice(0, -1)) {
      const help = (await command(folder, name, '--help')).stdout;
      for (const [option] of help.matchAll(/--[a-z-]+/g)) expect(manual).toContain(option);
    }
  });

  test('without a command, the help goes to standard error', async () => {
    expect(await command(folder)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(/^Usage: dslsmith/) });
  });

  test('with several tasks, the status is the first of 2, 3, 1 and 0 that occurs', () => {
    expect([[0, 1, 3, 2], [1, 3, 0], [0, 1], [0], []].map(worstStatus)).toEqual([2, 3, 1, 0, 0]);
  });

  test.each([
    [{}, false],
    [{ FORCE_COLOR: '1' }, true],
    [{ FORCE_COLOR: '1', NO_COLOR: '1' }, false],
  ])('with %o, colour in a pipe is %s', async (env, coloured) => {
    const { stdout } = await startCommand(folder, ['check', 'plane.dsls', '--task', 'Good'], { env }).ended;
    expect(stdout.includes('\x1b[')).toBe(coloured);
  });

  test('lsp --stdio answers a client, and ends when the client goes', async () => {
    const { child, ended } = startCommand(folder, ['lsp', '--stdio', `--clientProcessId=${process.pid}`]);
    const params = { processId: null, rootUri: null, capabilities: {} };
    const request = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params });
    child.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
    child.stdout.once('data', () => setTimeout(() => child.stdin.end(), 500));
    expect((await ended).stdout).toMatch(/^Content-Length: [^]*"codeLensProvider"/);
  });

  test('long output reaches a slow pipe whole', async () => {
    const { child, ended, stderrMatches } = startCommand(folder, ['check', 'many.dsls', '--json']);
    child.stdout.pause();
    await stderrMatches(/of 60 s/);
    setTimeout(() => child.stdout.resume(), 2000);
    const { stdout } = await ended;
    expect(stdout.length).toBeGreaterThan(2 ** 17);
    expect(JSON.parse(stdout).results[0].instances).toHaveLength(400);
  });

  test('a closed pipe neither fails the command nor loses its file', async () => {
    const { child, ended } = startCommand(folder, ['synthesize', 'plane.dsls']);
    child.stdout.destroy();
    child.stderr.destroy();
    expect((await ended).status).toBe(0);
    expect(readFileSync(join(folder, 'generated/plane.Best.dsls'), 'utf8')).toContain('and(left, low)');
  });
});

describe('bad input', () => {
  test.each([
    ['synthesise plane.dsls', /unknown command 'synthesise'[^]*Did you mean synthesize/],
    ['check', /missing required argument 'file'/],
    ['check plane.dsls --timeout 0', /seconds above 0/],
    ['check plane.dsls --memory 1GB', /whole number, at least 1/],
    ['check plane.dsls --report plane.dsls', /must end in \.html/],
    ['check missing.dsls', /^missing\.dsls:.* error: .*no such file/],
    ['check plane.dsls --task Nope', /no check task named Nope\. Name one of these: Poor, Good\./],
    ['check plane.dsls --task Best', /Best is a synthesize task/],
    ['synthesize checks.dsls', /has no synthesize task\. Poor is a check task/],
    ['synthesize typo.dsls', /^typo\.dsls:\d+:\d+: error: .*Smal/],
  ])('%s exits with 2 and a sentence, also in JSON', async (line, message) => {
    const { status, stdout, stderr } = await command(folder, ...line.split(' '), '--json');
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(JSON.parse(stdout)).toMatchObject({ formatVersion: 1, results: [], diagnostics: [{ severity: 'error' }] });
  });
});

describe('validate', () => {
  test('prints each place with its source line, and marks the place', async () => {
    const { status, stdout } = await command(folder, 'validate', 'checks.dsls', 'typo.dsls');
    const line = BEST.replace('meta Small', 'meta Smal').trimEnd();
    const [row, column] = [PLANE.split('\n').length, line.indexOf('Smal') + 1];
    expect(status).toBe(2);
    expect(stdout).toMatch(new RegExp(`^typo\\.dsls:${row}:${column}: error: .*Small`, 'm'));
    expect(stdout).toContain(`\n  ${line}\n ${' '.repeat(column)}^^^^\n`);
  });

  test('gives codes in JSON, and exits with 0 if there are only warnings', async () => {
    const spec = scratchFolder({ 'a.dsls': `${PLANE}dsl D for Plane { S: bool -> left; T: bool -> low; }` });
    expect(await jsonCommand(spec, 'validate', 'a.dsls')).toMatchObject({
      status: 0,
      diagnostics: [{ file: 'a.dsls', severity: 'warning', code: 'useless-rule', line: PLANE.split('\n').length }],
    });
  });
});

describe("users' text cannot drive the terminal", () => {
  test.each([
    ['an instance name', ['check', 'hostile.dsls'], 'a\\u001b[2J\\u009b\\u202e\\u000d\\u000a'],
    ['JSON', ['check', 'hostile.dsls', '--json'], `a${HOSTILE}`],
    ['a source line', ['validate', 'tabs.dsls'], '/* \\u001b[2J */'],
    ['a path', ['check', '\x1b[2J.dsls'], '\\u001b[2J.dsls'],
    ['an option', ['check', 'plane.dsls', '--\x1b[2J'], '--\\u001b[2J'],
  ])('in %s', async (_, args, escaped) => {
    const { stdout, stderr } = await command(folder, ...args);
    expect(stdout + stderr).not.toMatch(RAW_CONTROL);
    expect(stdout + stderr).toContain(escaped);
  });
});
