const ESCAPES = new Map([
  ['"', '"'],
  ['\\', '\\'],
  ['/', '/'],
  ["'", "'"],
  ['b', '\b'],
  ['f', '\f'],
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
]);
const ESCAPE = /\\(u[0-9a-fA-F]{4}|u\{(?:10|[0-9a-fA-F])?[0-9a-fA-F]{1,4}\}|.)/gs;

/** The value of a string literal, or `undefined` if it has an unknown escape. */
export function unquote(literal: string): string | undefined {
  const body = literal.slice(1, -1);
  if (!body.includes('\\')) return body;
  let valid = true;
  const value = body.replace(ESCAPE, (_, escape: string) => {
    if (escape.length > 1) return String.fromCodePoint(parseInt(escape.replace(/[u{}]/g, ''), 16));
    valid &&= ESCAPES.has(escape);
    return ESCAPES.get(escape) ?? escape;
  });
  return valid ? value : undefined;
}

/** A name as it is meant: a quoted one without its quotes. The lexer has checked the escapes. */
export function textOf(word: string): string {
  return word.startsWith('"') ? (unquote(word) ?? word) : word;
}

/** A token as the tree holds it: as it is written, except that a name is the same however its accents are encoded. */
export function spellingOf(image: string): string {
  return image.startsWith('"') ? image : image.normalize();
}
