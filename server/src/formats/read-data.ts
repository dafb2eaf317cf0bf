import { extname } from 'node:path';
import type { BuiltinName, LanguageDefinition } from '../languages/language.js';
import { InputError } from '../support/input-error.js';
import { isBoltFile, readBolt } from './bolt-file.js';
import type { DataFile, DataWarning } from './data-file.js';
import { decodeText, NotTextError } from './decode-text.js';
import { isEventLog, readEventLog } from './event-log.js';
import type { FileSource } from './file-source.js';
import { readFol } from './fol-file.js';
import { readKripke } from './kripke-file.js';
import { readSygus } from './sygus/read-sygus.js';
import { readTable, separatorOf, tableFormatOf, type TableFormat } from './table.js';
import { OtherSortError } from './table/tasks.js';
import { isTaskResult } from './task-folders.js';
import { readTraces } from './trace-file.js';
import { readWords } from './word-file.js';

type Reader = (text: string) => DataFile;

/** A file need not have its format's usual extension, but it must not have that of another format. */
const FORMATS: Record<Exclude<BuiltinName, 'text'>, { readonly extension?: string; readonly read: Reader }> = {
  ltl: { extension: 'trace', read: readTraces },
  regex: { read: readWords },
  cfg: { read: readWords },
  ctl: { extension: 'sp', read: readKripke },
  modal: { extension: 'sp', read: readKripke },
  fo: { extension: 'fol', read: readFol },
  sygus: { extension: 'sl', read: readSygus },
};

/** Reads one file in the format that the language takes. `toFill` asks for a table's blank rows. Throws `InputError`. */
export function readData(
  path: string,
  definition: LanguageDefinition,
  by: string | undefined,
  files: FileSource,
  toFill = false,
): DataFile {
  const read = chooseReader(path, definition, by, toFill);
  if (!read) return { kind: 'other', reason: `the language ${definition.name} reads ${kindsOfFile(definition)}` };
  if (isTaskResult(path, files))
    return { kind: 'other', reason: 'it holds what a PROSE task makes of input.txt, and no examples' };
  const warnings: DataWarning[] = [];
  let text: string;
  try {
    text = decodeText(files.read(path), (warning) => warnings.push(warning));
  } catch (error) {
    if (error instanceof NotTextError) return { kind: 'other', reason: 'it is not a text file' };
    throw error;
  }
  if (text.trim() === '') return { kind: 'other', reason: 'it is empty' };
  try {
    const data = read(text);
    return data.kind === 'other' ? data : { ...data, warnings: [...warnings, ...data.warnings] };
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof OtherSortError || warnings.length === 0) throw error;
    // In some code pages, half of a letter looks like a backslash or a bracket.
    throw new InputError(`${error.message} The cause may be that the file is not UTF-8: save it as that.`, error.place);
  }
}

function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}

/** The built-in that a file is for, if its extension says so. */
export function builtinByExtension(path: string): BuiltinName | undefined {
  return (Object.keys(FORMATS) as (keyof typeof FORMATS)[]).find(
    (name) => FORMATS[name].extension === extensionOf(path),
  );
}

export function hasDataExtension(path: string): boolean {
  return (tableFormatOf(path) ?? builtinByExtension(path)) !== undefined;
}

/** Whether its name allows it to be data for the language. */
export function mayHoldData(path: string, definition: LanguageDefinition): boolean {
  return chooseReader(path, definition, undefined, false) !== undefined;
}

function chooseReader(
  path: string,
  definition: LanguageDefinition,
  by: string | undefined,
  toFill: boolean,
): Reader | undefined {
  const name = definition.builtin?.name;
  const table = tableFormatOf(path);
  if (table && name === undefined) return (text) => readTable(text, table, definition, by, toFill);
  if (table && (name === 'sygus' || name === 'text')) {
    return (text) =>
      holdsTraces(text, table)
        ? { kind: 'other', reason: 'it holds traces, which the built-in ltl reads' }
        : readTable(text, table, definition, by, toFill);
  }
  if (table && name === 'ltl') {
    return table === 'json' ? withoutColumns(readBolt, by) : (text) => readEventLog(text, separatorOf(table), by);
  }
  if (name === undefined || name === 'text' || extensionOf(path) === 'dsls') return undefined;
  const own = FORMATS[name];
  if (own.extension !== extensionOf(path) && hasDataExtension(path)) return undefined;
  return withoutColumns(own.read, by);
}

function withoutColumns(read: Reader, by: string | undefined): Reader {
  return (text) => {
    const data = read(text);
    if (by === undefined || data.kind === 'other') return data;
    throw new InputError(`by "${by}" names a column, and only tables and event logs have columns.`, { line: 1 });
  };
}

/** Whether a file with a table's extension is an event log, or in Bolt's layout. Throws `InputError`. */
export function holdsTraces(text: string, format: TableFormat): boolean {
  return format === 'json' ? isBoltFile(text) : isEventLog(text, separatorOf(format));
}

function kindsOfFile({ builtin }: LanguageDefinition): string {
  if (!builtin || builtin.name === 'text') return '.csv, .tsv and .json files';
  if (builtin.name === 'sygus') return '.sl, .csv, .tsv and .json files';
  if (builtin.name === 'ltl') return '.trace files, event logs, and the JSON files of Bolt';
  const { extension } = FORMATS[builtin.name];
  return extension ? `.${extension} files` : 'files of words under ++ and --';
}
