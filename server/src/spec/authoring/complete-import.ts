import { dirname, join, resolve } from 'node:path';
import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver';
import type { FileSource } from '../../formats/file-source.js';
import { unlessRefused } from '../../support/input-error.js';
import type { SpecFile } from '../spec-file.js';

const OPEN_IMPORT = /(?:^|;)\s*import\s*"([^"]*\/)?([^"/]*)$/;

/** Within the quotes of an import: the specs and the folders in the folder that has been typed so far. */
export function completeImport(file: SpecFile, offset: number, files: FileSource): CompletionItem[] {
  const { line, column } = file.placeOf({ start: offset, end: offset });
  const [matched, way = '', typed] = OPEN_IMPORT.exec(file.lineText(line).slice(0, column - 1)) ?? [];
  if (!matched) return [];
  const folder = resolve(dirname(file.path), way);
  const range = file.rangeOf({ start: offset - typed.length, end: offset });
  return (unlessRefused(() => files.list(folder)) ?? [])
    .filter(({ name, kind }) => (kind === 'folder' || name.endsWith('.dsls')) && !name.startsWith('.'))
    .filter(({ name }) => join(folder, name) !== file.path)
    .map(({ name, kind }) => {
      const label = kind === 'folder' ? `${name}/` : name;
      return {
        label,
        kind: kind === 'folder' ? CompletionItemKind.Folder : CompletionItemKind.File,
        textEdit: { range, newText: JSON.stringify(label).slice(1, -1) },
      };
    });
}
