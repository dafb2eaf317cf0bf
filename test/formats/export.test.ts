import { execFileSync } from 'node:child_process';
import { EmptyFileSystem } from 'langium';
import { createLangiumGrammarServices, createServicesForGrammar } from 'langium/grammar';
import { parseHelper } from 'langium/test';
import { describe, expect, it } from 'vitest';
import { exportDsl } from '../../server/src/formats/export/export-dsl.js';
import { SMT_PRIMITIVES } from '../../server/src/formats/export/smt-primitives.js';
import { createLanguage } from '../../server/src/languages/create-language.js';
import { checkSemantics } from '../../server/src/languages/user/check.js';
import { orderOf } from '../../server/src/languages/user/datum.js';
import { baseDsl } from '../../server/src/learner/base-dsl.js';
import { baseGrammar } from '../../server/src/learner/base-grammar.js';
import { expressionCost } from '../../server/src/learner/expression-cost.js';
import { Learner } from '../../server/src/learner/learner.js';
import { unfoldMacros } from '../../server/src/learner/unfold.js';
import { Budget } from '../../server/src/support/budget.js';
import { printTerm, term } from '../../server/src/trees/term.js';
import { randomCheck } from '../support/arbitraries.js';
import { toCheckProblem } from '../support/plain-problem.js';
import { randomExpression } from '../support/random-grammars.js';
import { Random } from '../support/random.js';
import { loadText } from '../support/spec.js';
import { sygusProblem } from '../support/sygus.js';
import { hasTool } from '../support/tools.js';

const STRINGS = String.raw`language L = sygus(0, "é'\"\\ ");
  instances I for L {
    instance one { train { "ab-c" => "ab"; "x-yz" => "x"; } test { "long-er" => "long"; } }
    instance two { train { ("a/b", "c") => "a"; } }
  }
  dsl D for L {
    S: string -> Before(StringConstant) | "é'\"\\ " | Never;
    Before(string): string -> substr(StringInput1, 0, indexof(StringInput1, $1, 0));
    Never: string;
  }`;

const PLANE = `language L {
    enum Colour { Red, Green }
    input x: real, select: Colour;
    output bool;
    answer(n: int) = n > x;
    fun half(n: int): int = n / 2;
    op tint: int = match select { Red => -3, _ => 4 };
    op ite(a: int): int = let h = half(a); if x < 0.5 && h != 7 then h else a % -3;
    op and(a: int, b: int): int = a + b;
    op many: int = len([1, 2]);
  }
  instances I for L { instance one { train { (-2.5, Red) => true; (-1e-7, Red) => false; (0, Green) => true; (1.5, Green) => false; } } }
  dsl D for L { S: int -> tint | ite(S) | and(S, S); }`;

/** Of a checked call of library functions on constants. */
function valueOf(code) {
  return code.kind === 'constant' ? code.value : code.primitive.implement(orderOf(code.variable))(...code.args.map(valueOf));
}

async function requestOf(spec, instance?) {
  const { dsls: [loaded], languages: [language], diagnostics } = await loadText(spec);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const { instances, definition } = language;
  return { name: loaded.name, definition, dsl: loaded.dsl, instances, problem: instances.find(({ name }) => name === instance) };
}

const exported = async (spec, format, instance?) => exportDsl(await requestOf(spec, instance), format);
const cvc5 = (input, ...options) => execFileSync('cvc5', ['--lang=sygus2', ...options], { input, encoding: 'utf8', timeout: 120_000 });

