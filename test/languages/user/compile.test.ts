import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkSemantics, LIBRARY } from '../../../server/src/languages/user/check.js';
import { evaluatorOf } from '../../../server/src/languages/user/compile.js';
import { printDatum } from '../../../server/src/languages/user/datum.js';
import { LimitReached } from '../../../server/src/support/budget.js';
import { InputError } from '../../../server/src/support/input-error.js';
import { runTask } from '../../../server/src/synthesis/run-task.js';
import { problemsOf } from '../../support/spec.js';
import { definitionOf } from '../../support/user-language.js';

async function operatorOf(head: string, body: string) {
  const definition = await definitionOf(`output bool; enum Size { Small, Medium, Large }
    fun twice(n: int): int = 2 * n; fun ignore(n: int): int = 0; fun three: int = 3; op double(n: int): int = twice(n);
    op tested${head} = ${body};`);
  return checkSemantics(definition).operators.at(-1)!;
}

async function run(sort: string, body: string) {
  const operator = await operatorOf(`: ${sort}`, body);
  const result = evaluatorOf(operator)([], { inputs: [] });
  return result === undefined ? 'undefined' : printDatum(result, operator.result.type);
}

/** Each case is `sort | body | result`. */
const CASES = String.raw`
  int | 1 + 2 * 3 - -4 | 11
  (int, int, int, int) | (-7 / 2, -7 % 2, 7 / -2, 7 % -2) | (-4, 1, -4, -1)
  (real, real, real) | (7 / 2.0, toReal(1) / 4, -0.5 % 2) | (3.5, 0.25, 1.5)
  (int, int, int, int, int) | (6 & 3, 6 | 3, 6 ^ 3, ~5, -5 >> 1) | (2, 7, 5, -6, -3)
  (bool, bool, bool, bool) | ("ﬁ" < "😀", "😀" < "😁", "a" < "ab", "b" < "ab") | (true, true, true, false)
  int | 1 << 52 | 4503599627370496
  int | 1 << 53 | undefined
  int | 9007199254740991 + 1 | undefined
  int | 1 / 0 | undefined
  int | 1 % 0 | undefined
  real | 1.0 / 0 | undefined
  real | sqrt(-1) | undefined
  bool | 0 * -1 == 0 && {0 * -1, 0} == {0} | true
  int | if true then 1 else 1 / 0 | 1
  (bool, bool) | (false && 1 / 0 == 0, true || 1 / 0 == 0) | (false, true)
  bool | 1 / 0 == 0 || true | undefined
  bool | false & 1 / 0 == 0 | undefined
  int | ignore(1 / 0) | undefined
  int | let x = 1 / 0; 2 | undefined
  list<int> | [1 / x for x in 0..1] | undefined
  list<int> | [1 / x for x in 0..1 if x != 0] | [1]
  (bool, bool) | (exists x in [1, 0]: 1 / x == 1, forall x in [2, 0]: 1 / x == 1) | (true, false)
  bool | forall x in [1, 0]: 1 / x == 1 | undefined
  (bool, bool) | (forall x in 1..0: false, exists x in 1..0: true) | (true, false)
  int | twice(twice(three)) + double(1) | 14
  int | let x = 1; let (x, y) = (x + 1, x); let z = (let w = 5; w); 100 * x + 10 * y + z | 215
  string | match Medium { Small => "s", Medium | Large => "b" } | "b"
  int | match Large { Small => 1, _ => 2 } | 2
  (set<Size>, Size, bool) | ({Large, Small, Large}, max(Large, Medium), Small < Large) | ({Small, Large}, Large, true)
  (int, string, string) | ([5, 6][1], "a😀b"[1], (1, "x")[1]) | (6, "😀", "x")
  int | [5, 6][2] | undefined
  int | [5, 6][-1] | undefined
  string | "ab"[2] | undefined
  (list<int>, list<int>, list<int>) | (1..3, 1..<3, 3..1) | ([1, 2, 3], [1, 2], [])
  set<(int, int)> | {(y, x) for x in 1..2, y in x..2} | {(1, 1), (2, 1), (2, 2)}
  list<list<int>> | [[x * y for y in 1..x] for x in 1..2] | [[1], [2, 4]]
  list<string> | [c + c for c in "a😀"] | ["aa", "😀😀"]
  int | fold total = 0 for (a, b) in [(1, 2), (3, 4)]: total + a * b | 14
  list<real> | fold xs = [] for x in {2, 1}: xs + [x / 2.0] | [0.5, 1]
  set<int> | lfp z in 0..9: {1} | {2 * x for x in z} | {1, 2, 4, 8}
  set<int> | lfp z in {0, 1}: if 0 in z then {1} else {0} | {0, 1}
  list<set<int>> | [{1, 2} | {3}, {1, 2} & {2}, {1, 2} - {2}, {1, 2} ^ {2, 3}] | [{1, 2, 3}, {2}, {1}, {1, 3}]
  list<bool> | [{1} <= {1, 2}, {1} < {1}, {0, 2} <= {1}, {1, 2} > {2}, {} >= {1}] | [true, false, false, true, false]
  list<bool> | [[1, 9] < [2], "b" > "ab", (1, 2) in [(1, 2)], "bc" in "abc", 10 in {9, 10}]
    | [true, true, true, true, true]
  list<int> | [abs(-2), sign(-0.5), gcd(-4, 6), pow(-2, 3), pow(-1, 4), bitCount(7), toInt(true)]
    | [2, -1, 2, -8, 1, 3, 1]
  int | pow(3, 34) | undefined
  list<int> | [floor(-1.5), ceil(-1.5), round(-2.5), round(2.5), sum([]), product({2, 3})] | [-2, -1, -3, 3, 0, 6]
  list<real> | [round(0.1 + 0.2, 6), pow(4, 0.5), exp(0), log(1), sin(0), cos(0), min(1, 0.5)]
    | [0.3, 2, 1, 0, 0, 1, 0.5]
  list<string> | [slice("a😀bc", 1, 3), take("ab", 5), drop("ab", -1), reverse("a😀"), repeat("ab", 2)]
    | ["😀b", "ab", "ab", "😀a", "abab"]
  string | slice("ab", 1, 3) | undefined
  list<int> | [len("😀"), indexOf("😀ab", "b"), indexOf("aba", "a", 1), lastIndexOf("aba", "a"), indexOf("a", "z")]
    | [1, 2, 2, 2, -1]
  list<string> | [replace("aa", "a", "$&b"), replaceAll("aa", "a", "b"), replaceAll("a", "", "b"), trim(" a ")]
    | ["$&ba", "bb", "a", "a"]
  list<list<string>> | [split("a,,b", ","), split("ab", ""), words(" a  b"), chars("é")]
    | [["a", "", "b"], ["a", "b"], ["a", "b"], ["é"]]
  list<string> | [join({"b", "a"}, "-"), upper("é"), lower("É"), toString(-3), character(65), concat("a", "b")]
    | ["a-b", "É", "é", "-3", "A", "ab"]
  list<bool> | [isDigit("12"), isDigit(""), isLetter("é"), isUpper("Ab"), isLower("b"), isSpace(" ")]
    | [true, false, true, false, true, true]
  list<bool> | [startsWith("ab", "b"), endsWith("ab", "b"), contains("ab", ""), contains({1}, 2), isEmpty([])]
    | [false, true, true, false, true]
  (int, int) | (toInt("-07"), codePoint("😀")) | (-7, 128512)
  int | toInt("1.5") | undefined
  list<list<int>> | [append([1], 2), update([1, 2], 0, 3), distinct([2, 1, 2]), sorted([10, 9]), indices([7, 7])]
    | [[1, 2], [3, 2], [2, 1], [9, 10], [0, 1]]
  list<list<int>> | [flatten([{2, 1}, {1}]), toList(toSet([2, 2])), slice(1..5, 1, 3), reverse({1, 2})]
    | [[1, 2, 1], [2], [2, 3], [2, 1]]
  list<int> | [first({3, 1}), last([3, 1]), count([1, 1], 1), indexOf([[1], [2]], [2]), min([2, 1]), max({2, 1})]
    | [1, 1, 2, 1, 1, 2]
  int | max([x for x in 1..0]) | undefined
  list<set<int>> | [union([{1}, {2}]), union({1}, {2}), intersection({1}, {2}), difference({1}, {2})]
    | [{1, 2}, {1, 2}, {}, {1}]
  list<(int, string)> | zip([1, 2, 3], ["a", "b"]) | [(1, "a"), (2, "b")]
`
  .trim()
  .replaceAll(/\s+\| /g, ' | ')
  .split('\n')
  .map((line) => /^\s*(.+?) \| (.+) \| (.+)$/.exec(line)!.slice(1));

