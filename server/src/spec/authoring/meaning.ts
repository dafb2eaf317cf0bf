import type { Name } from '../generated/ast.js';

export type Role =
  | 'language'
  | 'block'
  | 'task'
  | 'instance'
  | 'choice'
  | 'sort'
  | 'member'
  | 'input'
  | 'parameter'
  | 'variable'
  | 'function'
  | 'operator'
  | 'base'
  | 'nonterminal'
  | 'meta'
  | 'special';

/** What a name stands for. */
export interface Meaning {
  readonly role: Role;
  readonly name: string;
  /** Absent for what is built in. */
  readonly declaration?: Name;
  /** As a spec would declare it. */
  readonly code: string;
  /** Paragraphs of plain text, in which backticks mark code. Some take a while to work out. */
  notes?(): readonly string[];
  /** A meta nonterminal's smallest terms, one to a line. */
  samples?(): string;
}