describe('exporting to SyGuS', () => {
  it('unfolds macros, drops what derives nothing, and fills in base nonterminals from the instance', async () => {
    expect(await exported(STRINGS, 'sygus', 'one')).toBe(String.raw`(set-logic SLIA)

(synth-fun f ((x1 String)) String
  ((S String) (Before_StringConstant String) (StringInput1 String) (StringConstant String))
  ((S String (Before_StringConstant "\u{e9}'""\u{5c} "))
   (Before_StringConstant String ((str.substr StringInput1 0 (str.indexof StringInput1 StringConstant 0))))
   (StringInput1 String (x1))
   (StringConstant String ("" "-"))))

(constraint (= (f "ab-c") "ab"))
(constraint (= (f "x-yz") "x"))

(check-synth)
`);
  });

  it('gives a grammar alone the inputs and constants of all instances', async () => {
    const text = await exported(STRINGS, 'sygus');
    expect(text).toContain('(synth-fun f ((x1 String) (x2 String)) String');
    expect(text).toContain('(StringConstant String ("" "-" "/"))');
    expect(text).not.toContain('constraint');
  });

  it('keeps an input apart from a user operator of the same name', async () => {
    const text = await exported(`language L extends sygus { op x1: string = "k"; }
      instances I for L { instance one { train { "a" => "ak"; } } } dsl D for L { S: string -> concat(StringInput, x1); }`, 'sygus', 'one');
    expect(sygusProblem(text).rules).toEqual(['S -> concat(StringInput_v2, "k")', 'StringInput_v2 -> x1_v2']);
  });

  it.each([
    [`language L = sygus; dsl D for L { S: string -> M(StringInput); M(string): string -> $1 | M(concat($1, $1)); }`, 'cannot be unfolded'],
    ['language L = sygus; dsl D for L { S: string -> concat(S, S); }', 'D derives no answer.'],
    ['language L = sygus; dsl D for L { S: string -> from_int(IntInput); }', 'no instance gives IntInput a leaf'],
    ['language L = sygus("\u{e0041}"); dsl D for L { S: string -> "\u{e0041}"; }', 'the character U+E0041 has no counterpart'],
    ['language L = ltl(p); dsl D for L { S: formula -> p; }', 'the ltl language has no counterpart'],
    [PLANE.replace('-> tint |', '-> many |'), /len\(.*\): int in many has no counterpart/],
    ['language L { input xs: list<int>; output int; op n: int = 1; } dsl D for L { S: int -> n; }', 'the sort list<int>'],
  ])('refuses with the reason, case %#', async (spec, reason) => {
    await expect(exported(spec, 'sygus')).rejects.toThrow(reason);
  });
});

describe.skipIf(!hasTool('cvc5'))('cvc5', () => {
  it('solves an exported string problem, and accepts the grammar alone', async () => {
    expect(cvc5(await exported(STRINGS, 'sygus', 'one'))).toContain('(str.substr x1 0 (str.indexof x1 "-" 0))');
    expect(cvc5(await exported(STRINGS, 'sygus'), '--parse-only')).toBe('');
  });

  it('solves a bit-vector problem with a user operator', async () => {
    const text = await exported(`language L extends sygus { op lowest(v: bv8): bv8 = bvand_8(v, bvneg_8(v)); }
      instances I for L { instance one { train { 0x0c => 0x04; 0xa0 => 0x20; } } }
      dsl D for L { S: bv8 -> Bv8Input | lowest(S); }`, 'sygus', 'one');
    expect(cvc5(text)).toContain('(lowest x1)');
  });

  it('solves a problem of a user language with the expression that the learner finds', async () => {
    const request = await requestOf(PLANE, 'one');
    const outcome = new Learner(createLanguage(request.definition), request.problem, 'adequate', 'size').check(request.dsl, new Budget());
    expect(printTerm(outcome.solution.expression)).toBe('ite(tint)');
    expect(cvc5(exportDsl(request, 'sygus'))).toContain('(ite_v2 x select_v2 (tint x select_v2))');
  });

  it('gives each translated library function the value that the library gives', async () => {
    const values = { int: ['7', '-7', '2', '-2'], real: ['2.5', '-0.5'], bool: ['true', 'false'], string: ['"abab"', '"b"', '""'], enum: ['A', 'B'] };
    const calls = [...SMT_PRIMITIVES.keys()].flatMap((key) => {
      const [name, ...sorts] = key.split(' ');
      const tuples = sorts.reduce((all, sort) => all.flatMap((tuple) => values[sort].map((value) => [...tuple, `(${value})`])), [[]]);
      const isCall = /^\w/.test(name) && name !== 'in';
      return tuples.map((args) => (isCall ? `${name}(${args})` : args.length === 1 ? name + args[0] : args.join(` ${name} `)));
    });
    const spell = (bodies) => `language L { enum E { A, B } input x: int; output bool;
      ${bodies.map((body, index) => `op o${index}: bool = ${body};`).join('\n')} }
      dsl D for L { S: bool -> ${bodies.map((_, index) => `o${index}`).join(' | ')}; }`;
    const { operators } = checkSemantics((await requestOf(spell(calls.map((call) => `(${call}) == (${call})`)))).definition);
    const results = operators.map(({ body }) => JSON.stringify(valueOf(body.args[0])));
    const script = exportDsl(await requestOf(spell(calls.map((call, index) => `(${call}) == ${results[index]}`))), 'sygus');
    const input = `${script.slice(0, script.indexOf('(synth-fun'))} (assert (not (and ${calls.map((_, index) => `o${index}`).join(' ')}))) (check-sat)`;
    expect(execFileSync('cvc5', ['--lang=smt2', '--strings-exp'], { input, encoding: 'utf8' })).toBe('unsat\n');
  });
});

