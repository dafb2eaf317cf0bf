import { describe, expect, test } from 'vitest';
import type { MarkupContent } from 'vscode-languageserver';
import { COLOUR_LEGEND, coloursOf } from '../../../server/src/spec/authoring/colours.js';
import { hoverAt } from '../../../server/src/spec/authoring/hover.js';
import { foldsOf, outlineOf } from '../../../server/src/spec/authoring/outline.js';
import { definitionAt, referencesAt } from '../../../server/src/spec/authoring/references.js';
import { renameAt, renameRangeAt } from '../../../server/src/spec/authoring/rename.js';
import { applyTextEdits, BASE, marked } from '../../support/marked-spec.js';
import { EVERY_FORM } from '../sample-specs.js';

function hover(source: string) {
  const { analysis, offset } = marked(source);
  return (hoverAt(analysis, offset)?.contents as MarkupContent | undefined)?.value;
}

function renamed(source: string, name: string, files: Record<string, string> = {}) {
  const { analysis, offset, around, workspace } = marked(source, files);
  const changes = Object.entries(renameAt(analysis, offset, name, around)?.changes ?? {});
  return Object.fromEntries(
    changes.map(([uri, edits]) => [
      uri.replace('file:///project/', ''),
      applyTextEdits(workspace.read(uri.replace('file://', '')), edits),
    ]),
  );
}

