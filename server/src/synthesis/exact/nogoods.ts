import type { PoolRule } from './pool.js';
import { has, insert, lowestIndex, wordsFor, type RuleSet } from './rule-set.js';

/**
 * A rule set that includes `antecedent` solves the instance only if it has a rule of `consequent`. The rules outside
 * `consequent` have no solution before the overfit of `antecedent` or, if that is empty, no solution at all.
 */
export interface Nogood {
  readonly instance: number;
  readonly antecedent: RuleSet;
  readonly consequent: RuleSet;
}

/** The nogoods learned so far, indexed so that one word of work passes over 32 of them. */
export class Nogoods {
  private readonly all: Nogood[] = [];
  /** For each rule, the set of the nogoods that it satisfies. */
  private readonly satisfied: number[][];

  constructor(poolSize: number) {
    this.satisfied = Array.from({ length: poolSize }, () => []);
  }

  get count(): number {
    return this.all.length;
  }

  add(nogood: Nogood): void {
    const id = this.all.push(nogood) - 1;
    this.satisfied.forEach((satisfied, rule) => {
      if (satisfied.length < wordsFor(id + 1)) satisfied.push(0);
      if (has(nogood.consequent, rule)) insert(satisfied, id);
    });
  }

  /** Those that none of the rules satisfies. */
  unsatisfiedBy(rules: readonly PoolRule[]): Nogood[] {
    const { all, satisfied } = this;
    const found: Nogood[] = [];
    for (let word = 0; word < wordsFor(all.length); word++) {
      let bits = word < all.length >> 5 ? -1 : ~(-1 << all.length);
      for (let i = 0; i < rules.length; i++) bits &= ~satisfied[rules[i].index][word];
      for (; bits !== 0; bits &= bits - 1) found.push(all[lowestIndex(word, bits)]);
    }
    return found;
  }
}
