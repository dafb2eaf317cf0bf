import { isDefinition } from '../generated/ast.js';
import { spanOf } from '../syntax/span.js';
import type { Meaning } from './meaning.js';

/** One way to call something, such as `take(s: string, n: int): string`. */
export interface Call {
  readonly head: string;
  readonly params: readonly string[];
}

/** One for each overload. */
export function callsOf({ code, declaration }: Meaning): Call[] {
  const node = declaration?.$container;
  const heads = isDefinition(node)
    ? [node.$cstNode!.root.fullText.slice(spanOf(node.name).start, spanOf(node.sort).end).replace(/\s+/g, ' ')]
    : code.split('\n').map((line) => line.replace(/^(op|nonterminal) /, ''));
  return heads.map((head) => ({ head, params: paramsOf(head) }));
}

function paramsOf(head: string): string[] {
  const opening = /^[^\s(:"]+ ?\(/.exec(head)?.[0];
  const params = [''];
  let depth = 0;
  for (const character of opening ? head.slice(opening.length) : '') {
    if (character === '(') depth++;
    if (character === ')' && depth-- === 0) break;
    if (character === ',' && depth === 0) params.push('');
    else params[params.length - 1] += character;
  }
  return params.map((param) => param.trim()).filter(Boolean);
}
