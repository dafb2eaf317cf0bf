import { describe, expect, test } from 'vitest';
import { RIGHT } from '../../../server/src/languages/language.js';
import { checkSemantics } from '../../../server/src/languages/user/check.js';
import { compositionOf } from '../../../server/src/languages/user/composition.js';
import { printTerm, term, type Term } from '../../../server/src/trees/term.js';
import { Random } from '../../support/random.js';
import { languageWith, valueOf } from '../../support/user-language.js';

const TRACES = '[{p}, {q}, {}] => true; ([{q}, {p}, {p, q}], 1) => false; [{}] => false; ([{p}], 0) => true;';
const STRUCTURES = '([{p}, {q}, {}], [(0, 1), (1, 2), (1, 0)]) => true; ([{q}, {p}], [(0, 0), (0, 1)], {1}) => false;';
const WORDS = '"ab" => true; "" => false; "abab" => true; "bba" => false;';

/** `own` restates the built-in's operator `base` through the view. `term` is a body over the built-in's operators. */
const CASES = [
  {
    builtin: 'ltl',
    sort: 'formula',
    examples: TRACES,
    base: 'X',
    term: 'or(U(a, b), G(a))',
    own: '{i for i in indices(trace) if (i + 1 < len(trace) ? i + 1 : loop) in a}',
  },
  {
    builtin: 'modal',
    sort: 'formula',
    examples: STRUCTURES,
    base: 'box',
    term: 'box(implies(a, diamond(b)))',
    own: '{s for s in indices(labels) if successors[s] <= a}',
  },
  {
    builtin: 'ctl',
    sort: 'formula',
    examples: STRUCTURES,
    base: 'EF',
    term: 'AG(implies(a, AF(b)))',
    own: 'lfp z in indices(labels): a | {s for s in indices(labels) if !isEmpty(successors[s] & z)}',
  },
  {
    builtin: 'regex',
    sort: 'regex',
    examples: WORDS,
    base: 'optional',
    term: 'concat(a, star(concat(b, a)))',
    own: 'a | {(i, i) for i in 0..len(word)}',
  },
  {
    builtin: 'fo(2)',
    sort: 'formula',
    base: 'not',
    term: 'forall(x, implies(a, exists(y, b)))',
    own: 'not(and(a, let c = a; c))',
    examples: '([a, b], [edge(a, b), red(a)]) => true; ([a], [edge(a, a)]) => false;',
  },
  {
    builtin: 'cfg',
    sort: 'body',
    examples: WORDS,
    base: undefined,
    term: 'union(concat(a, b), epsilon)',
    own: undefined,
  },
  {
    builtin: 'sygus',
    sort: 'string',
    base: undefined,
    term: 'concat(replace(a, b, a), b)',
    own: undefined,
    examples: '("Jan Kotas", "a") => "J"; ("", "x y") => "x";',
  },
];

describe.each(CASES)('a language that extends $builtin', ({ builtin, sort, examples, base, own, term: body }) => {
  test('has the same values through the view, through composed kernels, and one example at a time', async () => {
    const { definition, language, instance, bind } = await languageWith(
      `extends ${builtin} {
      op composed(a: ${sort}, b: ${sort}): ${sort} = ${body};
      op stepwise(a: ${sort}, b: ${sort}): ${sort} = if true then ${body} else a;
      op own(a: ${sort}): ${sort} = ${own ?? 'let same = a; same'};
    }`,
      examples,
    );
    const [composed, stepwise] = checkSemantics(definition).operators.map(compositionOf);
    expect([composed && printTerm(composed), stepwise]).toEqual([
      body.replace(/\ba\b/g, '$$1').replace(/\bb\b/g, '$$2'),
      undefined,
    ]);

    const symbols = [...language.signature.operators, ...language.vocabulary(instance).leaves];
    const random = new Random(3);
    const sample = (wanted: string, depth: number): Term => {
      const { name, params } = random.pick(
        symbols.filter((s) => s.sort === wanted && (depth > 0 || s.params.length === 0)),
      );
      return { symbol: name, args: params.map((param) => sample(param, param === 'bool' ? 1 : depth - 1)) };
    };
    const algebra = bind();
    const seen = new Set<number>();
    for (let i = 0; i < 40; i++) {
      const [a, b] = [0, 1].map(() => valueOf(algebra, sample(sort, random.int(0, 2))));
      const value = algebra.kernel('composed')(a, b);
      seen.add(value);
      expect(algebra.kernel('stepwise')(a, b)).toBe(value);
      expect(algebra.kernel('own')(a)).toBe(own ? algebra.kernel(base!)(a) : a);
      expect(algebra.reaches!('composed')?.(value, a, b) ?? true).toBe(true);
    }
    expect(seen.size).toBeGreaterThan(1);
    const leaf = sample(sort, 0);
    expect(language.notation!(term('composed', leaf, leaf), instance)).toContain('composed');
  });
});

