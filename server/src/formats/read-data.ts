import { extname } from 'node:path';
import type { BuiltinName, LanguageDefinition } from '../languages/language.js';
import { InputError } from '../support/input-error.js';
import type { DataFile, DataWarning } from './data-file.js';
import { decodeText, NotTextError } from './decode-text.js';
import type { FileSource } from './file-source.js';
import { readTraces } from './trace-file.js';

interface Format {
  /** The usual one. Files with any other are read too, unless it belongs to another format. */
  readonly extension?: string;
  read(text: string): DataFile;
}

const FORMATS = new Map<BuiltinName, Format>([
  ['ltl', { extension: '.trace', read: readTraces }],
]);

/** Reads one file in the format that the language takes. Throws `InputError`. */
export function readData(path: string, definition: LanguageDefinition, by: string | undefined, files: FileSource): DataFile {
  const read = chooseReader(extname(path).toLowerCase(), definition, by);
  if (!read) return { kind: 'other', reason: `the language ${definition.name} does not read this kind of file` };
  const warnings: DataWarning[] = [];
  let text: string;
  try {
    text = decodeText(files.read(path), (warning) => warnings.push(warning));
  } catch (error) {
    if (error instanceof NotTextError) return { kind: 'other', reason: 'it is not a text file' };
    throw error;
  }
  if (text.trim() === '') return { kind: 'other', reason: 'it is empty' };
  const data = read(text);
  return data.kind === 'other' ? data : { ...data, warnings: [...warnings, ...data.warnings] };
}

function chooseReader(extension: string, definition: LanguageDefinition, by: string | undefined): Format['read'] | undefined {
  const own = definition.builtin && FORMATS.get(definition.builtin.name);
  const foreign = [...FORMATS.values()].some((format) => format.extension === extension);
  if (!own || (foreign && own.extension !== extension)) return undefined;
  return (text) => {
    const data = own.read(text);
    if (by === undefined || data.kind === 'other') return data;
    throw new InputError(`by "${by}" names a column, and only CSV, TSV and JSON files have columns.`, { line: 1 });
  };
}
