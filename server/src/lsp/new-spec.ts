import { basename, dirname, join } from 'node:path';
import { initSpec } from '../formats/init/init-spec.js';
import { nodeFiles } from '../formats/node-files.js';
import type { Client } from './client.js';
import { writeNewFile } from './new-file.js';
import type { NewSpecOptions } from './protocol.js';

/** Writes what `dslsmith init` prints, and opens it. It goes beside the folder if that is still in the workspace. */
export async function newSpec(client: Client, folder: string, { train }: NewSpecOptions): Promise<void> {
  const specFolder = client.inWorkspace(dirname(folder)) ? dirname(folder) : folder;
  const { text, notes } = initSpec(folder, specFolder, nodeFiles, { train });
  const file = writeNewFile(join(specFolder, basename(folder)), '.dsls', text);
  if (notes.length > 0) client.tell('Info', notes.join(' '));
  await client.open(file, 'editor');
}
