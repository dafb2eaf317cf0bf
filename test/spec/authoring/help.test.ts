import { describe, expect, test } from 'vitest';
import type { MarkupContent } from 'vscode-languageserver';
import { hoverAt } from '../../../server/src/spec/authoring/hover.js';
import { signatureHelpAt } from '../../../server/src/spec/authoring/signature-help.js';
import { STATEMENT_WORDS } from '../../../server/src/spec/syntax/tokens.js';
import { keywordMeaning } from '../../../server/src/spec/authoring/keywords.js';
import type { Cursor } from '../../../server/src/spec/authoring/cursor.js';
import { BASE, marked } from '../../support/marked-spec.js';

function hover(source: string, files?: Record<string, string>): string | undefined {
  const { analysis, offset } = marked(source, files);
  return (hoverAt(analysis, offset)?.contents as MarkupContent | undefined)?.value;
}

/** The active signature, with its active parameter in marks. */
function signature(source: string): string | undefined {
  const { analysis, offset } = marked(source);
  const help = signatureHelpAt(analysis, offset);
  if (!help) return undefined;
  const { label, parameters } = help.signatures[help.activeSignature!];
  const [start, end] = parameters![help.activeParameter!].label as [number, number];
  return `${label.slice(0, start)}«${label.slice(start, end)}»${label.slice(end)}`;
}

describe('a hover', () => {
  test('on a keyword says what it means at that place', () => {
    expect(hover(`${BASE}check C { inst‸ances Tasks; }`)).toContain('The instances that the DSL is to solve.');
    expect(hover(`${BASE}inst‸ances More for L { }`)).toContain('Learning problems');
    expect(hover(`${BASE}instances I for L { from "*" tr‸ain 2; }`)).toContain('first N distinct examples');
    expect(hover('language M { op f: int = fo‸ld t = 0 for x in [1]: t; }')).toContain('The last total');
  });

  test('knows each word that starts a statement', () => {
    const unknown = Object.entries(STATEMENT_WORDS).flatMap(([body, words]) =>
      words.filter((word) => !keywordMeaning(word, { body, statement: [] } as unknown as Cursor)),
    );
    expect(unknown).toEqual([]);
  });

  test('takes no name for the keyword that it is spelled like', () => {
    expect(hover(`${BASE}dsl D for L { S: bool -> co‸st; }`)).toBeUndefined();
  });

  test("on a `from` line's path counts its instances and names its files", () => {
    const table = 'x,output\n1,true\n2,false\n3,true\n';
    const text = hover(`${BASE}instances I for L { from "d‸ata/*" train 2; }`, {
      'data/a.csv': table,
      'data/b.csv': table,
    });
    expect(text).toContain('2 instances, with 4 training examples and 2 test examples in all.');
    expect(text).toContain('From 2 files: `data/a.csv` and `data/b.csv`.');
  });

  test("on a built-in's sort shows its values only where a body sees them", () => {
    expect(hover('language T = ltl; dsl D for T { S: form‸ula -> p; }')).toBe(
      '```dslsmith\nsort formula\n```\n\nA sort of the built-in `ltl`.',
    );
    expect(hover('language T extends ltl { op same(a: form‸ula): formula = a; }')).toContain('`set<int>`');
  });
});

test.each([
  [`${BASE}dsl D for L { S: bool -> less(zero, ‸`, 'less(a: int, «b: int»): bool'],
  [`${BASE}dsl D for L { S: bool -> and(not(big)‸, big); }`, 'and(«a: bool», b: bool): bool'],
  [`${BASE}dsl D for L { S: bool -> F(zero, ‸); F(int, int): bool -> big; }`, 'F(int, «int»): bool'],
  ['language T = ltl; dsl D for T { S: formula -> and(p, ‸); }', 'and(formula, «formula»): formula'],
  [
    'language M { fun g(p: (int, int), q: int): int = q; op f: int = g((1, ‸), 2); }',
    'g(«p: (int, int)», q: int): int',
  ],
  ['language M { fun g(p: list<int>, q: int): int = q; op f: int = g([1, 2], ‸); }', 'g(p: list<int>, «q: int»): int'],
  ['language M { fun g(p: int, ‸): int = 1; }', undefined],
  [`${BASE}dsl D for L { S: bool -> not(big) | ‸; }`, undefined],
])('signature help marks the parameter at the cursor: %#', (source, expected) => {
  expect(signature(source)).toBe(expected);
});
