import type { PoolRule } from './pool.js';
import { has, insert, lowestIndex, wordsFor, type RuleSet } from './rule-set.js';

/**
 * A rule set that includes `cause` solves the instance only if it has a rule of `cure`. Either `cause` has an overfit,
 * which comes before any solution of the rules outside `cure`, or it is empty and those rules have no solution at all.
 */
export interface Constraint {
  readonly instance: number;
  readonly cause: RuleSet;
  readonly cure: RuleSet;
}

/** The constraints learned so far, indexed so that one word of work passes over 32 of them. */
export class Constraints {
  private readonly all: Constraint[] = [];
  /** For each rule, the set of the constraints that it cures. */
  private readonly cured: number[][];

  constructor(poolSize: number) {
    this.cured = Array.from({ length: poolSize }, () => []);
  }

  get count(): number {
    return this.all.length;
  }

  add(constraint: Constraint): void {
    const id = this.all.push(constraint) - 1;
    this.cured.forEach((cured, rule) => {
      if (cured.length < wordsFor(id + 1)) cured.push(0);
      if (has(constraint.cure, rule)) insert(cured, id);
    });
  }

  /** Those that none of the rules cures. */
  uncuredBy(rules: readonly PoolRule[]): Constraint[] {
    const { all, cured } = this;
    const found: Constraint[] = [];
    for (let word = 0; word < wordsFor(all.length); word++) {
      let bits = word < all.length >> 5 ? -1 : ~(-1 << all.length);
      for (let i = 0; i < rules.length; i++) bits &= ~cured[rules[i].index][word];
      for (; bits !== 0; bits &= bits - 1) found.push(all[lowestIndex(word, bits)]);
    }
    return found;
  }
}
