import type { Instance, LanguageDefinition } from '../../languages/language.js';
import type { Dsl } from '../../trees/grammar.js';

export interface ExportRequest {
  /** Of the `dsl` block. */
  readonly name: string;
  readonly definition: LanguageDefinition;
  readonly dsl: Dsl;
  /** Their leaves fill in the base nonterminals. */
  readonly instances: readonly Instance[];
  /** If given, only its leaves do, and its training examples become the constraints of a SyGuS problem. */
  readonly problem?: Instance;
}
