/** The highest cost of a rule. Sums of such costs are exact in a double, but not in 32 bits. */
export const MOST_COST = 1_000_000_000;

/** The cost that a number's text stands for, if it is one. */
export function readCost(text: string): number | undefined {
  const cost = Number(text);
  return Number.isInteger(cost) && cost >= 1 && cost <= MOST_COST ? cost : undefined;
}

/** The whole numbers from `min` to `max`, both included. */
export interface CostRange {
  readonly min: number;
  readonly max: number;
}

const UNIT: CostRange = { min: 1, max: 1 };

/** The costs that a `rules` line or an edge allows. */
export function costRangeOf({ cost = UNIT }: { readonly cost?: CostRange }): CostRange {
  return cost;
}

/** The field for this range, which is left out for cost 1 alone, so that equal meanings are equal data. */
export function costField(range: CostRange): { cost?: CostRange } {
  return range.max === 1 ? {} : { cost: range };
}

/** The same costs as ascending ranges with gaps between them. */
export function mergeRanges(ranges: readonly CostRange[]): CostRange[] {
  const merged: CostRange[] = [];
  for (const range of ranges.toSorted((a, b) => a.min - b.min)) {
    const last = merged.at(-1);
    if (last && range.min <= last.max + 1) merged[merged.length - 1] = { ...last, max: Math.max(last.max, range.max) };
    else merged.push(range);
  }
  return merged;
}

export function countCosts(ranges: readonly CostRange[]): number {
  return mergeRanges(ranges).reduce((count, { min, max }) => count + max - min + 1, 0);
}

export function* eachCost(ranges: readonly CostRange[]): Generator<number> {
  for (const { min, max } of mergeRanges(ranges)) for (let cost = min; cost <= max; cost++) yield cost;
}

/** As a spec writes it: `3` or `1..12`. */
export function printRange({ min, max }: CostRange): string {
  return min === max ? `${min}` : `${min}..${max}`;
}
