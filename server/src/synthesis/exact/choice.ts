import type { PoolRule } from './pool.js';
import { has, insert, remove, ruleSetOf, type RuleSet } from './rule-set.js';

/** A stack of rules, in the forms that the search and its checks need. */
export class Choice {
  readonly rules: PoolRule[] = [];
  /** The same rules, for each of the DSL's nonterminals. */
  readonly lists: PoolRule[][];
  /** The same rules at their own and at every higher cost, none of which would add anything to them. */
  readonly implied: RuleSet;
  size = 0;
  /** For each rule, where the indexes that it added to `implied` end. */
  private readonly ends: number[] = [];

  constructor(nonterminals: number, poolSize: number) {
    this.lists = Array.from({ length: nonterminals }, () => []);
    this.implied = ruleSetOf([], poolSize);
  }

  push(rule: PoolRule): void {
    this.rules.push(rule);
    this.lists[rule.lhs].push(rule);
    this.size += rule.size;
    let index = rule.index;
    while (index < rule.end && !has(this.implied, index)) insert(this.implied, index++);
    this.ends.push(index);
  }

  pop(): void {
    const rule = this.rules.pop()!;
    this.lists[rule.lhs].pop();
    this.size -= rule.size;
    for (let index = this.ends.pop()! - 1; index >= rule.index; index--) remove(this.implied, index);
  }

  reset(rules: readonly PoolRule[]): void {
    while (this.rules.length > 0) this.pop();
    for (const rule of rules) this.push(rule);
  }

  /** A bit set with every nonterminal that the start leads to. */
  reachable(start: number): number {
    let reached = 1 << start;
    for (let before = 0; before !== reached;) {
      before = reached;
      for (const { lhs, mentions } of this.rules) if (reached & (1 << lhs)) reached |= mentions;
    }
    return reached;
  }

  /** A bit set with every nonterminal that derives something. */
  productive(): number {
    let productive = 0;
    for (let before: number | undefined; before !== productive;) {
      before = productive;
      for (const { lhs, requires } of this.rules) if ((requires & ~productive) === 0) productive |= 1 << lhs;
    }
    return productive;
  }
}
