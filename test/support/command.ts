import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from 'vitest';
import { built } from './built.js';

export const CLI = built('cli', 'worker', 'server');

/** The environment without whatever asks for colours or forbids them. */
const ENVIRONMENT = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.endsWith('_COLOR')));

/** Starts the bundled command. Whatever it is given, it must print no stack trace. */
export function startCommand(cwd: string, args: string[], { env = {}, nodeOptions = [] } = {}) {
  const child = spawn(process.execPath, [...nodeOptions, CLI, ...args], { cwd, env: { ...ENVIRONMENT, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = once(child, 'close').then(([status]) => {
    expect(output.stderr).not.toMatch(/^\s+at .*:\d+:\d+/m);
    return { status, ...output };
  });
  const stderrMatches = (pattern: RegExp) => expect.poll(() => output.stderr, { timeout: 60_000 }).toMatch(pattern);
  return { child, ended, stderrMatches };
}

export function command(cwd: string, ...args: string[]) {
  return startCommand(cwd, args).ended;
}

/** The command must refuse these arguments, print no result, and say this. */
export async function expectRefusal(cwd: string, line: string, message: RegExp) {
  const output = await command(cwd, ...line.split(' '));
  expect(output).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
}

/** Adds `--json`, and gives the document's fields beside the status. */
export async function jsonCommand(cwd: string, ...args: string[]) {
  const { status, stdout } = await command(cwd, ...args, '--json');
  return { status, ...JSON.parse(stdout) };
}
