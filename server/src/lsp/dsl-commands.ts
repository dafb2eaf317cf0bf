import { basename, extname, join, dirname } from 'node:path';
import { EXPORT_FORMATS, type ExportFormat } from '../formats/export/export-dsl.js';
import { exportText } from '../library/export-text.js';
import { InputError } from '../support/input-error.js';
import { writeNewFile } from './new-file.js';
import type { DslTarget, ExportTarget } from './protocol.js';
import type { Session } from './session.js';
import type { SpecDocument } from './spec-documents.js';

const EXTENSIONS: Readonly<Record<ExportFormat, string>> = { sygus: '.sl', langium: '.langium', json: '.json' };

/** The spec's first error, as a sentence that follows another. */
export function firstError({ loaded }: SpecDocument): string | undefined {
  const error = loaded.diagnostics.find(({ severity }) => severity === 'error');
  return error && `${basename(error.file)}:${error.line}: ${error.message}`;
}

/** The name of the DSL that a target means. Absent if the user was asked, and chose none. */
export async function chooseDsl(
  { client }: Session,
  spec: SpecDocument,
  { dsl }: DslTarget,
): Promise<string | undefined> {
  const error = firstError(spec);
  if (error) throw new InputError(`A DSL cannot be used while its spec has errors. ${error}`);
  const names = spec.loaded.dsls.map(({ name }) => name);
  if (names.length === 0) {
    throw new InputError(`${basename(spec.path)} has no DSL. Synthesize one, and open its grammar.`);
  }
  return dsl ?? (names.length === 1 ? names[0] : client.choose('Which DSL?', names));
}

/** Writes what `dslsmith export` prints beside the spec, and opens it. */
export async function exportCommand(session: Session, target: ExportTarget): Promise<void> {
  const { client, specs, storage } = session;
  const spec = specs.get(target.uri);
  const dsl = await chooseDsl(session, spec, target);
  if (dsl === undefined) return;
  const format = (target.format ?? (await client.choose('Export to which format?', EXPORT_FORMATS))) as ExportFormat;
  if (format === undefined) return;
  const { text } = exportText({ ...spec.loaded, file: spec.path }, format, { dsl });
  const own = basename(spec.path, extname(spec.path));
  const name = spec.loaded.dsls.length > 1 ? `${own}.${dsl}` : own;
  const stem = spec.saved ? join(dirname(spec.path), name) : join(storage, dsl);
  await client.open(writeNewFile(stem, EXTENSIONS[format], text), 'editor');
}
