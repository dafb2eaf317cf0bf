import type { WorkspaceEdit } from 'vscode-languageserver';
import { isUnedited, renewedHeader } from '../../formats/generated-header.js';
import { applyEdits, type Edit } from '../finding.js';
import { uriOf } from '../paths.js';
import type { SpecFile } from '../spec-file.js';

interface FileEdits {
  readonly file: SpecFile;
  readonly edits: readonly Edit[];
}

export function workspaceEdit(all: readonly FileEdits[]): WorkspaceEdit {
  const changes = all
    .filter(({ edits }) => edits.length > 0)
    .map(({ file, edits }) => [
      uriOf(file.path).toString(),
      edits.map(({ span, text }) => ({ range: file.rangeOf(span), newText: text })),
    ]);
  return { changes: Object.fromEntries(changes) };
}

/** Edits that only follow a change elsewhere are not the user's, so a generated file gets a new checksum with them. */
export function keepingUnedited({ text }: SpecFile, edits: readonly Edit[]): readonly Edit[] {
  if (edits.length === 0 || !isUnedited(text)) return edits;
  const span = { start: text.indexOf('//'), end: text.search(/\r?\n/) };
  return [{ span, text: renewedHeader(applyEdits(text, edits)) }, ...edits];
}
