/** Consecutive pieces of `size` items. The last may be shorter. */
export function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

/** Offers the items to `accept`, all at once and then in ever smaller runs, and gives those that it refuses singly. */
export function refusedAmong<T>(items: readonly T[], accept: (run: readonly T[]) => boolean): T[] {
  if (accept(items)) return [];
  const half = items.length >> 1;
  if (half === 0) return [...items];
  return [...refusedAmong(items.slice(half), accept), ...refusedAmong(items.slice(0, half), accept)];
}
