import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { EXPORT_FORMATS, exportDsl, lostCosts, type ExportFormat } from '../formats/export/export-dsl.js';
import type { Instance, LanguageDefinition } from '../languages/language.js';
import type { LoadedLanguage } from '../spec/loaded-spec.js';
import { InputError } from '../support/input-error.js';
import { nearestName } from '../support/nearest-name.js';
import type { Dsl } from '../trees/grammar.js';
import { chooseDsl, chooseLanguage } from './choose-dsl.js';
import type { Diagnostic } from './diagnostic.js';
import { tasksOf, type OpenSpec } from './open-spec.js';
import { checkChoice, type ExportOptions } from './options.js';
import { readInstances } from './read-instances.js';

interface Subject {
  readonly definition: LanguageDefinition;
  readonly problem?: Instance;
  readonly warnings: readonly Diagnostic[];
}

function chooseInstance(language: LoadedLanguage, dsl: Dsl, nameOrPath: string): Subject {
  const named = language.instances.find(({ name }) => name === nameOrPath);
  if (named) return { definition: language.definition, problem: named, warnings: [] };
  if (!existsSync(nameOrPath)) {
    const names = language.instances.map(({ name }) => name);
    const nearest = nearestName(nameOrPath, names);
    const hint = nearest === undefined ? '' : ` Did you mean ${nearest}?`;
    throw new InputError(`${nameOrPath} is neither an instance of the spec nor a file.${hint}`);
  }
  const { instances, warnings } = readInstances([nameOrPath], {}, language, dsl);
  if (instances.length === 1) return { definition: instances[0].definition, problem: instances[0].instance, warnings };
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
  const chosen = chooseDsl(spec, options.dsl);
  const { name, dsl } = chosen;
  const language = chooseLanguage(spec, chosen.language.name);
  const { warnings, ...subject }: Subject =
    options.instance === undefined
      ? { definition: language.definition, warnings: [] }
      : chooseInstance(language, dsl, options.instance);
  const request = { ...subject, name, dsl, instances: language.instances };
  const message = lostCosts(request, format);
  const loss: Diagnostic[] = message
    ? [{ file: spec.file, severity: 'warning', code: 'costs-not-exported', message }]
    : [];
  return { text: exportDsl(request, format), warnings: [...warnings, ...loss] };
}
