import { EmptyFileSystem } from 'langium';
import { createLangiumGrammarServices, createServicesForGrammar } from 'langium/grammar';
import { parseHelper } from 'langium/test';
import { describe, expect, it } from 'vitest';
import { exportDsl } from '../../../server/src/formats/export/export-dsl.js';
import { leftFactor } from '../../../server/src/formats/export/left-factor.js';
import { plainGrammar } from '../../../server/src/formats/export/plain-grammar.js';
import { createLanguage } from '../../../server/src/languages/create-language.js';
import { baseDsl } from '../../../server/src/learner/base-dsl.js';
import { baseGrammar } from '../../../server/src/learner/base-grammar.js';
import { expressionCost } from '../../../server/src/learner/expression-cost.js';
import { Learner } from '../../../server/src/learner/learner.js';
import { unfoldMacros } from '../../../server/src/learner/unfold.js';
import { Budget } from '../../../server/src/support/budget.js';
import { printTerm, term } from '../../../server/src/trees/term.js';
import { randomCheck } from '../../support/arbitraries.js';
import { toCheckProblem } from '../../support/plain-problem.js';
import { randomExpression } from '../../support/random-grammars.js';
import { Random } from '../../support/random.js';
import { exported, requestOf, STRINGS } from '../../support/export.js';

const SUMS = `language A {
  input n: int; output int;
  op x: int = n; op one: int = 1; op neg(a: int): int = -a; op plus(a: int, b: int): int = a + b;
}`;

describe('exporting to Langium', () => {
  const grammarServices = createLangiumGrammarServices(EmptyFileSystem).grammar;
  const treeOf = ({ symbol, args = [] }) => term(symbol, ...args.map(treeOf));

  async function parserOf(grammar) {
    const document = await parseHelper(grammarServices)(grammar, { validation: true });
    expect(
      document.diagnostics.map(({ message }) => message),
      grammar,
    ).toEqual([]);
    const languageMetaData = {
      languageId: 'dsl',
      fileExtensions: ['.dsl'],
      caseInsensitive: false,
      mode: 'production',
    };
    const { parser } = await createServicesForGrammar({
      grammar: document.parseResult.value,
      grammarServices,
      languageMetaData,
    });
    return (text) => {
      const { value, lexerErrors, parserErrors } = parser.LangiumParser.parse(text);
      return lexerErrors.length + parserErrors.length > 0 ? undefined : treeOf(value.expression);
    };
  }

  it("gives a parser for the DSL's witnesses and constants, and for nothing else", async () => {
    const request = await requestOf(STRINGS);
    const parse = await parserOf(exportDsl(request, 'langium'));
    for (const instance of request.instances) {
      const { solution } = new Learner(createLanguage(request.definition), instance, 'adequate', 'size').check(
        request.dsl,
        new Budget(),
      );
      expect(parse(printTerm(solution.expression))).toEqual(solution.expression);
    }
    const constant = JSON.stringify('é\'"\\ ');
    expect(parse(constant)).toEqual(term(constant));
    expect(parse('substr(x1, 0, 0)')).toBeUndefined();
  });

  it('copes with names that Langium or JavaScript keeps for itself', async () => {
    const leaves = ['__proto__', 'constructor', 'EOF', 'WS', 'Model', 'entry', 'WSx'];
    const parse = await parserOf(
      await exported(
        `language L = ltl(${leaves});
      dsl grammar for L { terminal: formula -> ${leaves.join(' | ')} | G(Date);
        Date: formula -> g; g: formula -> terminal; }`,
        'langium',
      ),
    );
    for (const leaf of leaves) expect(parse(`G(${leaf})`)).toEqual(term('G', term(leaf)));
  });

  it.each([
    'S: int -> x | one | plus(S, one) | plus(S, x);',
    'S: int -> x | one | plus(S, one) | plus(x, S);',
    'S: int -> plus(plus(S, one), one) cost 2 | Any; Any: int -> x | one | neg(Any) | plus(Any, Any);',
    'S: int -> x | plus(S, one) | plus(T, x); T: int -> x | plus(T, one) | plus(S, x);',
  ])('decides each step of %s by one token', async (rules) => {
    const request = await requestOf(`${SUMS} dsl D for A { ${rules} }`);
    const grammar = leftFactor(plainGrammar('D', request.dsl, createLanguage(request.definition).signature, []));
    const firsts = ({ symbol }) => grammar.get(symbol)?.phrases.flatMap(firsts) ?? [symbol];
    const clashes = (symbols: string[]) => symbols.length - new Set(symbols).size;
    const within = (ways) =>
      ways.reduce((sum, { rest }) => sum + within(rest), clashes(ways.flatMap(({ first }) => firsts(first))));
    for (const { phrases } of grammar.values()) {
      expect(phrases.reduce((sum, { args }) => sum + within(args), clashes(phrases.flatMap(firsts)))).toBe(0);
    }
    const deep = `${'plus('.repeat(200)}x${', one)'.repeat(200)}`;
    const parse = await parserOf(exportDsl(request, 'langium'));
    expect([printTerm(parse(deep)), parse(deep.slice(0, -1))]).toEqual([deep, undefined]);
  });

  it('says that it drops costs, as SyGuS does, and JSON keeps them', async () => {
    const spec = `${SUMS} dsl D for A { S: int -> x cost 7 | neg(S) | x cost 4; }`;
    expect(await exported(spec, 'langium')).toMatch(/^\/\/ A Langium grammar cannot carry costs/);
    expect(await exported(spec, 'sygus')).toMatch(/^; A SyGuS grammar cannot carry costs/);
    expect(JSON.parse(await exported(spec, 'json')).rules.map(({ cost }) => cost)).toEqual([4, undefined]);
  });

  it('parses exactly the answers of random DSLs, with macros, cycles and base starts', async () => {
    const counts = { accepted: 0, rejected: 0 };
    for (let seed = 0; seed < 40; seed++) {
      const {
        language: definition,
        dsl,
        instances: [instance],
      } = toCheckProblem(randomCheck(seed, { macros: seed % 2 === 0 }));
      const language = createLanguage(definition);
      const isAnswer = (expression) =>
        expressionCost(language, instance, dsl, 'depth', expression, new Budget()) !== null;
      const random = new Random(seed);
      const base = baseGrammar(language, instance).rules;
      const expressions = [dsl, baseDsl(language, instance)]
        .flatMap(({ rules }) =>
          random.list(8, 8, () => randomExpression(random, [...rules, ...base], term(rules[0].lhs), 4)),
        )
        .filter(Boolean);
      if (!unfoldMacros(dsl) || !expressions.some(isAnswer)) continue;
      const parse = await parserOf(exportDsl({ name: 'D', definition, dsl, instances: [instance] }, 'langium'));
      for (const expression of expressions) {
        expect(parse(printTerm(expression)), `seed ${seed}`).toEqual(isAnswer(expression) ? expression : undefined);
        counts[isAnswer(expression) ? 'accepted' : 'rejected']++;
      }
    }
    expect(Math.min(counts.accepted, counts.rejected)).toBeGreaterThan(40);
  });
});
