import { CstUtils } from 'langium';
import { MarkupKind, type Hover, type MarkupContent } from 'vscode-languageserver';
import type { Analysis } from '../analysis.js';
import { isInputs } from '../generated/ast.js';
import type { SpecFile } from '../spec-file.js';
import { spanOf, type Span } from '../syntax/span.js';
import { endOf, type Token } from '../syntax/tokens.js';
import { cursorAt } from './cursor.js';
import { keywordMeaning } from './keywords.js';
import { lexed } from './lexed.js';
import { codeBlock, paragraph } from './markdown.js';
import type { Meaning } from './meaning.js';
import { occurrenceAt } from './occurrences.js';
import { patternAt } from './patterns.js';

export function hoverAt(analysis: Analysis, offset: number): Hover | undefined {
  const found = occurrenceAt(analysis, offset) ?? patternAt(analysis, offset) ?? keywordAt(analysis.root, offset);
  return found && { contents: describe(found.meaning, analysis), range: analysis.root.rangeOf(found.span) };
}

function keywordAt({ text, root }: SpecFile, offset: number): { span: Span; meaning: Meaning } | undefined {
  const cursor = cursorAt(text, offset);
  // No word is reserved, so only the tree tells a keyword from a name that is unknown.
  const leaf = cursor && root.$cstNode && CstUtils.findLeafNodeAtOffset(root.$cstNode, cursor.word.start);
  const meaning = leaf?.grammarSource?.$type === 'Keyword' ? keywordMeaning(leaf.text, cursor!) : undefined;
  return meaning && { span: cursor!.word, meaning };
}

/** Its declaration, the comment on that, and what is known of it. */
function describe({ role, code, declaration, notes, samples }: Meaning, analysis: Analysis): MarkupContent {
  const parent = declaration?.$container;
  const statement = isInputs(parent?.$container) ? parent.$container : parent;
  const commented = statement && role !== 'variable' && role !== 'parameter';
  const comment = commented ? commentOn(spanOf(statement), analysis.graph.fileOf(statement)) : '';
  const paragraphs = [comment, ...(notes?.() ?? [])].map(paragraph).filter(Boolean);
  const terms = samples?.();
  const derived = terms ? ['Its smallest terms:', codeBlock(terms)] : [];
  return { kind: MarkupKind.Markdown, value: [codeBlock(code), ...paragraphs, ...derived].join('\n\n') };
}

/** The comments on the lines just above a statement, or else the one after it on its last line. */
function commentOn({ start, end }: Span, file: SpecFile): string {
  const { comments } = lexed(file);
  const above: Token[] = [];
  let next = start;
  for (const comment of comments.filter(({ startOffset }) => startOffset < start).reverse()) {
    const ownLine =
      file
        .lineText(comment.startLine ?? 1)
        .slice(0, (comment.startColumn ?? 1) - 1)
        .trim() === '';
    if (!ownLine || !/^[ \t]*\r?\n?[ \t]*$/.test(file.text.slice(endOf(comment), next))) break;
    above.push(comment);
    next = comment.startOffset;
  }
  const following = comments.find(({ startOffset }) => startOffset >= end);
  const beside = following && /^[ \t]*$/.test(file.text.slice(end, following.startOffset)) ? [following] : [];
  return (above.length > 0 ? above.reverse() : beside).map(({ image }) => withoutMarks(image)).join(' ');
}

function withoutMarks(comment: string): string {
  return comment.startsWith('//') ? comment.replace(/^\/+/, '') : comment.slice(2, -2).replace(/^[ \t]*\*+/gm, '');
}