describe('a hover shows', () => {
  test("an operator's definition and its comment", () => {
    expect(
      hover(
        'language M { output int; // not this\n// One\n// more.\nop next(a: int): int = a + 1; }' +
          'dsl D for M { S: int -> n‸ext(S); }',
      ),
    ).toBe('```dslsmith\nop next(a: int): int = a + 1;\n```\n\nOne more.');
  });

  test("a built-in operator's signature and meaning", () => {
    expect(hover('language T = ltl; dsl D for T { S: formula -> ‸U(S, S); }')).toMatch(
      /op U\(formula, formula\): formula\n```\n\nUntil/,
    );
  });

  test('the smallest terms of a meta nonterminal', () => {
    expect(hover(`${BASE}meta M for L { nonterminal S: bool; rules S 1..2 from ‸B; B -> big | not(B); }`)).toMatch(
      /Its smallest terms:\n\n```dslsmith\nbig\nnot\(big\)\nnot\(not\(big\)\)\n(.*\n){5}…\n```$/,
    );
  });

  test('what a block holds', () => {
    expect(hover(`${BASE}synthesize T { instances ‸Tasks; }`)).toContain(
      '2 instances, with 2 training examples and 2 test examples',
    );
    expect(hover(`${BASE}meta ‸M for L { nonterminal S: bool; rules S 1..2 from big | not(S); }`)).toContain(
      '2 candidate rules',
    );
  });

  test("users' text as text", () => {
    const source =
      'language M { output string;\n// <img src=x> [a](command:b) **c** $(d) \\`e` `` http://f\n' +
      'op ‸a: string = "\\n```\\n<b>"; }';
    expect(hover(source)).toBe(
      '````dslsmith\nop a: string = "\\n```\\n<b>";\n````\n\n' +
        '\\<img src=x\\> \\[a\\](command:b) \\*\\*c\\*\\* \\$(d) \\\\`e` \\`\\` http\\://f',
    );
  });
});

describe('definitions and references', () => {
  const files = {
    'base.dsls': BASE,
    'deep/other.dsls': 'import "../base.dsls";\ndsl E for L { S: bool -> big; }',
    'twin.dsls': BASE,
  };

  test('lead into imports', () => {
    const definition = (source: string) => {
      const { analysis, offset } = marked(source, files);
      return definitionAt(analysis, offset);
    };
    expect(definition('import "base.dsls"; dsl D for L { S: bool -> b‸ig; }')).toMatchObject([
      { targetUri: 'file:///project/base.dsls', targetSelectionRange: { start: { line: 3, character: 5 } } },
    ]);
    expect(definition('import "ba‸se.dsls";')).toMatchObject([{ targetUri: 'file:///project/base.dsls' }]);
    expect(definition('language T = ltl; dsl D for T { S: formula -> ‸Prop; }')).toEqual([]);
  });

  test('are found in specs that are not open, and not in one that merely has the same name', () => {
    const { analysis, offset, around } = marked('import "base.dsls"; dsl D for L { S: bool -> b‸ig; }', files);
    const found = (withDeclaration: boolean) =>
      referencesAt(analysis, offset, withDeclaration, around).map(({ uri }) => uri.slice(16));
    expect(found(true)).toEqual(['main.dsls', 'base.dsls', 'deep/other.dsls']);
    expect(found(false)).toEqual(['main.dsls', 'deep/other.dsls']);
  });

  test('a renaming reaches all of them', () => {
    expect(renamed('import "base.dsls"; dsl D for ‸L { S: bool -> big; }', 'Line', files)).toEqual({
      'main.dsls': 'import "base.dsls"; dsl D for Line { S: bool -> big; }',
      'base.dsls': BASE.replace(/\bL\b/g, 'Line'),
      'deep/other.dsls': files['deep/other.dsls'].replace(' L ', ' Line '),
    });
  });
});

describe('renaming', () => {
  test.each([
    'Colour',
    'Pairs',
    'Red',
    'Green',
    'colour',
    'xs',
    'clamp',
    'shade',
    'Any',
    'Body',
    'Rules',
    'Tasks',
    'ByHand',
    't',
    'z',
    'e',
    'v',
  ])('`%s` changes each of its occurrences', (name) => {
    const everywhere = new RegExp(`\\b${name}\\b`, 'g');
    const source = EVERY_FORM.replace(new RegExp(`\\b${name}\\b`), '‸$&');
    expect(renamed(source, 'fresh')).toEqual({ 'main.dsls': EVERY_FORM.replace(everywhere, 'fresh') });
  });

  test('leaves other things of the same name alone', () => {
    const language = (body: string) => `language M { input x: int; output int; op f: int = ${body}; }`;
    expect(renamed(language('let ‸x = x; x + sum([x for x in [x]])'), 'y')['main.dsls']).toBe(
      language('let y = x; y + sum([x for x in [y]])'),
    );
  });

  test('quotes the name of an instance if it must', () => {
    expect(renamed(BASE.replace('one', '‸one'), 'no. 1')['main.dsls']).toContain('instance "no. 1" {');
  });

  test('refuses what would change the meaning', () => {
    expect(() => renamed(BASE.replace('big', '‸big'), 'zero')).toThrow('`zero` would clash');
    expect(() => renamed('language M { input x: int; output int; op f(‸a: int): int = a + x; }', 'x')).toThrow(
      'would clash',
    );
    expect(() => renamed(BASE.replace('big', '‸big'), 'a b')).toThrow('is not a name');
    expect(() => renamed(`${BASE.replace('big', '‸big')}dsl D for L { S: bool -> big big; }`, 'b')).toThrow(
      'syntax error',
    );
    const { analysis, offset } = marked('language T = ltl; dsl D for T { S: formula -> ‸Prop; }');
    expect(renameRangeAt(analysis, offset)).toBeUndefined();
  });
});

test('the outline has each block and its members', () => {
  const outline = outlineOf(marked(EVERY_FORM).analysis.root);
  expect(outline.map(({ name, children = [] }) => [name, ...children.map((child) => child.name)].join(' '))).toEqual([
    'Rich Colour Pairs colour xs pairs clamp shade total reach pick Any',
    'Temporal',
    'Tasks "first one"',
    'ByHand S Twice',
    'Lines S Twice Body',
    'Raw S Top Rules',
    'Audit',
    'Best',
  ]);
});

test('brackets and comments fold, even in a broken spec', () => {
  expect(foldsOf(marked('// a\n// b\ncheck C {\n  what;\n  /* c\n  */\n}\ncheck D { }').analysis.root)).toEqual([
    { startLine: 0, endLine: 1, kind: 'comment' },
    { startLine: 2, endLine: 5 },
    { startLine: 4, endLine: 5, kind: 'comment' },
  ]);
});

test('colours tell operators, nonterminals and meta nonterminals apart', () => {
  const { data } = coloursOf(
    marked('language T = ltl; meta M for T { nonterminal S: formula; rules S 1..1 from B; B -> F(S); }').analysis,
  );
  const colours = data.flatMap((type, index) =>
    index % 5 === 3 ? `${COLOUR_LEGEND.tokenTypes[type]} ${data[index + 1]}` : [],
  );
  expect(colours.slice(4)).toEqual(['struct 1', 'type 2', 'struct 0', 'macro 0', 'macro 1', 'function 2', 'struct 0']);
});
