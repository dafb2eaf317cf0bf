import { EmptyFileSystem } from 'langium';
import { createLangiumGrammarServices, createServicesForGrammar } from 'langium/grammar';
import { parseHelper } from 'langium/test';
import { describe, expect, it } from 'vitest';
import { exportDsl } from '../../../server/src/formats/export/export-dsl.js';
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