describe('a body', () => {
  test.each(CASES)('of sort %s, %s, gives %s', async (sort, body, expected) => {
    expect(await run(sort, body)).toBe(expected);
  });

  test('does integer arithmetic exactly, or is undefined', async () => {
    const floorDivide = (a: bigint, b: bigint) => a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n);
    const exact: Record<string, (a: bigint, b: bigint) => bigint | undefined> = {
      '+': (a, b) => a + b,
      '-': (a, b) => a - b,
      '*': (a, b) => a * b,
      '&': (a, b) => a & b,
      '|': (a, b) => a | b,
      '^': (a, b) => a ^ b,
      '/': (a, b) => (b === 0n ? undefined : floorDivide(a, b)),
      '%': (a, b) => (b === 0n ? undefined : a - b * floorDivide(a, b)),
      '>>': (a, b) => (b < 0n ? undefined : a >> (b > 99n ? 99n : b)),
      '<<': (a, b) => (b < 0n ? undefined : a << (b > 99n ? 99n : b)),
    };
    const integer = fc.oneof(fc.integer({ min: -70, max: 70 }), fc.integer(), fc.maxSafeInteger());
    for (const [symbol, expected] of Object.entries(exact)) {
      const operator = await operatorOf('(a: int, b: int): int', `a ${symbol} b`);
      fc.assert(
        fc.property(integer, integer, (a, b) => {
          const value = Number(expected(BigInt(a), BigInt(b)));
          expect(evaluatorOf(operator)([a, b], { inputs: [] }), symbol).toBe(
            Number.isSafeInteger(value) ? value : undefined,
          );
        }),
        { seed: 1, numRuns: 500 },
      );
    }
  });
});

