import fc from 'fast-check';
import { AstUtils, CstUtils, type AstNode } from 'langium';
import { expect, test } from 'vitest';
import type { Spec } from '../../server/src/spec/generated/ast.js';
import { ParsedStatements } from '../../server/src/spec/syntax/parsed-statements.js';
import type { ParsedSpec } from '../../server/src/spec/syntax/parser.js';
import { standaloneSyntax } from '../../server/src/spec/syntax/syntax-module.js';
import { LANGIUMS_PARSER } from '../support/langium-parser.js';
import { SAMPLE_SPECS } from './sample-specs.js';

const parser = standaloneSyntax().Parser;
const TYPED = [
  '',
  '',
  ' ',
  '\n',
  ';',
  'x',
  '}',
  '(',
  '/*',
  '*/',
  '//',
  '"',
  ' in ',
  'let y = ',
  'op o: int = 1;',
  'A -> b;',
];

/** Both trees, with all that a moved statement must have put right. */
function dump({ value, findings }: ParsedSpec) {
  const place = (node?: AstNode) => `${node?.$type} ${node?.$cstNode?.offset} ${node?.$cstNode?.end}`;
  const nodes = AstUtils.streamAst(value).map(
    (node) => `${place(node)} in ${place(node.$container)} ${node.$containerProperty} ${node.$containerIndex}`,
  );
  const leaves = CstUtils.flattenCst(value.$cstNode!).map((leaf) => `${leaf.text} ${place(leaf.astNode)}`);
  return [findings, nodes.join('\n'), leaves.join('\n')];
}

test.each(SAMPLE_SPECS)("the trees are those that Langium's own parser makes: %#", (text) => {
  const own = parser.parseSpec(text);
  const plain = { ...LANGIUMS_PARSER.parse<Spec>(text), text, findings: [] };
  const properties = ({ value }: ParsedSpec): unknown =>
    JSON.parse(JSON.stringify(value, (key, each) => (key.startsWith('$') && key !== '$type' ? undefined : each)));
  expect(properties(own)).toEqual(properties(plain));
  expect(dump(own)).toEqual(dump(plain));
});

test('after any edits, and after taking them back, a parse that reuses statements is the same as a fresh one', () => {
  const edit = fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 2, 30), fc.constantFrom(...TYPED));
  fc.assert(
    fc.property(fc.constantFrom(...SAMPLE_SPECS), fc.array(edit, { minLength: 1, maxLength: 3 }), (spec, edits) => {
      const versions = [spec];
      for (const [place, removed, typed] of edits) {
        const text = versions.at(-1)!;
        const at = place % text.length;
        versions.push(text.slice(0, at) + typed + text.slice(at + removed));
      }
      const statements = new ParsedStatements();
      for (const text of [...versions, spec]) {
        expect(dump(parser.parseSpec(text, statements))).toEqual(dump(parser.parseSpec(text)));
      }
    }),
    { seed: 11, numRuns: 60 },
  );
});

test('only the statement that an edit touches is parsed again', () => {
  const statements = new ParsedStatements();
  const membersOf = (body: string) => {
    const text = `language L { op a: int = 1; op b: int = ${body}; op c: int = 3; }`;
    return AstUtils.streamContents(parser.parseSpec(text, statements).value.blocks[0]).toArray().slice(1);
  };
  const before = membersOf('2');
  expect(membersOf('(2')).toHaveLength(2);
  expect(membersOf('(2 + 2)').map((member, index) => member === before[index])).toEqual([true, false, true]);
});

test('a statement is parsed again if what follows it changes the meaning of its `in`', () => {
  const statements = new ParsedStatements();
  for (const rest of ['', 'found;', '']) {
    const text = `language L { op a: bool = let found = x in xs; ${rest} }`;
    expect(dump(parser.parseSpec(text, statements))).toEqual(dump(parser.parseSpec(text)));
  }
});
