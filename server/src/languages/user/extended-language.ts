import { memoized } from '../../support/maps.js';
import type { Dsl, Rule, Signature } from '../../trees/grammar.js';
import { mapSymbols, printTerm, type Term } from '../../trees/term.js';
import type { OpenLanguage } from '../builtin.js';
import type { Algebra, Example, Instance, Language, Vocabulary } from '../language.js';
import { ExtendedAlgebra, type Extension } from './algebra/extended-algebra.js';
import { compositionOf } from './composition.js';
import type { Program } from './program.js';

/** A built-in with user operators, a user grammar, or both. */
export class ExtendedLanguage implements Language {
  readonly signature: Signature;
  private readonly extension: Extension;
  private readonly addedSymbols: ReadonlySet<string>;
  /** From each quoted leaf to the built-in's name for it. */
  private readonly quotedLeaves = memoized((instance: Instance) => {
    const clashing = this.base.vocabulary(instance).leaves.filter(({ name }) => this.addedSymbols.has(name));
    return new Map(clashing.map(({ name }) => [this.ownSymbol(name), name]));
  });

  constructor(
    private readonly base: OpenLanguage,
    program: Program,
  ) {
    this.signature = program.signature;
    const compositions = new Map(
      [...program.operators].flatMap(([name, operator]) => {
        const composition = compositionOf(operator);
        return composition ? [[name, composition] as const] : [];
      }),
    );
    this.extension = { base, program, compositions };
    const addedNonterminals = this.signature.nonterminals.slice(base.signature.nonterminals.length);
    this.addedSymbols = new Set([...program.operators.keys(), ...addedNonterminals.map(({ name }) => name)]);
  }

  vocabulary(instance: Instance): Vocabulary {
    const { leaves, rules } = this.base.vocabulary(instance);
    return {
      leaves: leaves.map((leaf) => ({ ...leaf, name: this.ownSymbol(leaf.name) })),
      rules: this.ownRules(rules),
    };
  }

  bind(instance: Instance, examples: readonly Example[]): Algebra {
    const quoted = this.quotedLeaves(instance);
    if (this.extension.program.operators.size === 0 && quoted.size === 0) return this.base.bind(instance, examples);
    return new ExtendedAlgebra(this.extension, instance, examples, (symbol) => quoted.get(symbol) ?? symbol);
  }

  showExample(instance: Instance, example: Example): string {
    return this.base.showExample(instance, example);
  }

  /** The built-ins write an operator that they do not know as a call. */
  notation(expression: Term, instance: Instance): string {
    const quoted = this.quotedLeaves(instance);
    const inBase = mapSymbols(expression, (symbol) => quoted.get(symbol) ?? symbol);
    return this.base.notation?.(inBase, instance) ?? printTerm(expression);
  }

  ownDsl(instance: Instance): Dsl | undefined {
    const dsl = this.base.ownDsl?.(instance);
    if (!dsl) return undefined;
    return {
      nonterminals: dsl.nonterminals.map((nonterminal) => ({ ...nonterminal, name: this.ownSymbol(nonterminal.name) })),
      rules: this.ownRules(dsl.rules),
    };
  }

  /** An instance's leaf is quoted if the language has added a symbol of the same name. */
  private ownSymbol(symbol: string): string {
    return this.addedSymbols.has(symbol) ? JSON.stringify(symbol) : symbol;
  }

  private ownRules(rules: readonly Rule[]): Rule[] {
    const rename = (symbol: string): string => this.ownSymbol(symbol);
    return rules.map(({ lhs, rhs }) => ({ lhs: rename(lhs), rhs: mapSymbols(rhs, rename) }));
  }
}
