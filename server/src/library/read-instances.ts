import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { loadFile, loadInstances, type DataProblem, type LoadedInstances } from '../formats/load-instances.js';
import { nodeFiles } from '../formats/node-files.js';
import type { Instance, LanguageDefinition } from '../languages/language.js';
import { InvalidFileError, isError, type Diagnostic } from './diagnostic.js';

export interface DataInstances {
  /** All their examples are training examples. */
  readonly instances: readonly Instance[];
  /** The file of each. */
  readonly files: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

function load(path: string, by: string | undefined, language: LanguageDefinition): LoadedInstances {
  const options = { by, train: Infinity };
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) return loadFile(resolve(path), options, language, nodeFiles);
  return loadInstances({ ...options, pattern: path }, process.cwd(), language, nodeFiles);
}

function diagnosticsOf({ errors, warnings, passedOver }: LoadedInstances, anyInstance: boolean): Diagnostic[] {
  const withSeverity =
    (severity: Diagnostic['severity']) =>
    ({ code, message, place }: DataProblem): Diagnostic => ({ ...place, severity, code, message });
  return [
    ...errors.map(withSeverity('error')),
    ...warnings.map(withSeverity('warning')),
    ...passedOver.map(({ file, reason }): Diagnostic => ({
      file,
      severity: anyInstance ? 'warning' : 'error',
      code: 'passed-over',
      message: `${basename(file)} is passed over because ${reason}.`,
    })),
  ];
}

/** Reads data that the spec does not name. Each path is a file, a folder or a pattern. Throws `InvalidFileError`. */
export function readInstances(
  paths: readonly string[],
  by: string | undefined,
  language: LanguageDefinition,
): DataInstances {
  const loads = paths.map((path) => load(path, by, language));
  const instances = loads.flatMap((loaded) => loaded.instances);
  const diagnostics = loads.flatMap((loaded) => diagnosticsOf(loaded, instances.length > 0));
  if (diagnostics.some(isError)) throw new InvalidFileError(diagnostics);
  return { instances, files: loads.flatMap(({ origins }) => origins.map(({ file }) => file)), warnings: diagnostics };
}
