import { nearestName } from '../support/nearest-name.js';
import { replacement, type Fix, type Report } from './finding.js';
import type { Span } from './syntax/span.js';
import { cite } from '../support/wording.js';

/** Comparing costs time for each unknown name, and a file may have very many of both. */
const MOST_CANDIDATES = 2000;

interface UnknownName {
  readonly name: string;
  readonly span: Span;
  /** A sentence that says what it is not. */
  readonly message: string;
  readonly known: Iterable<string>;
  readonly fixes?: readonly Fix[];
}

/** Reports a name that means nothing, with the nearest that does. */
export function reportUnknown(report: Report, { name, span, message, known, fixes = [] }: UnknownName): void {
  const meant = nearestName(name, first(MOST_CANDIDATES, known));
  if (meant === undefined) report('unknown-name', span, message, { fixes });
  else {
    report('unknown-name', span, `${message} Did you mean ${cite(meant)}?`, {
      fixes: [replacement(span, meant), ...fixes],
    });
  }
}

function* first<T>(count: number, items: Iterable<T>): Generator<T> {
  let left = count;
  for (const item of items) {
    if (left-- === 0) return;
    yield item;
  }
}
