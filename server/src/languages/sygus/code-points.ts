/**
 * SMT-LIB counts each surrogate as a character, and JavaScript joins a high one with a low one that follows. So such a
 * low one is written as a private character, far past SMT-LIB's alphabet.
 */
const [HIGH, LOW, STAND_IN] = [0xd800, 0xdc00, 0x10fc00];

function isAmong(first: number, code: number): boolean {
  return code >= first && code < first + 0x400;
}

/** How a code point is written after the one before it. */
export function characterAfter(previous: number, code: number): string {
  return String.fromCodePoint(isAmong(HIGH, previous) && isAmong(LOW, code) ? code - LOW + STAND_IN : code);
}

/** The inverse of `characterAfter`. */
export function codeAfter(previous: number, character: string): number {
  const code = character.codePointAt(0)!;
  return isAmong(HIGH, previous) && isAmong(STAND_IN, code) ? code - STAND_IN + LOW : code;
}
