import { describe, expect, test } from 'vitest';
import { createLanguage } from '../../../server/src/languages/create-language.js';
import { loadText } from '../../support/spec.js';
import { definitionOf, languageWith } from '../../support/user-language.js';

/** Each error as its code, the text that it marks, and its message. */
async function errorsOf(text: string) {
  const { diagnostics } = await loadText(text);
  return diagnostics
    .filter(({ severity }) => severity === 'error')
    .map(({ code, message, sourceLine, column, endColumn }) => [
      code,
      sourceLine.slice(column - 1, endColumn - 1),
      message,
    ]);
}

describe('the sort checker', () => {
  test.each([
    ['op a: int = widht;', 'unknown-name', 'widht', 'Unknown name `widht`. Did you mean `width`?'],
    ['op a: string = uper("a");', 'unknown-name', 'uper', 'Unknown function `uper`. Did you mean `upper`?'],
    ['op a(s: strng): int = 1;', 'unknown-sort', 'strng', 'Unknown sort `strng`. Did you mean `string`?'],
    ['op a: int = 1.5;', 'wrong-sort', '1.5', 'The body of `a` has sort real, but int is needed.'],
    ['op a: set<int> = 1..2;', 'wrong-sort', '1..2', '`toSet` makes a set of a list.'],
    ['op a: int = 1 + "b";', 'wrong-sort', '1 + "b"', '`+` does not apply to int and string.'],
    ['op a: bool = 1 == "b";', 'wrong-sort', '1 == "b"', '`==` does not apply to int and string.'],
    ['op a: bool = true && width;', 'wrong-sort', 'width', 'The right side of `&&` has sort int, but bool is needed.'],
    ['op a: int = if true then 1 else "b";', 'wrong-sort', '"b"', 'This branch has sort string, but the one before'],
    ['op a: int = len(3);', 'wrong-sort', 'len', 'It is len(s: string): int or len(xs: collection<T>): int.'],
    ['op a: int = max(1, 2, 3);', 'wrong-arity', 'max', '`max` takes 1 or 2 arguments, but 3 are given.'],
    ['fun f(n: int): int = n; op a: int = f;', 'wrong-arity', 'f', '`f` takes 1 argument, but 0 are given.'],
    ['fun f(n: int): int = n; op a: int = f(true);', 'wrong-sort', 'true', 'Argument 1 of `f` has sort bool'],
    ['op a: int = {1}[0];', 'wrong-sort', '{1}[0]', 'Only lists, strings and tuples have positions'],
    ['op a: int = (1, 2)[width];', 'wrong-sort', 'width', 'must be a number from 0 to 1'],
    ['op a: bool = exists x in width: true;', 'wrong-sort', 'width', 'Only lists, sets and strings have elements'],
    ['op a: int = fold t = 0 for x in [1]: "b";', 'wrong-sort', '"b"', 'The body of `fold` has sort string'],
    ['op a: int = len(fold t = [] for x in [1]: [t]);', 'too-complex', '[t]', 'more than 500 parts'],
    ['op a: int = (let x = 1; x) + x;', 'unknown-name', 'x', 'Unknown name `x`.'],
    ['op a: int = 9007199254740992;', 'bad-number', '9007199254740992', 'past the exact range'],
    ['op a: int = match Red { Red => 1 };', 'bad-match', 'match', 'This `match` has no arm for Green.'],
    ['op a: int = match Red { Red => 1, Red => 2 };', 'bad-match', 'Red', 'An earlier arm already takes `Red`.'],
    ['op a: int = match Red { Gren => 1, _ => 2 };', 'unknown-name', 'Gren', 'Did you mean `Green`?'],
    ['fun f(n: int): int = g(n); fun g(n: int): int = f(n);', 'recursive-definition', 'f', 'f -> g -> f'],
    ['op a(n: int): int = a(n);', 'recursive-definition', 'a', 'a -> a'],
    ['sort A = list<B>; sort B = (A, int);', 'recursive-definition', 'B', 'B -> A -> B'],
    ['op a: int = 1; op a: int = 2;', 'duplicate-name', 'a', '`a` is already a symbol of this language.'],
    ['op a(n: int, n: int): int = n;', 'duplicate-name', 'n', '`n` is already a parameter.'],
    ['sort int = bool;', 'duplicate-name', 'int', '`int` is already a sort.'],
    ['answer(v: int) = v;', 'wrong-sort', 'v', 'The body of `answer` has sort int, but bool is needed.'],
  ])('rejects %s', async (members, code, marked, message) => {
    const errors = await errorsOf(`language L { input width: int; output bool; enum Colour { Red, Green }
      ${members} }`);
    expect(errors).toEqual([[code, expect.stringContaining(marked), expect.stringContaining(message)]]);
  });

  test('reports each faulty definition, and not those that only use one', async () => {
    const errors = await errorsOf('language L { output int; fun f: int = oops; op a: int = f; op b: int = true; }');
    expect(errors.map(([, marked]) => marked)).toEqual(['oops', 'true']);
  });

  test("needs an output, or else a built-in's", async () => {
    expect((await errorsOf('language L { op a: int = 1; }'))[0][0]).toBe('missing-output');
    expect((await errorsOf('language L extends ltl { input x: int; }'))[0][0]).toBe('fixed-by-built-in');
    expect((await errorsOf('language L extends ltl { op G(a: formula): formula = a; }'))[0][0]).toBe('duplicate-name');
  });

  test('refuses a sort that doubles with each alias, and a long chain of helpers in either order', async () => {
    const aliases = Array.from({ length: 60 }, (_, i) => `sort S${i + 1} = (S${i}, S${i});`);
    expect((await errorsOf(`language L { output int; sort S0 = int; ${aliases.join('\n')} }`))[0][0]).toBe(
      'too-complex',
    );
    const helpers = Array.from({ length: 3000 }, (_, i) => `fun f${i + 1}: int = f${i};`);
    for (const order of [helpers, helpers.toReversed()]) {
      expect((await errorsOf(`language L { output int; fun f0: int = 0; ${order.join('\n')} }`))[0][0]).toBe(
        'too-complex',
      );
    }
  });

  test('resolves aliases in the signature, and takes any name', async () => {
    const { signature } = createLanguage(
      await definitionOf(`input __proto__: int; output bool;
      sort Pairs = set<(int, int)>; answer(v: Pairs) = isEmpty(v);
      op constructor: Pairs = {(__proto__, 1)}; op abs(n: int): int = abs(n);`),
    );
    expect(signature).toMatchObject({
      sort: 'set<(int, int)>',
      operators: [
        { name: 'constructor', params: [], sort: 'set<(int, int)>' },
        { name: 'abs', params: ['int'] },
      ],
    });
  });
});

