import { dirname, extname, join, resolve } from 'node:path';
import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver';
import type { FileSource } from '../../formats/file-source.js';
import { mayHoldData } from '../../formats/read-data.js';
import { unlessRefused } from '../../support/input-error.js';
import { groupBy } from '../../support/maps.js';
import { plural } from '../../support/plural.js';
import type { Analysis } from '../analysis.js';
import { blockAt, cursorAt } from './cursor.js';

const OPEN_STRING = /"([^"]*\/)?([^"/]*)$/;

/**
 * Within the quotes of an `import` or a `from`: what it could name in the folder that has been typed so far.
 * A `from` also gets a pattern for each kind of file that its language reads.
 */
export function completePath(analysis: Analysis, offset: number, files: FileSource): CompletionItem[] {
  const file = analysis.root;
  const { line, column } = file.placeOf({ start: offset, end: offset });
  const [matched, way = '', typed] = OPEN_STRING.exec(file.lineText(line).slice(0, column - 1)) ?? [];
  const cursor = matched === undefined ? undefined : cursorAt(file.text, offset - matched.length);
  const place = cursor && [cursor.body, ...cursor.statement].join(' ');
  const isImport = place === 'Spec import';
  if (!cursor || (!isImport && place !== 'InstancesBlock from')) return [];

  const block = blockAt(cursor, analysis);
  const language = block && analysis.languageOf(block)?.definition;
  const fits = (name: string): boolean =>
    name.endsWith('.dsls') === isImport && (isImport || !language || mayHoldData(name, language));
  const folder = resolve(dirname(file.path), way);
  const entries = (unlessRefused(() => files.list(folder)) ?? []).filter(
    ({ name }) => !name.startsWith('.') && join(folder, name) !== file.path,
  );
  const names = entries.filter(({ name, kind }) => kind === 'file' && fits(name)).map(({ name }) => name);
  const patterns = [...groupBy(isImport ? [] : names, extname)].filter(([, group]) => group.length > 1);
  const range = file.rangeOf({ start: offset - typed.length, end: offset });
  const item = (label: string, kind: CompletionItemKind, detail?: string): CompletionItem => ({
    label,
    kind,
    detail,
    textEdit: { range, newText: JSON.stringify(label).slice(1, -1) },
  });
  return [
    ...patterns.map(([extension, { length }]) =>
      item(`*${extension}`, CompletionItemKind.File, plural(extension ? length : names.length, 'file')),
    ),
    ...entries.filter(({ kind }) => kind === 'folder').map(({ name }) => item(`${name}/`, CompletionItemKind.Folder)),
    ...names.map((name) => item(name, CompletionItemKind.File)),
  ];
}
