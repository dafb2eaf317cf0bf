import type { Report } from '../finding.js';
import type { Span } from '../syntax/span.js';
import { cite } from '../../support/wording.js';

/** A whole number from `least` up. After a fault, which it reports, it gives `least`. */
export function readCount(text: string, least: number, span: Span, report: Report): number {
  const count = Number(text);
  if (Number.isSafeInteger(count) && count >= least) return count;
  report(
    'bad-number',
    span,
    count > Number.MAX_SAFE_INTEGER
      ? `${cite(text)} is too large.`
      : `A whole number from ${least} up is needed here, not ${cite(text)}.`,
  );
  return least;
}
