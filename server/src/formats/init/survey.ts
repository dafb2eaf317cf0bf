import { extname, relative, sep } from 'node:path';
import type { BuiltinName, LanguageDefinition } from '../../languages/language.js';
import { InputError } from '../../support/input-error.js';
import { entryOf } from '../../support/maps.js';
import { decodeText, NotTextError } from '../decode-text.js';
import type { FileSource } from '../file-source.js';
import { loadFile } from '../load-instances.js';
import { matchFiles } from '../match-files.js';
import { parseTable, tableFormatOf } from '../table.js';
import type { Table } from '../table/cells.js';

export type DataKind = Exclude<BuiltinName, 'modal' | 'cfg'> | 'table';

/** The files of a folder, by what they hold. */
export interface Survey {
  readonly kinds: ReadonlyMap<DataKind, readonly string[]>;
  readonly tables: ReadonlyMap<string, Table>;
}

const BY_EXTENSION = new Map<string, DataKind>([
  ['.trace', 'ltl'],
  ['.sp', 'ctl'],
  ['.fol', 'fo'],
  ['.sl', 'sygus'],
]);
const BY_CONTENT = ['regex', 'ltl', 'ctl', 'fo', 'sygus'] as const;
const NEVER_DATA = /\.(dsls|md|html?|pdf|png|jpe?g|svg|zip|gz|py|js|ts)$|[/\\](node_modules|generated)[/\\]/i;

export function builtinDefinition(name: BuiltinName): LanguageDefinition {
  return { name, builtin: { name, config: null } };
}

/** Looks through the folder and those below it. A broken file of a known kind counts, so that its fault is reported. */
export function surveyFolder(folder: string, files: FileSource): Survey {
  if (!files.list(folder)) throw new InputError(`There is no folder ${folder}.`);
  const kinds = new Map<DataKind, string[]>();
  const tables = new Map<string, Table>();
  for (const path of matchFiles('**/*', folder, files)) {
    if (NEVER_DATA.test(sep + relative(folder, path))) continue;
    const kind = tableFormatOf(path) ? surveyTable(path, files, tables) : surveyFile(path, files);
    if (kind) entryOf(kinds, kind, () => []).push(path);
  }
  return { kinds, tables };
}

function surveyFile(path: string, files: FileSource): DataKind | undefined {
  return (
    BY_EXTENSION.get(extname(path).toLowerCase()) ??
    BY_CONTENT.find((name) => loadFile(path, {}, builtinDefinition(name), files).instances.length > 0)
  );
}

function surveyTable(path: string, files: FileSource, tables: Map<string, Table>): DataKind | undefined {
  try {
    const table = parseTable(decodeText(files.read(path)), tableFormatOf(path)!);
    if (table) tables.set(path, table);
    return table && 'table';
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error instanceof NotTextError ? undefined : 'table';
  }
}
