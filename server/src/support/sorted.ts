/** How many of the ascending numbers are at most `bound`, which is also the index of the first above it. */
export function countUpTo(sorted: readonly number[], bound: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] > bound) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function includesSorted(sorted: readonly number[], value: number): boolean {
  const count = countUpTo(sorted, value);
  return count > 0 && sorted[count - 1] === value;
}

/** `Infinity` if there is none. */
export function firstAbove(sorted: readonly number[], bound: number): number {
  const index = countUpTo(sorted, bound);
  return index < sorted.length ? sorted[index] : Infinity;
}
