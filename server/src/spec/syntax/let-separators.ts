import { CLOSERS, isWord, OPENERS, STATEMENT_WORDS, type Token } from './tokens.js';

const BINDERS = new Set(['forall', 'exists', 'for', 'lfp']);
const MEMBER_WORDS = new Set<string>(STATEMENT_WORDS.LanguageBlock);

interface OpenLet {
  /** The first `in` of its value that no binder claims. */
  separator?: Token;
  /** The next `in` belongs to a binder such as `forall x`. */
  binding: boolean;
}

/**
 * The `in` tokens that end a definition, as in `let x = 1 in x + 1`.
 * Where a `;` and a body follow, as in `let found = x in xs; !found`, `in` stays the operator.
 */
export function letSeparators(tokens: readonly Token[]): Token[] {
  const separators: Token[] = [];
  // At most one `let` is open at each depth of brackets.
  const levels: (OpenLet | undefined)[] = [undefined];
  const close = (open: OpenLet | undefined): void => void (open?.separator && separators.push(open.separator));
  tokens.forEach((token, index) => {
    const top = levels.length - 1;
    const open = levels[top];
    const { image } = token;
    if (OPENERS.has(image)) levels.push(undefined);
    else if (CLOSERS.has(image) && top > 0) close(levels.pop());
    else if (image === 'let' && (tokens[index + 2]?.image === '=' || tokens[index + 1]?.image === '(')) {
      close(open);
      levels[top] = { binding: false };
    } else if (!open) return;
    else if (image === ';') {
      if (endsStatement(tokens, index)) close(open);
      levels[top] = undefined;
    } else if (BINDERS.has(image) || image === ',') open.binding = true;
    else if (image === 'in' && open.binding) open.binding = false;
    else if (image === 'in' && endsOperand(tokens[index - 1])) open.separator ??= token;
  });
  return separators;
}

function endsOperand(token: Token): boolean {
  return CLOSERS.has(token.image) || isWord(token) || ['NUMBER', 'STRING'].includes(token.tokenType.name);
}

/** Whether what follows the `;` at `index` is the next member of a language, and not the body of a `let`. */
function endsStatement(tokens: readonly Token[], index: number): boolean {
  const [first, second, third, fourth] = tokens.slice(index + 1, index + 5);
  if (!second || first.image === '}' || first.tokenType.name === 'PLAIN_EXAMPLE') return true;
  if (!MEMBER_WORDS.has(first.image)) return false;
  if (first.image === 'grammar') return second?.image === '{';
  if (first.image === 'answer') return fourth?.image === ':';
  if (first.image === 'output' && second?.image === '(') return true;
  return isWord(second) && (second.image !== 'in' || [':', '('].includes(third?.image));
}
