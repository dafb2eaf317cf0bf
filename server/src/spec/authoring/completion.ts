import { CompletionItemKind, InsertTextFormat, MarkupKind, type CompletionItem } from 'vscode-languageserver';
import { groupBy } from '../../support/maps.js';
import type { Analysis } from '../analysis.js';
import { STATEMENT_WORDS } from '../syntax/tokens.js';
import type { SpecWorkspace } from '../workspace.js';
import { completePath } from './complete-path.js';
import { cursorAt, type Cursor } from './cursor.js';
import { paragraph } from './markdown.js';
import type { Role } from './meaning.js';
import { hasHoles, snippetText, type Offer } from './offer.js';
import { Offers } from './offers.js';

const KINDS: Readonly<Record<Role, CompletionItemKind>> = {
  language: CompletionItemKind.Module,
  block: CompletionItemKind.Class,
  task: CompletionItemKind.Event,
  instance: CompletionItemKind.Value,
  choice: CompletionItemKind.EnumMember,
  sort: CompletionItemKind.TypeParameter,
  member: CompletionItemKind.EnumMember,
  input: CompletionItemKind.Field,
  parameter: CompletionItemKind.Variable,
  variable: CompletionItemKind.Variable,
  function: CompletionItemKind.Function,
  operator: CompletionItemKind.Operator,
  base: CompletionItemKind.Struct,
  nonterminal: CompletionItemKind.Struct,
  meta: CompletionItemKind.Interface,
  special: CompletionItemKind.Keyword,
};

const STARTS_ARGUMENT = /^[ \t]*[\p{L}\p{N}_"$@([]/u;
/** These start a part of their own. */
const STARTS_PART = new Set([
  ...Object.values(STATEMENT_WORDS).flat(),
  ...'then else for in size cost by part'.split(' '),
]);

/** With `snippets`, a keyword comes with its whole statement, and an operator with a placeholder for each argument. */
export function completionsAt(
  analysis: Analysis,
  offset: number,
  workspace: SpecWorkspace,
  snippets: boolean,
): CompletionItem[] {
  const { root } = analysis;
  const cursor = cursorAt(root.text, offset);
  if (!cursor) return inOrder(completePath(analysis, offset, workspace.files));
  const range = root.rangeOf({ start: cursor.word.start, end: offset });
  const isFresh = cursor.statement.length === 0 && cursor.word.start === offset;
  const isWritten = !isFresh && STARTS_ARGUMENT.test(root.text.slice(offset)) && !STARTS_PART.has(cursor.next);
  const items = new Offers(analysis, cursor, workspace).all().flatMap((offer): CompletionItem | [] => {
    const { meaning, label } = offer;
    const missing = isWritten ? '' : missingTail(offer, cursor);
    const tail = snippets || !hasHoles(missing) ? missing : '';
    if (label !== undefined && tail !== offer.tail) return [];
    const notes = meaning.declaration ? [] : (meaning.notes?.() ?? []);
    return {
      label: label ?? meaning.name,
      kind: label === undefined ? KINDS[meaning.role] : CompletionItemKind.Snippet,
      detail: meaning.code.split('\n')[0],
      ...(notes.length > 0 && {
        documentation: { kind: MarkupKind.Markdown, value: notes.map(paragraph).join('\n\n') },
      }),
      ...(hasHoles(tail) && { insertTextFormat: InsertTextFormat.Snippet }),
      textEdit: { range, newText: hasHoles(tail) ? snippetText(meaning.name, tail) : meaning.name + tail },
    };
  });
  return inOrder(items);
}

/** Without the body or the `;` that is there already. */
function missingTail({ tail = '' }: Offer, { next }: Cursor): string {
  if (next === '{') return tail.split(' {\n')[0];
  return next === ';' ? tail.replace(/;$/, '') : tail;
}

/** The first of each label. */
function inOrder(items: readonly CompletionItem[]): CompletionItem[] {
  return [...groupBy(items, ({ label }) => label).values()].map(([item], index) => ({
    ...item,
    sortText: String(index).padStart(5, '0'),
  }));
}
