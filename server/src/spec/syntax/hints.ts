const MATCH = 'A match is written `match c { Red | Green => a, _ => b }`, on an enumeration.';
const OPERATOR = 'An operator is written `op name(a: int, b: int): int = a + b;`.';
const EXAMPLE = 'An example is written `(1, 2) => true;`, inside `train { ... }` or `test { ... }`.';

/** How a form is written, by its rule of the grammar. Those who have not met it guess from other languages. */
const FORMS = new Map([
  ['Conditional', 'A conditional is written `if c then a else b`.'],
  ['Match', MATCH],
  ['Arm', MATCH],
  ['LetDefinition', 'A local is written `let x = value; body`, with no sort.'],
  ['Quantifier', 'A quantifier is written `forall x in xs: condition`.'],
  ['Fold', 'A fold is written `fold total = 0 for x in xs: total + x`.'],
  ['Fixpoint', 'A least fixpoint is written `lfp z in universe: body`.'],
  ['Parameter', 'Each name needs a sort, as in `x: int`.'],
  ['Definition', OPERATOR],
  ['Enumeration', 'An enumeration is written `enum Colour { Red, Green }`.'],
  ['ExampleNode', EXAMPLE],
  [
    'NonterminalNode',
    'A nonterminal is declared as `nonterminal S: bool;`, and a macro as `nonterminal M(bool): bool;`.',
  ],
  ['RulesNode', 'The line is written `rules S 1..3 from Body;`, or `rules S 1..* from Body size 4;`.'],
]);

/** What other languages write within an expression, by the last token that was fine and the one that was not. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/ (and|or|not)$|^not \S+$/, 'Within a body the connectives are `&&`, `||` and `!`.'],
  [/^\) =>$/, 'There are no function values: use a comprehension, a quantifier or `fold`.'],
  [/^== >$|^= >$| (->|=>|implies)$/, 'Write an implication as `!a || b`.'],
  [/ =$|^< >$/, 'Equality is `==`, and inequality `!=`.'],
  [/^\* \*$/, 'A power is `pow(a, b)`.'],
  [/ (mod|div)$/, 'The quotient is `a / b`, and the remainder `a % b`.'],
  [/ for$/, 'A comprehension needs brackets of its own, as in `[x + 1 for x in xs]`.'],
];

const STRAY_CHARACTERS: readonly (readonly [RegExp, string])[] = [
  [/['“”‘’`]/, 'Strings are written in straight double quotes.'],
  [/#/, 'Comments start with `//`.'],
  [/\$/, 'Parameters are `$1`, `$2` and so on.'],
];

const HOLDS_EXPRESSION = new Set(['Definition', 'Answer']);

/** Whether the parser was in an `op`, a helper or an `answer`. */
export function isInDefinition(ruleStack: readonly string[]): boolean {
  return ruleStack.some((rule) => HOLDS_EXPRESSION.has(rule));
}

/** A sentence on what was probably meant, where `found` came after `previous` in place of what was `expected`. */
export function hintFor(ruleStack: readonly string[], expected: string, previous = '', found = ''): string | undefined {
  const rule = ruleStack.at(-1) ?? '';
  const isPastHead = expected === '`;`';
  if (rule === 'Definition' && !isPastHead) return OPERATOR;
  if (found.includes('=>') && found.endsWith(';')) return isInDefinition(ruleStack) ? MATCH : EXAMPLE;
  const habit = isInDefinition(ruleStack) && HABITS.find(([pattern]) => pattern.test(`${previous} ${found}`));
  const form = rule === 'Definition' ? undefined : FORMS.get(rule);
  return habit && !(form && /^(->|=>|=|for)$/.test(found)) ? habit[1] : form;
}

/** `around` is the character with the tokens before and after it. */
export function hintForCharacter(character: string, around: string, inDefinition: boolean): string | undefined {
  if (character !== '.') return STRAY_CHARACTERS.find(([pattern]) => pattern.test(character))?.[1];
  if (/^\d+\.|\.\d/.test(around)) return 'A number needs a digit on each side of its point.';
  return inDefinition
    ? 'A function is called as in `len(xs)`, a member of an enumeration stands alone, and a `:` ends a binder.'
    : 'A name with a point in it needs double quotes.';
}
