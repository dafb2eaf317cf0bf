export type Severity = 'error' | 'warning' | 'info';

/** Every diagnostic, with its usual severity. docs/diagnostics.md has a line for each. */
export const CODES = {
  syntax: 'error',
  'too-large': 'error',
  'too-deep': 'error',
  'unreadable-file': 'error',
  'guessed-encoding': 'warning',
  'import-has-errors': 'error',
  'import-cycle': 'warning',
  'duplicate-name': 'error',
  'unknown-name': 'error',
  'ambiguous-name': 'error',
  'bad-number': 'error',

  'unknown-sort': 'error',
  'wrong-arity': 'error',
  'wrong-sort': 'error',
  'bad-match': 'error',
  'recursive-definition': 'error',
  'missing-output': 'error',
  'fixed-by-built-in': 'error',
  'too-complex': 'error',
  'bad-built-in': 'error',
  'repeated-option': 'error',

  'bad-example': 'error',
  'no-files': 'error',
  'bad-data': 'error',
  'data-warning': 'warning',
  'passed-over': 'warning',
  contradiction: 'warning',
  'test-in-training': 'warning',
  'no-training': 'warning',

  'missing-sort': 'error',
  'missing-parameter': 'error',
  'misplaced-symbol': 'error',
  'unfit-start': 'error',
  'no-rules': 'error',
  'useless-rule': 'warning',

  'malformed-list': 'error',
  'derives-nothing': 'warning',
  unreachable: 'warning',
  'never-has-rule': 'warning',
  'empty-meta-grammar': 'warning',
  'unbounded-nesting': 'warning',

  'missing-option': 'error',
  'misplaced-option': 'error',
  'wrong-language': 'error',
  'no-instances': 'error',
  'no-test': 'warning',
  'holdout-overlap': 'warning',
  'not-in-meta-grammar': 'warning',
  'may-not-end': 'warning',
  'room-to-memorize': 'warning',
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof CODES;
