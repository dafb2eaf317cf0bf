import type { Term } from '../generated/ast.js';
import { SPEC_LIMITS } from '../limits.js';
import type { LeanTreeBuilder } from './lean-tree.js';
import { spellingOf } from './strings.js';
import { isWord, type TokenCursor } from './tokens.js';

// The grammar's rule for terms takes some twenty stack frames for each level, and a rule of a DSL can be hundreds of
// levels deep. So a sound term is read here, in a loop. The grammar's rule is left to say what is wrong with the rest.

type OpenTerm = Pick<Term, '$type' | 'symbol' | 'negative' | 'args'>;

const HEADS = new Set(['NUMBER', 'STRING', 'PARAMETER', 'META_SYMBOL']);

/** How many tokens the term at the cursor has, or `undefined` if it is malformed or too deep. */
export function measureTerm(cursor: TokenCursor): number | undefined {
  let length = 0;
  const take = (image: string): boolean => cursor.peek(length)?.image === image && ++length > 0;
  for (let depth = 1; depth <= SPEC_LIMITS.termDepth;) {
    const negative = take('-');
    const head = cursor.peek(length++);
    if (!head) return undefined;
    if (negative ? head.tokenType.name !== 'NUMBER' : !isWord(head) && !HEADS.has(head.tokenType.name)) {
      return undefined;
    }
    if (take('(') && !take(')')) {
      depth++;
      continue;
    }
    for (; depth > 1; depth--) {
      const comma = take(',');
      if (take(')')) continue;
      if (comma) break;
      return undefined;
    }
    if (depth === 1) return length;
  }
  return undefined;
}

/** Reads a term that has been measured, into the node of the concrete tree that is open for it. */
export function readTerm(cursor: TokenCursor, length: number, tree: LeanTreeBuilder): OpenTerm {
  const newTerm = (): OpenTerm => ({ $type: 'Term', symbol: '', negative: false, args: [] });
  const root = newTerm();
  const open = [root];
  // Whether the innermost open term is whole, so that a comma or a bracket ends it.
  let whole = false;
  for (let index = 0; index < length; index++) {
    const token = cursor.take();
    const { image } = token;
    const top = open[open.length - 1];
    if (image === ',' || image === ')') {
      if (whole) tree.close(open.pop());
      whole = image === ')';
    } else if (image === '(') {
      whole = false;
    } else {
      const current = top.symbol === '' ? top : newTerm();
      if (current !== top) {
        tree.open();
        top.args.push(current as Term);
        open.push(current);
      }
      Object.assign(current, image === '-' ? { negative: true } : { symbol: spellingOf(image) });
      whole = true;
    }
    tree.leaf(token);
  }
  tree.close(root);
  return root;
}
