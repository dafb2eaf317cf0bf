import type { Term } from '../../trees/term.js';
import { leafName, showName } from './leaves.js';

/** Printed text, with its outermost operator if it needs brackets as an operand. */
export interface Phrase {
  readonly text: string;
  readonly loose?: string;
}

/** How one operator prints, given its printed arguments. */
export type Form = (args: readonly Phrase[], term: Term) => Phrase;

export function operand({ text, loose }: Phrase): string {
  return loose === undefined ? text : `(${text})`;
}

/** `F p`, `!p`, `G(p -> q)` */
export function prefix(sign: string): Form {
  const gap = /\w$/.test(sign) ? ' ' : '';
  return ([arg]) => ({ text: sign + (arg.loose === undefined ? gap : '') + operand(arg) });
}

/** Mixed operators always get brackets, since tools disagree on their precedence. */
export function infix(sign: string, associative = false): Form {
  return (args) => ({
    text: args.map((arg) => (associative && arg.loose === sign ? arg.text : operand(arg))).join(` ${sign} `),
    loose: sign,
  });
}

export const CONNECTIVE_FORMS: readonly (readonly [string, Form])[] = [
  ['not', prefix('!')],
  ['and', infix('&', true)],
  ['or', infix('|', true)],
  ['implies', infix('->')],
];

/** An operator without a form, such as a user's own, prints as a call. */
export function printNotation(
  expression: Term,
  forms: ReadonlyMap<string, Form>,
  leaf = (symbol: string): Phrase => ({ text: forms.has(leafName(symbol)) ? symbol : showName(leafName(symbol)) }),
): string {
  const print = (term: Term): Phrase => {
    const args = term.args.map(print);
    const form = forms.get(term.symbol);
    if (form) return form(args, term);
    if (args.length === 0) return leaf(term.symbol);
    return { text: `${term.symbol}(${args.map(({ text }) => text).join(', ')})` };
  };
  return print(expression).text;
}
