import { GAIN } from '../thresholds.js';

const REASONS = {
  'not-shown': 'No DSL was shown to beat the base DSL on instances that it was not fitted to',
  'too-few': `No DSL was shown to beat the base DSL, since an estimate needs ${GAIN.validation.fewestGroups} unrelated instances`,
  unfinished: 'No DSL was shown to beat the base DSL before the search was stopped',
};

/** Why the result is no proven gain, and what it is instead. */
export function noteOn(reason: keyof typeof REASONS, isBase: boolean): string {
  const result = isBase
    ? 'so the result is the base DSL.'
    : 'but the meta-grammar does not admit that, so the result is the best DSL that was found in it.';
  return `${REASONS[reason]}, ${result}`;
}
