import type { Cursor } from './cursor.js';
import { keywordMeaning } from './keywords.js';
import type { Meaning } from './meaning.js';

/** A name or a keyword to complete with. */
export interface Offer {
  readonly meaning: Meaning;
  /** What must follow it. `«x»` is a placeholder, `«a|b»` a choice, and `«»` where the cursor ends. */
  readonly tail?: string;
  /** Only a snippet has one: it is of no use without its tail. */
  readonly label?: string;
}

const HOLE = /«([^»]*)»/g;

export function keyword(word: string, tail: string, cursor: Cursor): Offer {
  return { meaning: keywordMeaning(word, cursor) ?? { role: 'special', name: word, code: word }, tail };
}

export function snippet(label: string, doc: string, text: string): Offer {
  return { label, tail: text, meaning: { role: 'special', name: '', code: doc } };
}

/** A placeholder for one of these names, or for the last resort if there is none. */
export function oneOf(names: readonly string[], lastResort = 'Name'): string {
  return `«${names.join('|') || lastResort}»`;
}

/** A placeholder for each parameter. Each is a plain name, so that the call can be parsed as it stands. */
export function argumentsFor(params: readonly string[] = []): string {
  const holes = params.map((param) => `«${/^[\p{L}_][\p{L}\p{M}\p{N}_]*/u.exec(param)?.[0] ?? 'tuple'}»`);
  return holes.length > 0 ? `(${holes.join(', ')})` : '';
}

export function hasHoles(text: string): boolean {
  return text.includes('«');
}

/** A name with its tail, in LSP's syntax of snippets. */
export function snippetText(name: string, tail: string): string {
  const escaped = (text: string): string => text.replace(/[$\\]/g, '\\$&');
  let stops = 0;
  const withStops = escaped(tail).replace(HOLE, (_, hole: string) => {
    if (hole === '') return '$0';
    return hole.includes('|') ? `\${${++stops}|${hole.replaceAll('|', ',')}|}` : `\${${++stops}:${hole}}`;
  });
  return escaped(name) + withStops;
}
