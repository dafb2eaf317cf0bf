import { createLanguage } from '../../languages/create-language.js';
import { costOf, distinctRules } from '../../trees/grammar.js';
import type { ExportRequest } from './export-request.js';
import { writeJson } from './write-json.js';
import { writeLangium } from './write-langium.js';
import { writeSygus } from './write-sygus.js';

export const EXPORT_FORMATS = ['sygus', 'langium', 'json'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

const WRITERS = { sygus: writeSygus, langium: writeLangium, json: writeJson };

/** The formats without costs, and how each begins a comment. */
const COSTLESS = new Map([
  ['sygus', { title: 'A SyGuS grammar', comment: ';' }],
  ['langium', { title: 'A Langium grammar', comment: '//' }],
]);

/** What the user must be told if the format drops costs. The exported text begins with it too. */
export function lostCosts({ name, definition, dsl }: ExportRequest, format: ExportFormat): string | undefined {
  const title = COSTLESS.get(format)?.title;
  const rules = distinctRules([...dsl.rules, ...(definition.grammar?.rules ?? [])]);
  if (title === undefined || rules.every((rule) => costOf(rule) === 1)) return undefined;
  return `${title} cannot carry costs, so this has the expressions of ${name} but not their order. The json format keeps costs.`;
}

/** The DSL as another tool reads it. Throws `InputError`, with the reason, if the format cannot hold it. */
export function exportDsl(request: ExportRequest, format: ExportFormat): string {
  const instances = request.problem ? [request.problem] : request.instances;
  const text = WRITERS[format]({ ...request, instances }, createLanguage(request.definition));
  const loss = lostCosts(request, format);
  return loss === undefined ? text : `${COSTLESS.get(format)!.comment} ${loss}\n${text}`;
}
