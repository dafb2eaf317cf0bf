import type { Json } from '../support/json.js';
import type { Sort } from '../trees/grammar.js';
import type { BuiltinName, Example, Instance, Language, OpenAlgebra } from './language.js';
import type { Expression, Parameter, SortSyntax } from './user/expression.js';

/** How a built-in looks from an `op` body in a language that extends it. */
export interface View {
  /** Each sort as a sort of the `op` language: `formula` may be the `set<int>` of positions where it holds. */
  readonly sorts: readonly { readonly name: Sort; readonly shape: SortSyntax }[];
  readonly inputs: readonly Parameter[];
}

export interface OpenLanguage extends Language {
  readonly view: View;
  /** Like `bind`, for a language that extends this one. Only here must the kernels cope with undefined values. */
  open(instance: Instance, examples: readonly Example[]): OpenAlgebra;
}

export interface Builtin {
  readonly name: BuiltinName;
  /** What it is for, and the literal form of its examples, in a sentence or two. */
  readonly doc: string;
  /**
   * Fixes the language's symbols. `args` are those of `ltl(p, q)`, each spelled as a symbol. `instances` are all that
   * the spec declares for the language, since data files may bring operators. Throws `InputError` for bad arguments.
   */
  configure(args: readonly string[], instances: readonly Instance[]): Json;
  create(config: Json): OpenLanguage;
  /** Reads `input => output` as written in a spec. Throws `InputError`. */
  readExample(args: readonly string[], input: Expression, output: Expression): Example;
}
