import { CompletionItemKind, InsertTextFormat, MarkupKind, type CompletionItem } from 'vscode-languageserver';
import { BUILTINS } from '../../languages/builtins.js';
import { groupBy } from '../../support/maps.js';
import type { Analysis } from '../analysis.js';
import type { BlockKind } from '../block-scope.js';
import { BLOCK_OPTIONS, CHOICES, FOREIGN_OPTION } from '../lowering/task-options.js';
import { EXPRESSION_WORDS } from '../syntax/keywords-as-names.js';
import { spanOf } from '../syntax/span.js';
import { STATEMENT_WORDS } from '../syntax/tokens.js';
import type { SpecWorkspace } from '../workspace.js';
import { completeImport } from './complete-import.js';
import { completeTerm, type Offer } from './complete-term.js';
import { cursorAt, type Cursor } from './cursor.js';
import { blockMeaning, builtinMeaning, choiceMeaning } from './descriptions.js';
import { symbolMeaning, type LanguageNames } from './language-names.js';
import { paragraph } from './markdown.js';
import type { Meaning, Role } from './meaning.js';
import { namesOf, symbolsOf } from './occurrences.js';

/** A string is a keyword. */
type Candidate = Offer | Meaning | string;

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

const BEFORE_TERM = ['->', 'from', '|', '(', ','];
const ENDS_OPERAND = /^[\p{L}\p{N}_")\]}]/u;
const BEFORE_OPERAND = new Set([...EXPRESSION_WORDS, 'then', 'else', 'in']);

/** With `snippets`, an operator comes with a placeholder for each argument. */
export function completionsAt(
  analysis: Analysis,
  offset: number,
  workspace: SpecWorkspace,
  snippets: boolean,
): CompletionItem[] {
  const { root } = analysis;
  const cursor = cursorAt(root.text, offset);
  if (!cursor) return completeImport(root, offset, workspace.files);
  const range = root.rangeOf({ start: cursor.word.start, end: offset });
  const withArguments = snippets && root.text[cursor.word.end] !== '(';
  const items = candidates(analysis, cursor, workspace).map((candidate): CompletionItem => {
    if (typeof candidate === 'string') {
      return { label: candidate, kind: CompletionItemKind.Keyword, textEdit: { range, newText: candidate } };
    }
    const { meaning, args = [] } = 'meaning' in candidate ? candidate : { meaning: candidate };
    const isSnippet = withArguments && args.length > 0;
    const holes = args.map((arg, index) => `\${${index + 1}:${arg}}`).join(', ');
    const notes = meaning.declaration ? [] : (meaning.notes?.() ?? []);
    return {
      label: meaning.name,
      kind: KINDS[meaning.role],
      detail: meaning.code.split('\n')[0],
      ...(notes.length > 0 && {
        documentation: { kind: MarkupKind.Markdown, value: notes.map(paragraph).join('\n\n') },
      }),
      ...(isSnippet && { insertTextFormat: InsertTextFormat.Snippet }),
      textEdit: { range, newText: isSnippet ? `${meaning.name.replace(/[$}\\]/g, '\\$&')}(${holes})` : meaning.name },
    };
  });
  // `~` sorts a keyword after the editor's snippet of the same name.
  return [...groupBy(items, ({ label }) => label).values()].map(([item], index) => ({
    ...item,
    sortText: (item.kind === CompletionItemKind.Keyword ? '~' : '') + String(index).padStart(5, '0'),
  }));
}

function candidates(analysis: Analysis, cursor: Cursor, workspace: SpecWorkspace): readonly Candidate[] {
  const { body, statement, head } = cursor;
  const [first] = statement;
  const last = statement.at(-1) ?? '';
  const blocks = (kind: BlockKind): Meaning[] =>
    analysis.scope.visible(kind, analysis.root).map((each) => blockMeaning(each, analysis));
  const block = analysis.root.root.blocks.find((each) => spanOf(each).start === cursor.blockStart);
  const names = block && namesOf(block, analysis);
  const sorts = [...(names?.sorts.values() ?? [])];
  const symbols = (kind: Role): Meaning[] =>
    [...((block && symbolsOf(block, analysis))?.all() ?? [])]
      .filter((symbol) => symbol.kind === kind)
      .map(symbolMeaning);

  switch (body) {
    case 'Spec':
      if (statement.length === 0) return STATEMENT_WORDS.Spec;
      if (first === 'language') {
        return [[], [], ['extends'], [...BUILTINS.values()].map(builtinMeaning)][statement.length] ?? [];
      }
      if (!['instances', 'dsl', 'meta'].includes(first)) return [];
      return statement.length === 2 ? ['for'] : statement.length === 3 ? blocks('LanguageBlock') : [];
    case 'TaskBlock':
      if (statement.length === 0) {
        return STATEMENT_WORDS.TaskBlock.filter((word) => word !== FOREIGN_OPTION[head[0] as 'check']);
      }
      if (statement.length > 1) return [];
      if (Object.hasOwn(BLOCK_OPTIONS, first)) return blocks(BLOCK_OPTIONS[first as keyof typeof BLOCK_OPTIONS]);
      if (first === 'require' && head[0] === 'check') return [choiceMeaning(first, 'all')!];
      return Object.hasOwn(CHOICES, first)
        ? CHOICES[first as keyof typeof CHOICES].flatMap((word) => choiceMeaning(first, word) ?? [])
        : [];
    case 'InstancesBlock':
      if (statement.length === 0) return STATEMENT_WORDS.InstancesBlock;
      return first === 'from' && /^["\d]/.test(last)
        ? ['train', 'test', 'by', 'part'].filter((word) => !statement.includes(word))
        : [];
    case 'InstanceNode':
      return statement.length === 0 ? STATEMENT_WORDS.InstanceNode : [];
    case 'Section':
      return [...[...(names?.values.values() ?? [])].filter(({ role }) => role === 'member'), 'true', 'false'];
    case 'LanguageBlock':
      if (statement.length === 0) return STATEMENT_WORDS.LanguageBlock;
      if (first === 'sort' || first === 'type') return statement.includes('=') ? sorts : [];
      if (statement.includes('=')) return inBody(statement, names);
      return first === 'output' || isBeforeSort(statement) ? sorts : [];
    default: {
      if (statement.length === 0) return body === 'DslBlock' ? [] : STATEMENT_WORDS[body];
      const isLine = body === 'MetaBlock' && first === 'rules' && statement[1] !== '->';
      if (statement.length === 1) return isLine ? symbols('nonterminal') : first === 'start' ? symbols('base') : [];
      if (!statement.includes(isLine ? 'from' : '->')) return isLine ? ['from'] : /^[:(,<]$/.test(last) ? sorts : [];
      if (BEFORE_TERM.includes(last)) return completeTerm(analysis, cursor, workspace);
      return isLine && !statement.includes('size') ? ['size'] : [];
    }
  }
}

/** After a `:`, or within the brackets of a sort that has begun. */
function isBeforeSort(statement: readonly string[]): boolean {
  const colon = statement.lastIndexOf(':');
  const since = statement.slice(colon + 1);
  const count = (...marks: string[]): number => since.filter((image) => marks.includes(image)).length;
  return colon >= 0 && (since.length === 0 || count('(', '<') > count(')', '>'));
}

/** The statement has a syntax error while it is being typed, so its locals are told from its tokens. */
function inBody(statement: readonly string[], names: LanguageNames | undefined): Candidate[] {
  const last = statement[statement.length - 1];
  if (ENDS_OPERAND.test(last) && !BEFORE_OPERAND.has(last)) return ['then', 'else', 'in', 'for'];
  const equals = statement.indexOf('=');
  const locals = statement.flatMap((image, index): Meaning[] => {
    if (index < 2 || !/^[\p{L}_]/u.test(image)) return [];
    const next = statement[index + 1];
    if (index < equals) return next === ':' ? [{ role: 'parameter', name: image, code: image }] : [];
    const isBound =
      /^(let|fold|lfp|forall|exists|for)( \(( \S+ ,)*)?$/.test(binderBefore(statement, index)) ||
      (statement[index - 1] === ',' && next === 'in');
    return isBound ? [{ role: 'variable', name: image, code: image }] : [];
  });
  return [
    ...locals.reverse(),
    ...(names?.values.values() ?? []),
    ...(names?.functions.values() ?? []),
    'true',
    'false',
    ...EXPRESSION_WORDS,
  ];
}

/** The tokens before a name, back over a pattern such as `(a, b,` to the word before it. */
function binderBefore(statement: readonly string[], index: number): string {
  let start = index - 1;
  while (statement[start] === ',') start -= 2;
  return statement.slice(Math.max(0, statement[start] === '(' ? start - 1 : start), index).join(' ');
}
