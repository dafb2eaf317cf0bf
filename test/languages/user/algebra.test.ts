import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RIGHT, type Datum, type Example } from '../../../server/src/languages/language.js';
import { checkSemantics } from '../../../server/src/languages/user/check.js';
import { evaluatorOf } from '../../../server/src/languages/user/compile.js';
import { term } from '../../../server/src/trees/term.js';
import { languageWith, valueOf } from '../../support/user-language.js';

const LOGIC = `input x: int, y: int; output bool;
  op p: bool = x > 0; op q: bool = y > 1; op not(a: bool): bool = !a; op implies(a: bool, b: bool): bool = !a || b;
  op same(a: bool, b: bool): bool = a == b; op pick(a: bool, b: bool, c: bool): bool = a ? b : c;
  op guarded(a: bool): bool = a && x != y;`;

const LANGUAGES = {
  'total Booleans': LOGIC,
  'partial Booleans': `${LOGIC} op r: bool = x / y > 0;
    op risky(a: bool, b: bool): bool = 1 / toInt(a || !b) == toInt(b);`,
  'many sorts': `${LOGIC} op left: int = x; op right: int = y; op mix(a: int, b: int): int = 37000 * a - b;
    op div(a: int, b: int): int = a / b; op shift(a: int): int = sum([a, y]); op less(a: int, b: int): bool = a < b;
    op choose(c: bool, a: int, b: int): int = c ? a : b;`,
  'an answer': `input x: int, y: int; output bool; answer(v: set<int>) = max(v) > y;
    op one: set<int> = {x}; op up(a: set<int>): set<int> = {i + y + 1 for i in a};
    op both(a: set<int>, b: set<int>): set<int> = a ^ b;`,
  'a Boolean answer': `${LOGIC} answer(v: bool) = v != (x / y > 0);`,
};

const small = fc.integer({ min: 0, max: 3 });
const examples = fc.oneof(
  ...[3, 70].map((maxLength) =>
    fc.array(fc.record({ input: fc.tuple(small, small), output: fc.boolean() }), { maxLength, size: 'max' }),
  ),
);

describe.each(Object.entries(LANGUAGES))('the algebra of a language with %s', (_, members) => {
  test('agrees with running the bodies on each example', async () => {
    const { definition, language, instance } = await languageWith(`{ ${members} }`, '(0, 0) => true;');
    const { operators, answer } = checkSemantics(definition);
    const applyPlainly = (callee, args, { input }: Example) =>
      args.includes(undefined) ? undefined : evaluatorOf(callee)([...args], { inputs: input as Datum[] });

    fc.assert(
      fc.property(examples, fc.infiniteStream(fc.nat()), (list, choices) => {
        const choose = <T>(items: T[]) => items[choices.next().value % items.length];
        const algebra = language.bind(instance, list);
        const known: { sort: string; value: number; results: (Datum | undefined)[] }[] = [];
        for (let step = 0; step < 60; step++) {
          const operator = choose(
            operators.filter(({ params }) => params.every((p) => known.some(({ sort }) => sort === p.sort))),
          );
          const {
            name,
            params,
            result: { sort },
          } = operator;
          const args = params.map((param) => choose(known.filter((other) => other.sort === param.sort)));
          const values = args.map(({ value }) => value);
          const results = list.map((example, e) =>
            applyPlainly(
              operator,
              args.map((arg) => arg.results[e]),
              example,
            ),
          );
          const value = algebra.kernel(name)(...values);
          known.push({ sort, value, results });
          const peers = known.filter((other) => other.sort === sort);
          const text = JSON.stringify(results);
          expect(peers.map((other) => other.value === value)).toEqual(
            peers.map((other) => JSON.stringify(other.results) === text),
          );

          const wanted = choose(peers).value;
          expect(algebra.reaches!(name)?.(wanted, ...values) ?? wanted === value).toBe(wanted === value);
          expect(values.every((arg, position) => algebra.admits!(name, position)?.(value, arg) ?? true)).toBe(true);
          expect(algebra.residual!(name, 0)?.(value, values[0]) ?? values[1]).toBe(values[1]);
          if (sort !== language.signature.sort) continue;
          const wrong = list.findIndex(
            (example, e) => (answer ? applyPlainly(answer, [results[e]], example) : results[e]) !== example.output,
          );
          expect([algebra.firstWrong(value), algebra.right(value)]).toEqual([wrong, wrong < 0]);
          expect(algebra.reaches!(name)?.(RIGHT, ...values) ?? wrong < 0).toBe(wrong < 0);
        }
      }),
      { seed: 2, numRuns: 40 },
    );
  });
});

test('admits rules out an argument that already decides an example wrongly', async () => {
  const algebra = (await languageWith(`{ ${LOGIC} }`, '(0, 2) => false; (1, 0) => true;')).bind();
  const admits = algebra.admits!('implies', 0)!;
  expect([admits(RIGHT, algebra.kernel('p')()), admits(RIGHT, algebra.kernel('q')())]).toEqual([false, true]);
});

test.each(['', 'answer(v: real) = v;'])('many probes stay right, and take no more memory: %s', async (answer) => {
  const members = `{ input x: int; output real; ${answer} op one: real = x; op add(a: real, b: real): real = a + b;
    op mix(a: real, b: real): real = sum([1000 * a, b]); }`;
  const algebra = (await languageWith(members, '1 => 299299; 2 => 598598;')).bind();
  const values = [valueOf(algebra, term('one'))];
  while (values.length < 300) values.push(algebra.kernel('add')(values.at(-1)!, values[0]));
  const reaches = algebra.reaches!('mix')!;
  const hits = (from: number, to: number) =>
    values
      .slice(from, to)
      .flatMap((a, i) => values.flatMap((b, j) => (reaches(RIGHT, a, b) ? [[from + i + 1, j + 1]] : [])));
  expect(hits(0, 100)).toEqual([]);
  const bytes = algebra.bytes();
  expect(hits(100, 300)).toEqual([[299, 299]]);
  expect(algebra.bytes()).toBe(bytes);
});
