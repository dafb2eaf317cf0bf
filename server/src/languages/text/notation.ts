import type { Term } from '../../trees/term.js';
import { operand, printNotation, type Form, type Phrase } from '../common/notation.js';
import { STEPS } from './symbols.js';

const unchanged: Form = ([arg]) => arg;

const joined: Form = (parts) => ({
  text: parts
    .filter(({ text }, position) => text !== '""' || position !== 1 || parts.length === 2)
    .map((part) => (part.loose === '+' ? part.text : operand(part)))
    .join(' + '),
  loose: '+',
});

function method(name: string): readonly [string, Form] {
  return [
    name,
    ([span, ...args]) => ({ text: `${operand(span)}.${name}(${args.map(({ text }) => text).join(', ')})` }),
  ];
}

/** As in Python: `[:3]`, `[-4:]`. The position that a slice starts or ends at by default is left out. */
function bound({ text }: Phrase, usual: string): string {
  return text === usual ? '' : text;
}

const FORMS = new Map<string, Form>([
  ...['copy', 'write', 'whole', 'literal', 'left'].map((name) => [name, unchanged] as const),
  ...['upper', 'lower', 'title', 'trim', 'replace', 'has', 'begins', ...STEPS].map(method),
  ['right', ([count]) => ({ text: `-${count.text}` })],
  ['slice', ([span, from, to]) => ({ text: `${operand(span)}[${bound(from, 'start')}:${bound(to, 'end')}]` })],
  ['each', ([span, token, string]) => ({ text: `${operand(span)}.each(${token.text}).join(${string.text})` })],
  ...['join', 'prepend', 'append'].map((name) => [name, joined] as const),
  [
    'when',
    ([condition, then, otherwise]) => ({
      text: `if ${condition.text} then ${then.loose === 'if' ? operand(then) : then.text} else ${otherwise.text}`,
      loose: 'if',
    }),
  ],
]);

/** Reads from left to right: `name.match(word, first)[:1].upper() + ". " + name.match(word, last)`. */
export function textNotation(expression: Term): string {
  return printNotation(expression, FORMS, (symbol) => ({ text: symbol }));
}
