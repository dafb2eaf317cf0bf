import { isFiniteSpace, macroNesting } from '../../trees/meta-analysis.js';
import type { Setting } from '../setting.js';

/**
 * What makes this one of the paper's open cases, as a phrase. If nothing does, the search is sure to end, given that
 * each instance has finitely many values.
 */
export function whyOpen({ space, goal, order }: Setting): string | undefined {
  if (goal === 'adequate' || isFiniteSpace(space)) return undefined;
  if (order === 'size') return '`order size` over infinitely many rules';
  return macroNesting(space).bounded ? undefined : 'macros that nest without bound';
}
