import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { initSpec } from '../formats/init/init-spec.js';
import { nodeFiles } from '../formats/node-files.js';
import { writeAtomically, writeFailure } from '../run/write-atomically.js';
import { InputError } from '../support/input-error.js';
import type { Client } from './client.js';

/** Writes what `dslsmith init` prints, and opens it. It goes beside the folder if that is still in the workspace. */
export async function newSpec(client: Client, folder: string): Promise<void> {
  const specFolder = client.inWorkspace(dirname(folder)) ? dirname(folder) : folder;
  const { text, notes } = initSpec(folder, specFolder, nodeFiles);
  const stem = join(specFolder, basename(folder));
  let file = `${stem}.dsls`;
  for (let copy = 2; existsSync(file); copy++) file = `${stem}-${copy}.dsls`;
  try {
    writeAtomically(file, text);
  } catch (error) {
    throw new InputError(`Could not write ${file}: ${writeFailure(error)}.`);
  }
  if (notes.length > 0) client.tell('Info', notes.join(' '));
  await client.open(file, 'editor');
}
