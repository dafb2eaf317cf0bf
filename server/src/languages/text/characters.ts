import { lazy } from '../../support/lazy.js';

/** Below U+0300 every code unit is a character of its own, but for the pair CR LF. */
const COMPOSITE = /[\u0300-\uffff]|\r\n/;
const WORD = /([\p{L}\p{N}])(?:[\p{L}\p{M}\p{N}]|['’](?=\p{L}))*/gu;

const segmenter = lazy(() => new Intl.Segmenter('en'));

/** The offsets between what a reader sees as characters, with both ends. `undefined` if that is every offset. */
export function characterBounds(text: string): number[] | undefined {
  if (!COMPOSITE.test(text)) return undefined;
  return [...Array.from(segmenter().segment(text), ({ index }) => index), text.length];
}

export function titleCase(text: string): string {
  // The rest is lowered within its word, since a final sigma has a form of its own.
  return text.replace(WORD, (word, first: string) => {
    const [capital, ...expansion] = first.toUpperCase();
    return capital + expansion.join('').toLowerCase() + word.toLowerCase().slice(first.toLowerCase().length);
  });
}

/** The same for a text in any case. The fold of a part is a part of the fold. */
export function foldCase(text: string): string {
  return text.toLowerCase().toUpperCase();
}

export function isSubsequence(part: string, whole: string): boolean {
  let found = 0;
  for (let at = 0; at < whole.length && found < part.length; at++) {
    if (whole.charCodeAt(at) === part.charCodeAt(found)) found++;
  }
  return found === part.length;
}
