import { dirname, isAbsolute, resolve } from 'node:path';
import { initSpec, type InitOptions } from '../formats/init/init-spec.js';
import { nodeFiles } from '../formats/node-files.js';
import { hasRelativePath } from '../formats/relative-path.js';
import { deliver, type OutputOptions } from './output-file.js';
import { printLines } from './terminal.js';

/** A printed spec may be saved anywhere, so a folder that was named absolutely stays that way in it. */
function specFolder(folder: string, out: string | undefined): string | undefined {
  if (out === undefined) return isAbsolute(folder) ? undefined : process.cwd();
  const home = dirname(resolve(out));
  return hasRelativePath(home, resolve(folder)) ? home : undefined;
}

export function init(folder: string, options: OutputOptions & InitOptions): void {
  const { text, notes } = initSpec(resolve(folder), specFolder(folder, options.out), nodeFiles, options);
  printLines(
    process.stderr,
    notes.map((note) => [note]),
  );
  deliver(text, options);
}
