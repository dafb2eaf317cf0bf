import type { Budget } from '../../support/budget.js';

/**
 * At most `most` numbers that include one from each of the sets, in ascending order, if there are such that `allows`.
 * `allows` must hold for each subset of what it holds for.
 */
export function hittingSet(
  sets: readonly (readonly number[])[],
  most: number,
  allows: (chosen: readonly number[]) => boolean,
  budget: Budget,
): number[] | undefined {
  const extend = (chosen: number[], missed: readonly (readonly number[])[]): number[] | undefined => {
    if (missed.length === 0) return chosen.sort((a, b) => a - b);
    if (chosen.length >= most) return undefined;
    const shortest = missed.reduce((best, set) => (set.length < best.length ? set : best));
    let left = missed;
    for (const member of shortest) {
      budget.spend(left.reduce((steps, set) => steps + 2 + set.length, 5));
      const wider = [...chosen, member];
      const found = allows(wider)
        ? extend(
            wider,
            left.filter((set) => !set.includes(member)),
          )
        : undefined;
      if (found) return found;
      left = left.map((set) => set.filter((other) => other !== member));
    }
    return undefined;
  };
  return extend([], sets);
}
