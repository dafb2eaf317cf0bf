import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { built } from '../support/built.js';
import { LspClient, type ClientOptions } from '../support/lsp-client.js';
import { scratchFolder } from '../support/scratch.js';

const fixture = (name: string) => readFileSync(new URL(`../editor/workspace/${name}`, import.meta.url), 'utf8');

export const PLANE = fixture('plane.dsls');
export const ENDLESS = fixture('endless.dsls');

/** A client of the bundled server, which ends with the test. */
export async function startClient(options: Partial<ClientOptions> = {}): Promise<LspClient> {
  const client = await LspClient.start({ args: [built('server', 'worker')], storage: scratchFolder(), ...options });
  onTestFinished(() => client.stop());
  return client;
}

/** Opens `text` as main.dsls, with `files` beside it. */
export async function editing(text: string, files: Record<string, string> = {}, options?: Partial<ClientOptions>) {
  const folder = scratchFolder({ ...files, 'main.dsls': text });
  const spec = join(folder, 'main.dsls');
  const client = await startClient(options);
  await client.open(spec);
  return { client, folder, spec };
}

/** The titles of the lenses on the first line of `text` that has `part` in it. */
export async function titlesAt(client: LspClient, file: string, text: string, part: string): Promise<string[]> {
  const line = text.split('\n').findIndex((each) => each.includes(part));
  const lenses = await client.lenses(file);
  return lenses.filter(({ range }) => range.start.line === line).map(({ command }) => command!.title);
}

export function messages(client: LspClient): string[] {
  return client.sent<{ message: string }>('window/showMessage').map(({ message }) => message);
}

export function eventually<T>(check: () => Promise<T> | T): Promise<T> {
  return vi.waitFor(check, { timeout: 120_000, interval: 100 });
}
