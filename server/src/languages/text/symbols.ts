import { lazy } from '../../support/lazy.js';
import type { Operator, Sort } from '../../trees/grammar.js';

export const TEXT = 'text';
export const PIECE = 'piece';
export const SPAN = 'span';
export const TOKEN = 'token';
export const ORDINAL = 'ordinal';
export const POSITION = 'position';
export const COUNT = 'int';
export const STRING = 'string';
export const CONDITION = 'bool';

/** The named tokens. A combining mark always stays with the character before it. */
export const TOKEN_CLASSES: readonly { readonly name: string; readonly pattern: () => RegExp; readonly doc: string }[] =
  [
    { name: 'chunk', pattern: lazy(() => /\S+/gu), doc: 'A run of anything but white space.' },
    { name: 'word', pattern: lazy(() => /[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu), doc: 'A run of letters and digits.' },
    {
      name: 'phrase',
      pattern: lazy(
        () => /[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}]|(?:[ '’./@_&-]| & )(?=[\p{L}\p{N}])|(?<=\p{Nd})[,:](?=\p{Nd}))*/gu,
      ),
      doc: 'Words up to the next punctuation. It goes on over one space, or a mark within a word or a number.',
    },
    {
      name: 'number',
      pattern: lazy(() => /\p{Nd}+(?:[.,]\p{Nd}+)*/gu),
      doc: 'Digits, with any points and commas between them.',
    },
    { name: 'digits', pattern: lazy(() => /\p{Nd}+/gu), doc: 'A run of digits.' },
    { name: 'letters', pattern: lazy(() => /\p{L}[\p{L}\p{M}]*/gu), doc: 'A run of letters.' },
    {
      name: 'capitalized',
      pattern: lazy(() => /[\p{Lu}\p{Lt}]\p{M}*\p{Ll}[\p{Ll}\p{M}]*/gu),
      doc: 'A capital and the small letters after it.',
    },
    { name: 'capitals', pattern: lazy(() => /[\p{Lu}\p{Lt}][\p{Lu}\p{Lt}\p{M}]*/gu), doc: 'A run of capital letters.' },
    { name: 'smalls', pattern: lazy(() => /\p{Ll}[\p{Ll}\p{M}]*/gu), doc: 'A run of small letters.' },
    {
      name: 'initial',
      pattern: lazy(() => /(?<![\p{L}\p{M}\p{N}]|[\p{L}\p{M}]['’])\p{L}\p{M}*/gu),
      doc: 'The letter that starts a word.',
    },
    { name: 'spaces', pattern: lazy(() => /\s+/gu), doc: 'A run of white space.' },
    {
      name: 'mark',
      pattern: lazy(() => /[^\p{L}\p{M}\p{N}\s]\p{M}*/gu),
      doc: 'One character that is no letter, digit or space.',
    },
  ];

/** Negative ones count from the end. */
export const ORDINALS: ReadonlyMap<string, number> = new Map(
  ['first', 'second', 'third', 'fourth', 'fifth'].flatMap((name, index) => [
    [name, index + 1],
    [index === 0 ? 'last' : `${name}_last`, -index - 1],
  ]),
);

export const FURTHEST_ORDINAL = Math.max(...ORDINALS.values());
const GREATEST_COUNT = 10;

/** The operators that narrow a span by the k-th match of a token. */
export const STEPS = ['match', 'field', 'before', 'after', 'onward', 'through'] as const;
export type StepName = (typeof STEPS)[number];

const STEP_DOCS: Record<StepName, string> = {
  match: 'The k-th match of the token.',
  field: 'The k-th of the parts that the matches of the token divide the span into, trimmed.',
  before: 'What comes before the k-th match of the token, trimmed.',
  after: 'What comes after the k-th match of the token, trimmed.',
  onward: 'The k-th match of the token and all after it.',
  through: 'The k-th match of the token and all before it.',
};

export function operator(name: string, params: readonly Sort[], sort: Sort, doc?: string): Operator {
  return { name, params, sort, doc };
}

/** Of two expressions that cost the same, `learn` answers with the one whose symbols come first here. */
export const OPERATORS: readonly Operator[] = [
  operator('copy', [PIECE], TEXT, 'The piece as it is.'),
  operator('upper', [PIECE], TEXT, 'The piece in capitals.'),
  operator('lower', [PIECE], TEXT, 'The piece in small letters.'),
  operator('title', [PIECE], TEXT, 'The piece with a capital at the start of each word, and nowhere else.'),
  operator('write', [STRING], TEXT, 'A constant.'),
  operator('join', [TEXT, STRING, TEXT], TEXT, 'Two texts, with the string between them.'),
  operator('prepend', [STRING, TEXT], TEXT, 'The string, and then the text.'),
  operator('append', [TEXT, STRING], TEXT, 'The text, and then the string.'),
  {
    ...operator('when', [CONDITION, TEXT, TEXT], TEXT, 'The first text if the condition holds, and else the second.'),
    lenient: true,
  },
  operator('whole', [SPAN], PIECE, 'All of the span.'),
  operator('slice', [SPAN, POSITION, POSITION], PIECE, 'The characters between two positions, if there are any.'),
  operator('replace', [SPAN, TOKEN, STRING], PIECE, 'The span with the string in place of every match of the token.'),
  operator('each', [SPAN, TOKEN, STRING], PIECE, 'Every match of the token, with the string between them.'),
  ...STEPS.map((name) => operator(name, [SPAN, TOKEN, ORDINAL], SPAN, STEP_DOCS[name])),
  operator('trim', [SPAN], SPAN, 'The span without white space at either end.'),
  operator('has', [SPAN, TOKEN, ORDINAL], CONDITION, 'Whether the span has a k-th match of the token.'),
  operator('begins', [SPAN, TOKEN], CONDITION, 'Whether the span begins with a match of the token.'),
  ...TOKEN_CLASSES.map(({ name, doc }) => operator(name, [], TOKEN, doc)),
  operator('literal', [STRING], TOKEN, 'Just this string.'),
  ...[...ORDINALS].map(([name, k]) =>
    operator(name, [], ORDINAL, `Number ${Math.abs(k)} from the ${k > 0 ? 'start' : 'end'}.`),
  ),
  operator('start', [], POSITION, 'Before the first character.'),
  operator('end', [], POSITION, 'After the last character.'),
  operator('left', [COUNT], POSITION, 'So many characters from the start.'),
  operator('right', [COUNT], POSITION, 'So many characters from the end.'),
  ...Array.from({ length: GREATEST_COUNT }, (_, index) => operator(String(index + 1), [], COUNT)),
  operator('""', [], STRING),
  operator('" "', [], STRING),
];
