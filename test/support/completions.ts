import { InsertTextFormat, type CompletionItem, type TextEdit } from 'vscode-languageserver';
import { completionsAt } from '../../server/src/spec/authoring/completion.js';
import { applyTextEdits, marked } from './marked-spec.js';

/** What an item inserts when each placeholder is left as it is, and each choice at its first. */
function withDefaults({ textEdit, insertTextFormat }: CompletionItem): TextEdit {
  const edit = textEdit as TextEdit;
  if (insertTextFormat !== InsertTextFormat.Snippet) return edit;
  const newText = edit.newText
    .replace(/\$\{\d+(?::([^}]*)|\|([^,|]*)[^}]*)\}|(?<!\\)\$0/g, (_, text, choice) => text ?? choice ?? '')
    .replace(/\\([$\\])/g, '$1');
  return { ...edit, newText };
}

/** Each completion at `‸`, by its label, with the spec that accepting it gives and where the inserted text ends. */
export function accepted(source: string, files: Record<string, string> = {}) {
  const { analysis, offset, workspace, text } = marked(source, files);
  return new Map(
    completionsAt(analysis, offset, workspace, true).map((item) => {
      const after = applyTextEdits(analysis.root, [withDefaults(item)]);
      return [item.label, { text: after, end: offset + after.length - text.length }];
    }),
  );
}
