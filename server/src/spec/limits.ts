/** Stated limits, well above real use, so that reading a spec always ends quickly. docs/language.md lists them. */
export const SPEC_LIMITS = {
  characters: 20_000_000,
  /** An example of literals on one line counts as one token. */
  tokens: 500_000,
  /** Terms within terms. */
  termDepth: 256,
  /** Brackets, conditionals and binders within each other, in an expression or a sort. */
  nesting: 64,
  /** The height of an expression's tree, which chains of operators, `else if` and `let` add to. */
  expressionHeight: 500,
  importDepth: 32,
  importedFiles: 1000,
} as const;
