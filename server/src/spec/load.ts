import { resolve } from 'node:path';
import type { FileSource } from '../formats/file-source.js';
import type { LoadedSpec } from './loaded-spec.js';
import { standaloneSyntax } from './syntax/syntax-module.js';
import { SpecWorkspace } from './workspace.js';

export type * from './loaded-spec.js';

/** Reads a spec with its imports and its data. Faults in them become diagnostics, whose paths are absolute. */
export async function loadSpec(path: string, files: FileSource): Promise<LoadedSpec> {
  return new SpecWorkspace(standaloneSyntax().Parser, files).load(resolve(path));
}
