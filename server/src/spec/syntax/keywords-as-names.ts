import type { Token } from './tokens.js';

export const EXPRESSION_WORDS: ReadonlySet<string> = new Set(['if', 'let', 'match', 'forall', 'exists', 'fold', 'lfp']);
const AFTER_NAME = new Set(['then', 'else', 'for']);
/** What no expression starts with. */
const NO_START = /^(?:[;,)\]}?:<>=+*/%&|^.]|!=|then$)/;
const AFTER_CALL = new Set([';', ',', ')', ']', '}', 'else', 'for']);
/** What follows a pattern in brackets. */
const AFTER_PATTERN = new Map([
  ['forall', 'in'],
  ['exists', 'in'],
  ['let', '='],
]);

/** The words that could start a form but are names here, as in `if match then a else b` and `exists(x, f)`. */
export function keywordsAsNames(tokens: readonly Token[]): Token[] {
  const names: Token[] = [];
  const beforeOpen: (Token | undefined)[] = [];
  tokens.forEach((token, index) => {
    const next = tokens[index + 1]?.image;
    if (EXPRESSION_WORDS.has(token.image)) {
      // In `if else > 0 then ...` it is the second word that is a name.
      const isName = AFTER_NAME.has(next) ? !NO_START.test(tokens[index + 2]?.image ?? ';') : NO_START.test(next ?? '');
      if (isName) names.push(token);
    }
    if (token.image === '(') beforeOpen.push(tokens[index - 1]);
    const word = token.image === ')' ? beforeOpen.pop() : undefined;
    if (!word || !EXPRESSION_WORDS.has(word.image)) return;
    const afterPattern = AFTER_PATTERN.get(word.image);
    if (afterPattern === undefined ? AFTER_CALL.has(next) : next !== afterPattern) names.push(word);
  });
  return names;
}
