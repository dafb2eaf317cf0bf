import type { Json } from '../../../support/json.js';
import type { Example } from '../../language.js';
import type { Program } from '../program.js';

/** In budget steps for each example: a bit of a word, a little arithmetic, and anything else. */
const BIT_COST = 1 / 128;
const QUICK_COST = 1;
const COMPOUND_COST = 2;
/** What each element of an example adds to the last of those. */
const ELEMENT_COST = 1 / 4;
const EXAMPLES_SAMPLED = 8;

/** The mean cost of a kernel call. It depends only on the examples, so that steps do not depend on earlier calls. */
export function weightOf(program: Program, examples: readonly Example[]): number {
  const sample = examples.slice(0, EXAMPLES_SAMPLED);
  const elements = sample.reduce((sum, { input }) => sum + sizeOf(input), 0) / Math.max(1, sample.length);
  const costs = [...program.operators.values()]
    .filter(({ params }) => params.length > 0)
    .map((operator) => {
      if (program.truthTables.has(operator.name)) return BIT_COST;
      return operator.quick ? QUICK_COST : COMPOUND_COST + ELEMENT_COST * elements;
    });
  const mean = costs.reduce((sum, cost) => sum + cost, 0) / Math.max(1, costs.length);
  return Math.max(1, Math.round(mean * examples.length));
}

function sizeOf(json: Json | undefined): number {
  if (typeof json === 'string') return json.length;
  if (typeof json !== 'object' || json === null) return 1;
  return Object.values(json).reduce<number>((size, part) => size + sizeOf(part), 0);
}