describe('limits are not undefined values', () => {
  test.each([
    'len(0..2000000)',
    'len(repeat("ab", 9000000000))',
    'len(fold s = "a" for i in 1..40: s + s)',
    'len(let row = 1..2000; [row for i in row])',
    'len(let s = repeat("a", 900000); replaceAll(s, "a", s))',
  ])('%s reaches the limit on a value', async (body) => {
    await expect(run('int', body)).rejects.toEqual(new LimitReached('value'));
  });

  test('an instance that needs a value past the limit is unknown, not unsolved', async () => {
    const [problem] = await problemsOf(`language L { input n: int; output int; answer(s: string) = len(s);
        op a: string = "a"; op grow(s: string): string = repeat(s, 2000); }
      instances I for L { instance i { train { 0 => 4000000; } } }
      dsl D for L { S: string -> a | grow(S); }
      check C { instances I; dsl D; goal adequate; }`);
    const result = await runTask(problem, { interruption: () => undefined });
    expect(result).toMatchObject({ verdict: 'unknown', instances: [{ status: 'unknown', tooLarge: true }] });
  });

  test('too much work is an error that names the op and the limit', async () => {
    const running = run('bool', 'let xs = 1..10000; exists i in xs, j in xs: i + j < 0');
    await expect(running).rejects.toThrow(InputError);
    await expect(running).rejects.toThrow('`tested` takes more than 10,000,000 steps');
  });

  test('helpers that double the work without a loop are stopped too', async () => {
    const helpers = Array.from({ length: 60 }, (_, i) => `fun f${i + 1}(n: int): int = f${i}(n) - f${i}(n);`);
    const definition = await definitionOf(`output int; fun f0(n: int): int = n; ${helpers.join(' ')}
      op slow: int = f60(1);`);
    expect(() => evaluatorOf(checkSemantics(definition).operators[0])([], { inputs: [] })).toThrow(
      '`slow` takes more than',
    );
  });
});

test('the manual lists every library function', () => {
  const manual = readFileSync('docs/semantics-of-ops.md', 'utf8');
  expect(LIBRARY.filter(({ signature }) => !manual.includes(`\`${signature}\``))).toEqual([]);
});
