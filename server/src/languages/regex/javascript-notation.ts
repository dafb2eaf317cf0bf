import type { Term } from '../../trees/term.js';
import { leafName } from '../common/leaves.js';
import { escapeText, NAMED_CLASSES, readCount, readField } from './fields.js';
import { ATOM, CONCAT, POSTFIX, REPEAT, UNION } from './regex-notation.js';

/** `([0-9]{4}-){3}[0-9]{4}`. `isLeaf` tells letters, fields and counts from a user's operators, which are in braces. */
export function javaScriptNotation(expression: Term, isLeaf: (symbol: string) => boolean): string {
  const print = ({ symbol, args }: Term, needed: number): string => {
    const at = (level: number, text: string): string => (level < needed ? `(${text})` : text);
    if (symbol === 'union') return at(UNION, args.map((arg) => print(arg, UNION)).join('|'));
    if (symbol === 'concat') return at(CONCAT, args.map((arg) => print(arg, CONCAT)).join(''));
    if (symbol === 'repeat') return at(REPEAT, args.map((arg) => print(arg, ATOM)).join(''));
    if (POSTFIX.has(symbol)) return at(REPEAT, print(args[0], ATOM) + POSTFIX.get(symbol)!);
    if (symbol === 'dot') return '.';
    if (!isLeaf(symbol)) {
      const operands = args.length > 0 ? `(${args.map((arg) => print(arg, UNION)).join(', ')})` : '';
      return NAMED_CLASSES.get(symbol) ?? `{${symbol}${operands}}`;
    }
    const text = leafName(symbol);
    if ([...text].length === 1) return escapeText(text);
    if (readCount(text)) return text;
    return at(readField(text)!.length === 1 && !/[*+?]$|[\d,]\}$/.test(text) ? ATOM : CONCAT, text);
  };
  return print(expression, UNION);
}
