import type { Instance, LanguageDefinition } from '../../languages/language.js';
import type { Signature } from '../../trees/grammar.js';
import type * as ast from '../generated/ast.js';
import type { SymbolTable } from './symbols.js';

/** What a grammar needs to know of its language. */
export interface TermScope {
  readonly block: ast.LanguageBlock;
  readonly located: LanguageDefinition;
  readonly signature: Signature;
  readonly symbols: SymbolTable;
  readonly instances: readonly Instance[];
}
