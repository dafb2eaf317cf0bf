import { existsSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { Blanks } from '../formats/data-file.js';
import type { FileSource } from '../formats/file-source.js';
import {
  loadFile,
  loadInstances,
  type DataProblem,
  type LoadedInstances,
  type Origin,
  type ReadOptions,
} from '../formats/load-instances.js';
import { nodeFiles } from '../formats/node-files.js';
import type { Instance, LanguageDefinition } from '../languages/language.js';
import type { LoadedLanguage } from '../spec/loaded-spec.js';
import { InputError } from '../support/input-error.js';
import type { Dsl } from '../trees/grammar.js';
import { InvalidFileError, isError, type Diagnostic } from './diagnostic.js';
import { warnOfMissingLeaves } from './missing-leaves.js';

/** An instance that the spec does not name. All its examples are training examples. */
export interface NewInstance {
  readonly instance: Instance;
  readonly file: string;
  /** Configured for it alone, so that what is made of one file does not depend on the others. */
  readonly definition: LanguageDefinition;
  readonly blanks?: Blanks;
}

type Reading = Pick<ReadOptions, 'by' | 'fill'>;

function load(path: string, { by, fill }: Reading, language: LanguageDefinition, files: FileSource): LoadedInstances {
  const options = { by, fill, train: Infinity };
  if (existsSync(path) && !statSync(path).isDirectory()) return loadFile(resolve(path), options, language, files);
  return loadInstances({ ...options, pattern: path }, process.cwd(), language, files);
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

function configure(language: LoadedLanguage, instance: Instance, { file, blanks }: Origin): NewInstance {
  try {
    return { instance, file, blanks, definition: language.withInstances([instance]) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { file }) : error;
  }
}

/** Reads data on which to use `dsl`. Each path is a file, a folder or a pattern. Throws `InputError`. */
export function readInstances(
  paths: readonly string[],
  reading: Reading,
  language: LoadedLanguage,
  dsl: Dsl | undefined,
  files = nodeFiles,
): { instances: NewInstance[]; warnings: Diagnostic[] } {
  const loads = paths.map((path) => load(path, reading, language.definition, files));
  const anyInstance = loads.some((loaded) => loaded.instances.length > 0);
  const diagnostics = loads.flatMap((loaded) => diagnosticsOf(loaded, anyInstance));
  if (diagnostics.some(isError)) throw new InvalidFileError(diagnostics);
  const instances = loads.flatMap((loaded) =>
    loaded.instances.map((instance, index) => configure(language, instance, loaded.origins[index])),
  );
  const missing = instances.flatMap(({ definition, instance, file }) =>
    warnOfMissingLeaves(definition, dsl, instance, file),
  );
  return { instances, warnings: [...diagnostics, ...missing] };
}
