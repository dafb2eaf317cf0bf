import { nodeFiles } from '../../server/src/formats/node-files.js';
import { loadSpec, type LoadedSpec } from '../../server/src/spec/load.js';
import type { Problem } from '../../server/src/synthesis/problem.js';
import { memoryFiles } from './memory-files.js';

export const SPEC_PATH = '/project/main.dsls';

type Files = Record<string, string | Uint8Array>;

/** A spec at `SPEC_PATH`, and `files` beside it by their relative paths. */
export function projectFiles(text: string | Uint8Array, files: Files = {}) {
  const beside = Object.entries(files).map(([path, content]) => [
    path.startsWith('/') ? path : `/project/${path}`,
    content,
  ]);
  return memoryFiles({ ...Object.fromEntries(beside), [SPEC_PATH]: text });
}

export function loadText(text: string | Uint8Array, files?: Files): Promise<LoadedSpec> {
  return loadSpec(SPEC_PATH, projectFiles(text, files));
}

/** Throws if the spec has an error. */
export async function problemsOf(text: string, files?: Files): Promise<Problem[]> {
  return problemsIn(await loadText(text, files));
}

export async function problemsOfFile(path: string): Promise<Problem[]> {
  return problemsIn(await loadSpec(path, nodeFiles));
}

function problemsIn({ diagnostics, tasks }: LoadedSpec): Problem[] {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length === 0) return tasks.map(({ problem }) => problem);
  throw new Error(errors.map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`).join('\n'));
}
