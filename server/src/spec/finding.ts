import type { Place } from '../support/input-error.js';
import type { Code, Severity } from './codes.js';
import type { Span } from './syntax/span.js';
import { cite } from '../support/wording.js';

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** A quick fix. Its edits are in the file of its finding. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export interface Details {
  /** In place of the code's usual severity. */
  readonly severity?: Severity;
  readonly fixes?: readonly Fix[];
  /** Other places in the same file that take part. */
  readonly related?: readonly { readonly span: Span; readonly message: string }[];
  /** The place in a data file or an imported spec that it is about. */
  readonly elsewhere?: Place;
}

/** A diagnostic before it has a file and lines. */
export interface Finding extends Details {
  readonly code: Code;
  readonly span: Span;
  readonly message: string;
}

/** Records a finding in one file. */
export type Report = (code: Code, span: Span, message: string, details?: Details) => void;

export function replacement(span: Span, text: string, title = `Change to ${cite(text)}`): Fix {
  return { title, edits: [{ span, text }] };
}

export function insertion(offset: number, text: string, title: string): Fix {
  return replacement({ start: offset, end: offset }, text, title);
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start)) {
    result += text.slice(done, edit.span.start) + edit.text;
    done = edit.span.end;
  }
  return result + text.slice(done);
}
