import { isFiniteSpace, macroNesting } from '../../trees/meta-analysis.js';
import type { Setting } from '../setting.js';

/**
 * What makes this one of the paper's open cases, as a phrase. If nothing does, one of its four decidability theorems
 * applies (adequacy or depth, each with or without macros), and the search ends over finitely many values.
 */
export function whyOpen({ space, goal, order }: Setting): string | undefined {
  if (goal === 'adequate' || isFiniteSpace(space)) return undefined;
  if (order === 'size') return '`order size` over infinitely many rules';
  return macroNesting(space).bounded ? undefined : 'macros that nest without bound';
}
