import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Expression } from '../../server/src/languages/user/expression.js';
import type {
  Definition,
  DslBlock,
  InstanceNode,
  InstancesBlock,
  LanguageBlock,
  Term,
} from '../../server/src/spec/generated/ast.js';
import { lowerExpression } from '../../server/src/spec/lowering/expressions.js';
import { readPlainExample } from '../../server/src/spec/syntax/plain-example.js';
import { standaloneSyntax } from '../../server/src/spec/syntax/syntax-module.js';
import { LANGIUMS_PARSER } from '../support/langium-parser.js';

const parse = (text: string) => {
  const { value, findings } = standaloneSyntax().Parser.parseSpec(text);
  expect(findings).toEqual([]);
  return value.blocks[0];
};
const unplaced = (value: unknown) =>
  JSON.parse(JSON.stringify(value, (key, part) => (key === 'at' ? undefined : part)));

function lowered(body: string): Expression {
  const { members } = parse(`language M { op f: int = ${body}; op g: int = 0; }`) as LanguageBlock;
  expect(members).toHaveLength(2);
  return unplaced(lowerExpression((members[0] as Definition).body, () => {}));
}

describe('an expression is read as', () => {
  test.each([
    ['a - b - c * d % e', '(a - b) - ((c * d) % e)'],
    ['a || b && c == d < e', 'a || (b && (c == (d < e)))'],
    ['a | b ^ c & d << 1 + 2', 'a | (b ^ (c & (d << (1 + 2))))'],
    ['a >> 1 >= b', '(a >> 1) >= b'],
    ['i + 1 in 0..n - 1 && p', '((i + 1) in (0..(n - 1))) && p'],
    ['!-xs[i][j] * 2', '(!(-((xs[i])[j]))) * 2'],
    ['a || b ? c : d ? e : f + 1', 'if (a || b) then c else (if d then e else (f + 1))'],
    ['if a then b else if c then d else e + 1', 'if a then b else (if c then d else (e + 1))'],
    ['p && forall i in xs: q || r', 'p && (forall i in xs: (q || r))'],
    ['let a = 1 in let (b, c) = p in a + b', 'let a = 1; (let (b, c) = p; (a + b))'],
    ['let s = {1} in x in s', 'let s = {1}; (x in s)'],
    ['let found = x in xs; !found', 'let found = (x in xs); !found'],
    ['let all = forall i in xs, j in ys: i < j in all', 'let all = (forall i in xs, j in ys: i < j); all'],
    ['[let y = x in y for x in xs]', '[(let y = x; y) for x in xs]'],
    ['[x for x in xs for y in ys if c]', '[x for x in xs, y in ys if c]'],
    ['f(a, b,) + [1, 2,][0]', 'f(a, b) + [1, 2][0]'],
    ['if match then exists else fold', 'if (match) then (exists) else (fold)'],
  ])('%s', (written, meant) => {
    expect(lowered(written)).toEqual(lowered(meant));
  });

  test('the forms of expression.ts', () => {
    const name = (text: string) => ({ kind: 'name', name: text });
    expect(lowered('a - b')).toEqual({ kind: 'binary', operator: '-', left: name('a'), right: name('b') });
    expect(lowered('a..<b')).toEqual({ kind: 'range', from: name('a'), to: name('b'), exclusive: true });
    expect(lowered('exists(x, f)')).toEqual({ kind: 'call', name: 'exists', args: [name('x'), name('f')] });
    expect(lowered('exists (a, b) in p: a')).toEqual({
      kind: 'exists',
      bindings: [{ names: ['a', 'b'], source: name('p') }],
      body: name('a'),
    });
    expect(lowered('lfp z in u: z')).toEqual({ kind: 'lfp', name: 'z', universe: name('u'), body: name('z') });
    expect(lowered('fold t = a for x in b: x')).toEqual({
      kind: 'fold',
      name: 't',
      initial: name('a'),
      binding: { names: ['x'], source: name('b') },
      body: name('x'),
    });
    expect(lowered('match c { A | B => a, _ => b, }')).toEqual({
      kind: 'match',
      subject: name('c'),
      arms: [
        { patterns: ['A', 'B'], body: name('a') },
        { patterns: ['_'], body: name('b') },
      ],
    });
    expect(lowered('"\\t\\"\\u00e9\\u{1F600}"')).toEqual({ kind: 'string', value: '\t"é😀' });
  });
});

test('the fast reader of terms takes what the grammar does, and builds the same tree', () => {
  const { Parser: parser } = standaloneSyntax();
  const shape = (node: Term): unknown => [node.negative, node.symbol, node.args.map(shape)];
  const { term } = fc.letrec<{ term: string[] }>((tie) => ({
    term: fc
      .tuple(
        fc.constantFrom(['a'], ['size'], ['-', '1'], ['"s"'], ['$1'], ['@any']),
        fc.option(fc.array(tie('term'), { maxLength: 3 }), { maxDepth: 3, freq: 2 }),
      )
      .map(([head, args]) => (args ? [...head, '(', ...args.flatMap((arg) => [',', ...arg]).slice(1), ')'] : head)),
  }));
  fc.assert(
    fc.property(term, fc.nat(), fc.constantFrom('', '', ',', '(', ')', '-', 'b'), (tokens, at, extra) => {
      const text = tokens.toSpliced(at % tokens.length, 0, extra).join(' ');
      const { value, findings } = parser.parseSpec(`dsl D for L { S -> ${text}; }`);
      const slow = LANGIUMS_PARSER.parse(text, { rule: 'Term' });
      expect(findings.length === 0).toBe(slow.parserErrors.length === 0);
      if (findings.length > 0) return;
      const [fast] = (value.blocks[0] as DslBlock).productions[0].alternatives;
      expect([shape(fast), fast.$cstNode?.text]).toEqual([shape(slow.value as Term), text.trim()]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('the fast reader of examples agrees with the parser', () => {
  const { literal } = fc.letrec<{ literal: string }>((tie) => ({
    literal: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('true', 'false', 'Red', '0', '-12', '1.5e3', '0xFf', '"a, b => c;"', '"\\""', '""'),
      fc
        .tuple(
          fc.constantFrom('[]', '{}', '()'),
          fc.array(tie('literal'), { maxLength: 3 }),
          fc.constantFrom(',', ' , '),
        )
        .filter(([brackets, items]) => brackets !== '()' || items.length > 0)
        .map(([[open, close], items, comma]) => open + items.join(comma) + close),
    ),
  }));
  fc.assert(
    fc.property(literal, literal, (input, output) => {
      const block = parse(`instances I for M { instance i { train { ${input}\n=> ${output}; } } }`) as InstancesBlock;
      const [slow] = (block.members[0] as InstanceNode).sections[0].examples;
      const fast = readPlainExample(`${input} => ${output};`, 0);
      expect(unplaced([fast?.input, fast?.output])).toEqual(
        unplaced([slow.input!, slow.output!].map((side) => lowerExpression(side, () => {}))),
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});
