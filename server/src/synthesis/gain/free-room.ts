import { MOST_COST, type CostRange } from '../../trees/cost-range.js';
import type { Dsl, Nonterminal, Signature, Sort } from '../../trees/grammar.js';
import { baseSymbols, keepsBase } from '../../trees/keep-base.js';
import { term } from '../../trees/term.js';
import { generalDraft, leastOperatorCost, withBaseCosts } from './general.js';
import { factorMacros } from './macros.js';
import { Namer } from './names.js';
import { inReadingOrder, withoutAliases } from './presentation.js';
import type { Proposal } from './drafts.js';
import type { Room } from './room.js';

/** Every DSL that keeps the base. The search invents the nonterminals. */
export class FreeRoom implements Room {
  readonly base: Dsl;
  readonly beginnings: readonly Dsl[];
  readonly hasCosts = true;
  private readonly namer: Namer;
  private invented = 0;

  constructor(private readonly signature: Signature) {
    this.namer = new Namer(signature);
    const sorts = new Set([signature.sort, ...baseSymbols(signature).map(({ sort }) => sort)]);
    const general = [...sorts].map((sort) => ({ name: this.namer.general(sort), params: [], sort }));
    const plain = generalDraft(signature, general[0], general);
    this.base = withBaseCosts(signature, plain, leastOperatorCost(signature, plain));
    const draft = generalDraft(signature, { name: this.namer.start, params: [], sort: signature.sort }, general);
    // The other base nonterminals, such as the first input, are worth a rule only if the solutions say so.
    const optional = signature.nonterminals.flatMap(({ name, sort }) => {
      const lhs = this.namer.general(sort);
      const isNew = draft.rules.some((rule) => rule.lhs === lhs) && !draft.rules.some(({ rhs }) => rhs.symbol === name);
      return isNew ? [{ lhs, rhs: term(name) }] : [];
    });
    this.beginnings = [draft, ...(optional.length > 0 ? [{ ...draft, rules: [...draft.rules, ...optional] }] : [])];
  }

  admit(draft: Dsl): Dsl | undefined {
    return this.contains(draft) ? draft : undefined;
  }

  member(draft: Dsl): Dsl {
    return draft;
  }

  spare(_draft: Dsl, sort: Sort): Nonterminal[] {
    return [{ name: `<${this.invented++}>`, params: [], sort }];
  }

  costs(): CostRange[] {
    return [{ min: 1, max: MOST_COST }];
  }

  covers(): Proposal[] {
    return [];
  }

  contains(dsl: Dsl): boolean {
    return keepsBase(dsl, this.signature);
  }

  present(dsl: Dsl): Dsl {
    const named = this.namer.nameSplits(withoutAliases(dsl));
    return inReadingOrder(factorMacros(named, this.signature, this.namer), this.signature);
  }
}
