import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { EXPORT_FORMATS, exportDsl, type ExportFormat } from '../formats/export/export-dsl.js';
import type { Instance } from '../languages/language.js';
import type { LoadedLanguage } from '../spec/loaded-spec.js';
import { InputError } from '../support/input-error.js';
import { nearestName } from '../support/nearest-name.js';
import { chooseDsl, chooseLanguage } from './choose-dsl.js';
import type { Diagnostic } from './diagnostic.js';
import { tasksOf, type OpenSpec } from './open-spec.js';
import { checkChoice, type ExportOptions } from './options.js';
import { readInstances } from './read-instances.js';

function chooseInstance(language: LoadedLanguage, nameOrPath: string): [Instance, readonly Diagnostic[]] {
  const named = language.instances.find(({ name }) => name === nameOrPath);
  if (named) return [named, []];
  if (!existsSync(nameOrPath)) {
    const nearest = nearestName(
      nameOrPath,
      language.instances.map(({ name }) => name),
    );
    const hint = nearest === undefined ? '' : ` Did you mean ${nearest}?`;
    throw new InputError(`${nameOrPath} is neither an instance of the spec nor a file.${hint}`);
  }
  const { instances, warnings } = readInstances([nameOrPath], undefined, language.definition);
  if (instances.length === 1) return [instances[0], warnings];
  throw new InputError(`${nameOrPath} holds ${instances.length} instances, and a problem is made from one.`);
}

/** Throws `InputError`, with the reason, if the format cannot hold the DSL. */
export function exportText(
  spec: OpenSpec,
  format: ExportFormat,
  options: ExportOptions,
): { text: string; warnings: readonly Diagnostic[] } {
  checkChoice('format', format, EXPORT_FORMATS);
  if (spec.dsls.length === 0 && tasksOf(spec, 'synthesize').length > 0) {
    const advice = 'Run dslsmith synthesize on it, and export the file that this writes.';
    throw new InputError(`${basename(spec.file)} has no DSL. ${advice}`, { file: spec.file });
  }
  const {
    name,
    dsl,
    language: { name: languageName },
  } = chooseDsl(spec, options.dsl);
  const language = chooseLanguage(spec, languageName);
  const { instance } = options;
  const [problem, warnings] = instance === undefined ? [undefined, []] : chooseInstance(language, instance);
  const definition = problem ? language.withInstances([problem]) : language.definition;
  return { text: exportDsl({ name, definition, dsl, instances: language.instances, problem }, format), warnings };
}