describe('a literal example', () => {
  const LANGUAGE = `{ enum Colour { Red, Green } input c: Colour, s: set<int>, p: (real, list<string>);
    output int; op z: int = 0; }`;

  test('is read by its sorts, and printed so that it reads back', async () => {
    const { language, instance } = await languageWith(
      LANGUAGE,
      '(Green, {3, -1, 3}, (2, ["a\\"b"])) => -0; (Red, 1..2, (-1e-7, [])) => 0x10;',
    );
    expect(instance.train).toEqual([
      { input: ['Green', [-1, 3], [2, ['a"b']]], output: 0 },
      { input: ['Red', [1, 2], [-1e-7, []]], output: 16 },
    ]);
    const printed = instance.train.map((example) => `${language.showExample(instance, example)};`).join(' ');
    expect((await languageWith(LANGUAGE, printed)).instance.train).toEqual(instance.train);
  });

  test.each([
    ['(Red, {}) => 1;', 'An example gives the inputs (c, s, p), but this one has 2 values before `=>`.'],
    ['(Red, {1.5}, (1, [])) => 1;', 'Expected a value of sort int for input `s`, but found 1.5.'],
    ['(Rde, {}, (1, [])) => 1;', 'Did you mean `Red`?'],
    ['(Red, {}, (1, [])) => 1 + 1;', 'for the output, but found an expression to compute.'],
    ['(Red, 1..99999999999, (1, [])) => 1;', 'has more than 1000000 elements'],
  ])('%s is refused', async (example, message) => {
    await expect(languageWith(LANGUAGE, example)).rejects.toThrow(message);
  });
});

test('an operator is commutative only where that is proved', async () => {
  const bodies = {
    'int a + b': true,
    'int (a * b + 1) % 7': true,
    'int max(a, b) - min(b, a)': true,
    'int a - b': false,
    'int a + b + a': false,
    'int if a > 0 && b > 0 then x else 0': true,
    'int if 1 / a > 0 && 1 / b > 0 then 1 else 0': false,
    'string a + b': false,
    'list<int> a + b': false,
    'set<int> a + b': true,
    'set<int> {i for i in a if i in b || x > 0}': false,
    'bool !a == b': true,
    'bool !a || b': false,
    'bool a && (b || x > 0)': false,
    'Hand if a == Rock then b else if b == Rock then a else Paper': true,
    'Hand if a == Rock then b else a': false,
  };
  const operators = Object.keys(bodies).map((entry, index) => {
    const [sort, ...body] = entry.split(' ');
    return `op f${index}(a: ${sort}, b: ${sort}): ${sort} = ${body.join(' ')};`;
  });
  const { signature } = createLanguage(
    await definitionOf(`input x: int; output int;
    enum Hand { Rock, Paper, Scissors } ${operators.join('\n')}`),
  );
  expect(
    Object.fromEntries(Object.keys(bodies).map((key, i) => [key, signature.operators[i].commutative === true])),
  ).toEqual(bodies);
});
