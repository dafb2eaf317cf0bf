import type { Code, Severity } from '../../server/src/spec/codes.js';
import { BASE } from '../support/marked-spec.js';

export interface Case {
  readonly code: Code;
  /** `«` and `»` mark where the diagnostic is. */
  readonly source: string;
  /** A part of its message. */
  readonly says: string;
  /** A part of the text after its first quick fix. Without this, it has none. */
  readonly fixed?: string;
  readonly severity?: Severity;
  readonly files?: Record<string, string | Uint8Array>;
}

export const dsl = (rules: string) => `${BASE}dsl D for L { ${rules} }`;
export const meta = (lines: string) => `${BASE}meta M for L { nonterminal S: bool; ${lines} }`;
