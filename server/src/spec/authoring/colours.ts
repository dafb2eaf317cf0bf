import {
  SemanticTokenModifiers,
  SemanticTokensBuilder,
  SemanticTokenTypes,
  type SemanticTokens,
  type SemanticTokensLegend,
} from 'vscode-languageserver';
import type { Analysis } from '../analysis.js';
import type { Span } from '../syntax/span.js';
import type { Role } from './meaning.js';
import { occurrencesIn } from './occurrences.js';

/** Standard types only, so that every theme has a colour for them. */
const TYPES: Readonly<Record<Role, SemanticTokenTypes>> = {
  language: SemanticTokenTypes.namespace,
  block: SemanticTokenTypes.class,
  task: SemanticTokenTypes.class,
  instance: SemanticTokenTypes.property,
  choice: SemanticTokenTypes.enumMember,
  sort: SemanticTokenTypes.type,
  member: SemanticTokenTypes.enumMember,
  input: SemanticTokenTypes.property,
  parameter: SemanticTokenTypes.parameter,
  variable: SemanticTokenTypes.variable,
  function: SemanticTokenTypes.function,
  operator: SemanticTokenTypes.function,
  base: SemanticTokenTypes.struct,
  nonterminal: SemanticTokenTypes.struct,
  meta: SemanticTokenTypes.macro,
  special: SemanticTokenTypes.keyword,
};

export const COLOUR_LEGEND: SemanticTokensLegend = {
  tokenTypes: [...new Set(Object.values(TYPES))],
  tokenModifiers: [SemanticTokenModifiers.declaration, SemanticTokenModifiers.defaultLibrary],
};
const DECLARATION = 1;
const DEFAULT_LIBRARY = 2;

export function coloursOf(analysis: Analysis, within: Span = { start: 0, end: Infinity }): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { span, meaning, isDeclaration } of occurrencesIn(analysis)) {
    // Strings and numbers keep the colour of their kind.
    if (span.end < within.start || span.start > within.end || /^["\d-]/.test(meaning.name)) continue;
    const { line, character } = analysis.root.rangeOf(span).start;
    const modifiers = isDeclaration ? DECLARATION : meaning.declaration ? 0 : DEFAULT_LIBRARY;
    builder.push(
      line,
      character,
      span.end - span.start,
      COLOUR_LEGEND.tokenTypes.indexOf(TYPES[meaning.role]),
      modifiers,
    );
  }
  return { data: builder.build().data };
}
