import { existsSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { loadFile, loadInstances, type DataProblem, type LoadedInstances } from '../formats/load-instances.js';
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
}

function load(path: string, by: string | undefined, language: LanguageDefinition): LoadedInstances {
  const options = { by, train: Infinity };
  if (existsSync(path) && !statSync(path).isDirectory()) return loadFile(resolve(path), options, language, nodeFiles);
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

function configure(language: LoadedLanguage, instance: Instance, file: string): NewInstance {
  try {
    return { instance, file, definition: language.withInstances([instance]) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { file }) : error;
  }
}

/** Reads data on which to use `dsl`. Each path is a file, a folder or a pattern. Throws `InputError`. */
export function readInstances(
  paths: readonly string[],
  by: string | undefined,
  language: LoadedLanguage,
  dsl: Dsl | undefined,
): { instances: NewInstance[]; warnings: Diagnostic[] } {
  const loads = paths.map((path) => load(path, by, language.definition));
  const anyInstance = loads.some((loaded) => loaded.instances.length > 0);
  const diagnostics = loads.flatMap((loaded) => diagnosticsOf(loaded, anyInstance));
  if (diagnostics.some(isError)) throw new InvalidFileError(diagnostics);
  const instances = loads.flatMap((loaded) =>
    loaded.instances.map((instance, index) => configure(language, instance, loaded.origins[index].file)),
  );
  const missing = instances.flatMap(({ definition, instance, file }) =>
    warnOfMissingLeaves(definition, dsl, instance, file),
  );
  return { instances, warnings: [...diagnostics, ...missing] };
}