describe('exporting to Langium', () => {
  const grammarServices = createLangiumGrammarServices(EmptyFileSystem).grammar;
  const treeOf = ({ symbol, args = [] }) => term(symbol, ...args.map(treeOf));

  async function parserOf(grammar) {
    const document = await parseHelper(grammarServices)(grammar, { validation: true });
    expect(document.diagnostics.map(({ message }) => message), grammar).toEqual([]);
    const languageMetaData = { languageId: 'dsl', fileExtensions: ['.dsl'], caseInsensitive: false, mode: 'production' };
    const { parser } = await createServicesForGrammar({ grammar: document.parseResult.value, grammarServices, languageMetaData });
    return (text) => {
      const { value, lexerErrors, parserErrors } = parser.LangiumParser.parse(text);
      return lexerErrors.length + parserErrors.length > 0 ? undefined : treeOf(value.expression);
    };
  }

  it("gives a parser for the DSL's witnesses and constants, and for nothing else", async () => {
    const request = await requestOf(STRINGS);
    const parse = await parserOf(exportDsl(request, 'langium'));
    for (const instance of request.instances) {
      const { solution } = new Learner(createLanguage(request.definition), instance, 'adequate', 'size').check(request.dsl, new Budget());
      expect(parse(printTerm(solution.expression))).toEqual(solution.expression);
    }
    const constant = JSON.stringify('é\'"\\ ');
    expect(parse(constant)).toEqual(term(constant));
    expect(parse('substr(x1, 0, 0)')).toBeUndefined();
  });

  it('copes with names that Langium or JavaScript keeps for itself', async () => {
    const leaves = ['__proto__', 'constructor', 'EOF', 'WS', 'Model', 'entry', 'WSx'];
    const parse = await parserOf(await exported(`language L = ltl(${leaves});
      dsl grammar for L { terminal: formula -> ${leaves.join(' | ')} | G(Date); Date: formula -> g; g: formula -> terminal; }`, 'langium'));
    for (const leaf of leaves) expect(parse(`G(${leaf})`)).toEqual(term('G', term(leaf)));
  });

  it('parses exactly the answers of random DSLs, with macros, cycles and base starts', async () => {
    const counts = { accepted: 0, rejected: 0 };
    for (let seed = 0; seed < 40; seed++) {
      const { language: definition, dsl, instances: [instance] } = toCheckProblem(randomCheck(seed, { macros: seed % 2 === 0 }));
      const language = createLanguage(definition);
      const isAnswer = (expression) => expressionCost(language, instance, dsl, 'depth', expression, new Budget()) !== null;
      const random = new Random(seed);
      const base = baseGrammar(language, instance).rules;
      const expressions = [dsl, baseDsl(language, instance)].flatMap(({ rules }) =>
        random.list(8, 8, () => randomExpression(random, [...rules, ...base], term(rules[0].lhs), 4))).filter(Boolean);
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

describe('exporting to JSON', () => {
  it('keeps macros, and lists the base symbols that the DSL uses', async () => {
    const json = JSON.parse(await exported(STRINGS, 'json', 'two'));
    expect(json).toMatchObject({ formatVersion: 1, name: 'D', language: 'L', start: 'S', size: 11 });
    expect(json.rules[0]).toEqual({ lhs: 'S', rhs: 'Before(StringConstant)', tree: term('Before', term('StringConstant')) });
    expect(json.nonterminals).toContainEqual({ name: 'Before', params: ['string'], sort: 'string' });
    expect(json.base.rules.map(({ lhs, rhs }) => `${lhs} ${rhs}`)).toEqual(['StringInput1 x1', 'StringConstant ""', 'StringConstant "/"']);
    expect(json.base.operators).toContainEqual({ name: 'indexof', params: ['string', 'string', 'int'], sort: 'int' });
    expect(json.base.operators.map(({ name }) => name)).not.toContain('concat');
  });
});
