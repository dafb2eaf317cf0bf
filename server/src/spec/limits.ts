/** Stated limits, well above real use, so that reading a spec always ends quickly. docs/limits.md lists them. */
export const SPEC_LIMITS = {
  characters: 20_000_000,
  /** An example of literals on one line counts as one token. */
  tokens: 500_000,
  /** Terms within terms. */
  termDepth: 500,
  /** Brackets, conditionals and binders within each other. The parser's stack holds about 60 of the costliest. */
  nesting: 40,
  /** What a few characters can stand for: the elements of ranges in examples, and compiled meta-grammars, in all. */
  expansion: 2_000_000,
  importDepth: 32,
  importedFiles: 1000,
} as const;
