import { claimIdentifier } from '../../support/identifier.js';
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
  /** Quotes a symbol of the instance that the language has added too. In `sygus` that may spell a constant. */
  private readonly renaming = memoized((instance: Instance) => {
    const { operators, nonterminals } = this.signature;
    const symbols = [...operators, ...nonterminals, ...this.base.vocabulary(instance).leaves];
    const taken = new Set(symbols.map(({ name }) => name));
    const respell = (name: string): string =>
      taken.has(JSON.stringify(name)) ? claimIdentifier(name, taken, () => false) : JSON.stringify(name);
    const renamed = new Map([...this.addedSymbols].map((name) => [name, respell(name)]));
    return (symbol: string): string => renamed.get(symbol) ?? symbol;
  });
  /** From each renamed leaf to the built-in's name for it. */
  private readonly renamedLeaves = memoized((instance: Instance) => {
    const clashing = this.base.vocabulary(instance).leaves.filter(({ name }) => this.addedSymbols.has(name));
    return new Map(clashing.map(({ name }) => [this.renaming(instance)(name), name]));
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
    const { leaves, rules, ...rest } = this.base.vocabulary(instance);
    const rename = this.renaming(instance);
    return {
      ...rest,
      leaves: leaves.map((leaf) => ({ ...leaf, name: rename(leaf.name) })),
      rules: renameRules(rules, rename),
    };
  }

  bind(instance: Instance, examples: readonly Example[]): Algebra {
    const renamed = this.renamedLeaves(instance);
    if (this.extension.program.operators.size === 0 && renamed.size === 0) return this.base.bind(instance, examples);
    return new ExtendedAlgebra(this.extension, instance, examples, (symbol) => renamed.get(symbol) ?? symbol);
  }

  showExample(instance: Instance, example: Example): string {
    return this.base.showExample(instance, example);
  }

  /** The built-ins write an operator that they do not know as a call. */
  notation(expression: Term, instance: Instance): string {
    const renamed = this.renamedLeaves(instance);
    const inBase = mapSymbols(expression, (symbol) => renamed.get(symbol) ?? symbol);
    return this.base.notation?.(inBase, instance) ?? printTerm(expression);
  }

  ownDsl(instance: Instance): Dsl | undefined {
    const dsl = this.base.ownDsl?.(instance);
    if (!dsl) return undefined;
    const rename = this.renaming(instance);
    return {
      nonterminals: dsl.nonterminals.map((nonterminal) => ({ ...nonterminal, name: rename(nonterminal.name) })),
      rules: renameRules(dsl.rules, rename),
    };
  }
}

function renameRules(rules: readonly Rule[], rename: (symbol: string) => string): Rule[] {
  return rules.map(({ lhs, rhs }) => ({ lhs: rename(lhs), rhs: mapSymbols(rhs, rename) }));
}
