import { basename, dirname, relative, sep } from 'node:path';
import type { BuiltinName, LanguageDefinition } from '../../languages/language.js';
import { InputError } from '../../support/input-error.js';
import { entryOf } from '../../support/maps.js';
import { decodeText, NotTextError } from '../decode-text.js';
import type { FileSource } from '../file-source.js';
import { loadFile, type LoadedInstances } from '../load-instances.js';
import { matchFiles } from '../match-files.js';
import { builtinByExtension, holdsTraces } from '../read-data.js';
import { parseTable, tableFormatOf } from '../table.js';
import type { Table } from '../table/cells.js';
import { isTaskResult } from '../task-folders.js';

const BUILTIN_KINDS = ['regex', 'ltl', 'ctl', 'fo', 'sygus'] as const;

export type DataKind = (typeof BUILTIN_KINDS)[number] | 'table';

/** Files, by what they hold. */
export interface Survey {
  readonly kinds: ReadonlyMap<DataKind, readonly string[]>;
  readonly tables: ReadonlyMap<string, Table>;
}

const NEVER_DATA = /\.(dsls|md|html?|pdf|png|jpe?g|svg|zip|gz|py|js|ts)$|[/\\](node_modules|generated)[/\\]/i;

export function builtinDefinition(name: BuiltinName): LanguageDefinition {
  return { name, builtin: { name, config: null } };
}

/**
 * Looks at one file, or through a folder and those below it.
 * A broken file of a known kind counts, so that its fault is reported.
 */
export function surveyData(root: string, files: FileSource): Survey {
  const isFolder = files.list(root) !== undefined;
  if (!isFolder && !files.list(dirname(root))?.some(({ name }) => name === basename(root))) {
    throw new InputError(`There is no folder or file ${root}.`);
  }
  const kinds = new Map<DataKind, string[]>();
  const tables = new Map<string, Table>();
  for (const path of isFolder ? matchFiles('**/*', root, files) : [root]) {
    if (NEVER_DATA.test(sep + relative(isFolder ? root : dirname(root), path))) continue;
    const kind = tableFormatOf(path) ? surveyTable(path, files, tables) : surveyFile(path, files);
    if (kind) entryOf(kinds, kind, () => []).push(path);
  }
  return { kinds, tables };
}

function surveyFile(path: string, files: FileSource): DataKind | undefined {
  const load = (name: BuiltinName): LoadedInstances => loadFile(path, {}, builtinDefinition(name), files);
  return (
    BUILTIN_KINDS.find((name) => name === builtinByExtension(path)) ??
    BUILTIN_KINDS.find((name) => load(name).instances.length > 0) ??
    // Words have no extension to go by, and their reader finds a fault on a line only under a heading of theirs.
    (load('regex').errors.some(({ place }) => place.line !== undefined) ? 'regex' : undefined)
  );
}

function surveyTable(path: string, files: FileSource, tables: Map<string, Table>): DataKind | undefined {
  if (isTaskResult(path, files)) return undefined;
  try {
    const [text, format] = [decodeText(files.read(path)), tableFormatOf(path)!];
    if (holdsTraces(text, format)) return 'ltl';
    const table = parseTable(text, format);
    if (table) tables.set(path, table);
    return table && 'table';
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error instanceof NotTextError ? undefined : 'table';
  }
}
