/** A set of a pool's rules: one bit for each index, in words of 32. A short set lacks the later rules. */
export type RuleSet = number[];

export function wordsFor(count: number): number {
  return (count + 31) >> 5;
}

export function ruleSetOf(rules: readonly { readonly index: number }[], poolSize: number): RuleSet {
  const set = Array.from({ length: wordsFor(poolSize) }, () => 0);
  for (const { index } of rules) insert(set, index);
  return set;
}

export function has(set: RuleSet, index: number): boolean {
  return index >> 5 < set.length && (set[index >> 5] & (1 << index)) !== 0;
}

export function insert(set: RuleSet, index: number): void {
  set[index >> 5] |= 1 << index;
}

export function remove(set: RuleSet, index: number): void {
  set[index >> 5] &= ~(1 << index);
}

/** Removes the indexes from `first` to before `end`. */
export function removeRange(set: RuleSet, first: number, end = Infinity): void {
  for (let word = first >> 5; word < set.length && word << 5 < end; word++) {
    const from = word === first >> 5 ? -1 << first : -1;
    const below = (word + 1) << 5 <= end ? -1 : ~(-1 << end);
    set[word] &= ~(from & below);
  }
}

/** The least index from `from` on, or -1. */
export function next(set: RuleSet, from = 0): number {
  for (let word = from >> 5; word < set.length; word++) {
    const bits = word === from >> 5 ? set[word] & (-1 << from) : set[word];
    if (bits !== 0) return lowestIndex(word, bits);
  }
  return -1;
}

export function lowestIndex(word: number, bits: number): number {
  return (word << 5) + 31 - Math.clz32(bits & -bits);
}

/** `other` is at least as long as `set`, here and below. */
export function intersection(set: RuleSet, other: RuleSet): RuleSet {
  const common: RuleSet = [];
  for (let word = 0; word < set.length; word++) common.push(set[word] & other[word]);
  return common;
}

export function countCommon(set: RuleSet, other: RuleSet): number {
  let count = 0;
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word] & other[word]; bits !== 0; bits &= bits - 1) count++;
  }
  return count;
}
