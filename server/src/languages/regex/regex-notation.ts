import type { Term } from '../../trees/term.js';
import { leafName } from '../common/leaves.js';

/** How tightly printed text binds. */
export const [UNION, CONCAT, REPEAT, ATOM] = [0, 2, 3, 4];
const INTERSECTION = 1;

const INFIX = new Map([
  ['union', { sign: '|', level: UNION }],
  ['intersection', { sign: '&', level: INTERSECTION }],
  ['concat', { sign: '', level: CONCAT }],
]);
export const POSTFIX = new Map([
  ['star', '*'],
  ['plus', '+'],
  ['optional', '?'],
]);
const CONSTANTS = new Map([
  ['epsilon', 'ε'],
  ['dot', '.'],
]);

/** `(0|1)*01`, with `&` for intersection and `~(...)` for complement. `isLetter` tells letters from a user's leaves. */
export function regexNotation(expression: Term, isLetter: (symbol: string) => boolean): string {
  const print = ({ symbol, args }: Term, needed: number): string => {
    const at = (level: number, text: string): string => (level < needed ? `(${text})` : text);
    const infix = INFIX.get(symbol);
    if (infix) return at(infix.level, args.map((arg) => print(arg, infix.level)).join(infix.sign));
    if (POSTFIX.has(symbol)) return at(REPEAT, print(args[0], ATOM) + POSTFIX.get(symbol)!);
    if (symbol === 'complement') return at(REPEAT, `~(${print(args[0], UNION)})`);
    if (isLetter(symbol)) return escapeLetter(leafName(symbol));
    const operands = args.length > 0 ? `(${args.map((arg) => print(arg, UNION)).join(', ')})` : '';
    return CONSTANTS.get(symbol) ?? `{${symbol}${operands}}`;
  };
  return print(expression, UNION);
}

function escapeLetter(letter: string): string {
  if (/[\\^$.*+?()[\]{}|&~ε]/.test(letter)) return `\\${letter}`;
  if (letter === ' ') return '[ ]';
  return /[\p{C}\p{Z}]/u.test(letter) ? `\\u{${letter.codePointAt(0)!.toString(16)}}` : letter;
}