describe('an extended language', () => {
  test('spreads an undefined value through both kinds of operator', async () => {
    const algebra = (
      await languageWith(
        `extends ltl(p) {
      op far: formula = {2};
      op ignore(a: formula, b: formula): formula = not(a);
    }`,
        '[{p}, {}, {}] => false; [{p}] => false;',
      )
    ).bind();
    const wrongAt = (expression: Term) => algebra.firstWrong(valueOf(algebra, expression));
    expect(wrongAt(term('ignore', term('p'), term('p')))).toBe(-1);
    expect(wrongAt(term('ignore', term('p'), term('far')))).toBe(1);
    expect(wrongAt(term('and', term('not', term('p')), term('far')))).toBe(1);
  });

  test('may have sorts of its own beside those of the built-in', async () => {
    const algebra = (
      await languageWith(
        `extends ltl(p) {
      op two: int = 2;
      op often(a: formula, n: int): bool = len(a) >= n;
      op not_(a: bool): bool = !a;
      op when(c: bool): formula = if c then {0} else {};
    }`,
        '[{p}, {}, {p}] => false; [{p}] => true;',
      )
    ).bind();
    const rare = term('not_', term('often', term('p'), term('two')));
    expect(algebra.right(valueOf(algebra, term('when', rare)))).toBe(true);
    expect(algebra.reaches!('when')?.(RIGHT, valueOf(algebra, rare)) ?? true).toBe(true);
  });

  test('quotes a leaf that has the name of an added operator', async () => {
    const { language, instance, bind } = await languageWith(
      'extends ltl { op ready: formula = {}; op W(a: formula, b: formula): formula = or(U(a, b), G(a)); }',
      '[{ready}] => true;',
    );
    expect(language.vocabulary(instance).rules).toEqual([{ lhs: 'Prop', rhs: term('"ready"') }]);
    const algebra = bind();
    expect(['"ready"', 'ready'].map((symbol) => algebra.right(algebra.kernel(symbol)()))).toEqual([true, false]);
    expect(language.notation!(term('G', term('W', term('not', term('"ready"')), term('"ready"'))), instance)).toBe(
      'G W(!ready, ready)',
    );
  });

  test('keeps a string constant apart from an input that has the name of an added operator', async () => {
    const { language, instance, bind } = await languageWith(
      'extends sygus("x1") { op x1(s: string): string = s; }',
      '"a" => "x1";',
    );
    expect(language.vocabulary(instance).rules).toContainEqual({ lhs: 'StringInput', rhs: term('x1_v2') });
    const algebra = bind();
    expect(['"x1"', 'x1_v2'].map((symbol) => algebra.right(algebra.kernel(symbol)()))).toEqual([true, false]);
  });

  test('spreads an undefined argument through a body that is only a conditional', async () => {
    const algebra = (
      await languageWith(
        'extends sygus(div) { op pick(c: bool, a: int, b: int): int = ite_int(c, a, b); }',
        '(1, 0) => 1;',
      )
    ).bind();
    const args = [term('true'), term('x1'), term('div', term('x1'), term('x2'))];
    const isRight = (symbol: string) => algebra.right(valueOf(algebra, term(symbol, ...args)));
    expect(['ite_int', 'pick'].map(isRight)).toEqual([true, false]);
  });

  test('takes a variable of fo that differs between examples as undefined', async () => {
    const algebra = (
      await languageWith(
        'extends fo(2, 0) { op varying: variable = len(facts) - 1; op first(v: variable): variable = 0; }',
        '([a], [p(a)]) => true; ([a], [p(a), q(a)]) => true;',
      )
    ).bind();
    const isRight = (variable: string) =>
      algebra.right(valueOf(algebra, term('exists', term('first', term(variable)), term('"p(x)"'))));
    expect(['y', 'varying'].map(isRight)).toEqual([true, false]);
  });

  test('orders the propositions of a step as it does any set of strings', async () => {
    const body = '{ op same(a: set<string>): formula = if a == {"😀", "ﬁ"} then {0} else {}; op own: set<string> =';
    for (const [declaration, example] of [
      [`extends ltl ${body} trace[0]; }`, '[{"😀", "ﬁ"}] => true;'],
      [`extends modal ${body} labels[0]; }`, '([{"😀", "ﬁ"}], []) => true;'],
    ]) {
      const algebra = (await languageWith(declaration, example)).bind();
      expect(algebra.right(valueOf(algebra, term('same', term('own'))))).toBe(true);
    }
  });

  test("puts its grammar on top of the built-in's", async () => {
    const { language } = await languageWith(
      'extends ltl { grammar { start Safe; Safe: formula -> G(Prop); } }',
      TRACES,
    );
    const { nonterminals, rules, start } = language.signature;
    expect([nonterminals.map(({ name }) => name), rules, start]).toEqual([
      ['Prop', 'Safe'],
      [{ lhs: 'Safe', rhs: term('G', term('Prop')) }],
      'Safe',
    ]);
  });

  test("reaches the library where the built-in's operator of that name does not take the arguments", async () => {
    const algebra = (
      await languageWith(
        'extends sygus { op wordCount: string = from_int(len(words(stringInputs[0]))); }',
        '"a b c" => "3"; "" => "0";',
      )
    ).bind();
    expect(algebra.right(algebra.kernel('wordCount')())).toBe(true);
  });
});
