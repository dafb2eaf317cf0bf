import { createLanguage } from '../../languages/create-language.js';
import type { Instance, LanguageDefinition } from '../../languages/language.js';
import type { Dsl } from '../../trees/grammar.js';
import { writeJson } from './write-json.js';
import { writeLangium } from './write-langium.js';
import { writeSygus } from './write-sygus.js';

export const EXPORT_FORMATS = ['sygus', 'langium', 'json'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportRequest {
  /** Of the `dsl` block. */
  readonly name: string;
  readonly definition: LanguageDefinition;
  readonly dsl: Dsl;
  /** Their leaves fill in the base nonterminals. */
  readonly instances: readonly Instance[];
  /** If given, only its leaves do, and its training examples become the constraints of a SyGuS problem. */
  readonly problem?: Instance;
}

const WRITERS = { sygus: writeSygus, langium: writeLangium, json: writeJson };

/** The DSL as another tool reads it. Throws `InputError`, with the reason, if the format cannot hold it. */
export function exportDsl(request: ExportRequest, format: ExportFormat): string {
  const instances = request.problem ? [request.problem] : request.instances;
  return WRITERS[format]({ ...request, instances }, createLanguage(request.definition));
}
