import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exportDsl } from '../../server/src/formats/export/export-dsl.js';
import { readSygus } from '../../server/src/formats/sygus/read-sygus.js';
import { constantToJson } from '../../server/src/languages/sygus/constant.js';
import { operatorNamed } from '../../server/src/languages/sygus/operators.js';
import { term } from '../../server/src/trees/term.js';
import { termOf } from '../support/builtins.js';
import { faultOf, SAMPLES } from '../support/data-files.js';
import { scalars, STANDARD_OPERATORS } from '../support/plain-smt.js';
import { loadText } from '../support/spec.js';
import { sygusProblem, sygusTask } from '../support/sygus.js';

const INTEGERS = '(synth-fun f ((x Int)) Int)';
const integerGrammar = (terms, before = '') =>
  `${before} (synth-fun f ((x Int) (y Int)) Int ((S Int) (B Bool)) ` +
  `((S Int (${terms})) (B Bool (true)))) (constraint (= (f 1 2) 3))`;
const rightSides = (terms, before?) =>
  sygusProblem(integerGrammar(terms, before))
    .rules.slice(0, -1)
    .map((rule) => rule.slice(5));

describe('the SyGuS reader', () => {
  it('reads both versions, with old and new names, to the same task', () => {
    const old = sygusProblem(`(set-logic SLIA)
      (synth-fun f ((s String)) String ((I Int (-1 (str.to.int Start))) (Start String (s (int.to.str I)))))
      (declare-var s String) (constraint (= (f "07") "7")) (check-synth)`);
    const current = sygusProblem(`(synth-fun f ((s String)) String ((Start String) (I Int))
      ((Start String (s (str.from_int I))) (I Int ((- 1) (str.to_int Start))))) (constraint (= "7" (f "07")))`);
    expect(old.rules).toEqual(['Start -> s', 'Start -> from_int(I)', 'I -> -1', 'I -> to_int(Start)']);
    expect([current.rules, current.instance.train]).toEqual([old.rules, old.instance.train]);
  });

  it('spells out operators with many arguments, let, and names for constants', () => {
    expect(
      rightSides('(+ S S x) (- S 1 2) (- S) (let ((z (* S 2))) (abs z)) ten', '(define-fun ten () Int 10)'),
    ).toEqual(['add(add(S, S), x)', 'sub(sub(S, 1), 2)', 'neg(S)', 'abs(mul(S, 2))', '10']);
    expect(rightSides('(ite (=> B B true) 0 1) (ite (< x y 3) 0 1) (ite (distinct x y 0) 0 1)')).toEqual([
      'ite_int(implies(B, implies(B, true)), 0, 1)',
      'ite_int(and(lt(x, y), lt(y, 3)), 0, 1)',
      'ite_int(and(and(not(eq(x, y)), not(eq(x, 0))), not(eq(y, 0))), 0, 1)',
    ]);
  });

  it('keeps one expansion shared where a let uses a nonterminal twice', () => {
    const { rules, fits } = sygusProblem(integerGrammar('x (let ((z S)) (+ y (* z z)))'));
    expect(rules).toContain('S -> S_rule(y, S)');
    expect(fits(termOf('S_rule(y, x)'))).toBe(true);
  });

  it('makes operators of the helpers that the grammar uses, even if they call others or take a standard name', () => {
    const helpers = '(define-fun inc ((a Int)) Int (+ a 1)) (define-fun add ((a Int)) Int (inc (inc a)))';
    const { rules, language, fits } = sygusProblem(integerGrammar('x (add S)', helpers));
    expect(rules).toContain('S -> add_v2(S)');
    expect(language.signature.operators.map(({ name }) => name)).toEqual(['add_v2']);
    expect(fits(termOf('add_v2(x)'))).toBe(true);
  });

  it('expands (Variable T), and says what it takes for (Constant T)', () => {
    const { rules, warnings } = sygusProblem(integerGrammar('(Variable Int) (Constant Int)'));
    expect(rules.slice(0, -1)).toEqual(
      ['x', 'y', '0', '1', '2', '3', '-2', '4', '-1', '5'].map((leaf) => `S -> ${leaf}`),
    );
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('(Constant Int) is read as a few constants'),
    ]);
  });

  it('reads the escapes of each version', () => {
    const outputOf = (grammar) =>
      sygusProblem(String.raw`(synth-fun f () String ${grammar})
      (constraint (= f "\u{1F600}\u00e9""\n\x41\101\\\q\u{30000}"))`).instance.train[0].output;
    expect(outputOf('((S String ("")))')).toBe('😀é"\nAA\\\\q\\u{30000}');
    expect(outputOf('((S String)) ((S String ("")))')).toBe(String.raw`😀é"\n\x41\101\\\q\u{30000}`);
  });

  it('reads Boolean constraints, conjunctions, sort names and exact numbers', () => {
    const { instance } = sygusProblem(`(define-sort Byte (BitVec 8)) (synth-fun p ((n Int) (b Byte)) Bool)
      (constraint (and (p 9007199254740993 #xFF) (not (p (- 2) (_ bv3 8)))))`);
    expect(instance.train).toEqual([
      { input: [{ symbol: '9007199254740993' }, { symbol: '0xff' }], output: true },
      { input: [-2, { symbol: '0x03' }], output: false },
    ]);
  });

  it('gives awkward names identifiers of their own', () => {
    const { rules, fits } = sygusProblem(`(synth-fun f ((|first name| String) (len String) (__proto__ String)) String
      ((constructor String (|first name| len __proto__ StringInput)) (StringInput String ("x"))))
      (constraint (= (f "a" "b" "c") "c"))`);
    expect(rules.map((rule) => rule.split(' -> ')[1])).toEqual([
      'first_name',
      'len_v2',
      '__proto__',
      'StringInput_v2',
      '"x"',
    ]);
    expect(fits(term('__proto__'))).toBe(true);
  });

  it.each([
    ['Copyright (c) "someone', 'it is not a SyGuS problem'],
    [
      `${INTEGERS} (declare-var x Int)\n(constraint (>= (f x) x))`,
      'it is not given by examples: a constraint is not of the form (= (f constants) constant) (line 2)',
    ],
    [`${INTEGERS} (declare-var x Int) (constraint (= (f x) 1))`, 'it is not given by examples'],
    [`${INTEGERS} (define-fun ok ((x Int)) Bool (= (f x) x)) (constraint (ok 1))`, 'ok calls f'],
    [`${INTEGERS} (check-synth)`, 'it gives no example'],
    [`${INTEGERS} (synth-fun g () Int)`, 'more than one function'],
    ['(synth-inv i ((x Int)))', 'it uses synth-inv'],
    ['(synth-fun f ((x Real)) Real)', 'the sort Real'],
    ['(synth-fun f () (_ BitVec 128))', 'more than 64 bits'],
    [integerGrammar('(ite (str.in_re "a" re.all) 0 1)'), 'the operator str.in_re'],
  ])('passes over %s', (text, reason) => {
    expect(readSygus(text)).toEqual({ kind: 'other', reason: expect.stringContaining(reason) });
  });

  it.each([
    [`${INTEGERS}\n(constraint (= (f 1 2) 3))`, '2:16: f takes 1 argument, not 2.'],
    [`${INTEGERS}\n(constraint (= (f "1") 3))`, '2:19: Expected Int here, not String.'],
    [`${INTEGERS}\n(constrain (= (f 1) 3))`, '2:1: constrain is not a SyGuS command.'],
    [integerGrammar('\n(plus S S)'), '2:2: plus is not defined.'],
    [integerGrammar('\n(+ S B)'), '2:1: + does not apply to (Int Bool).'],
    [
      integerGrammar(`\n(let ((a 1)) ${'(let ((a\n(+ a a))) '.repeat(40)}a${')'.repeat(41)}`),
      '11:1: Spelled out, this term has more than the limit of 1000 symbols.',
    ],
  ])('locates the fault in %s', (text, fault) => {
    expect(faultOf(() => readSygus(text))).toBe(fault);
  });

  it('passes over the files of a folder whose outputs have another sort than most', async () => {
    const file = (sort, output) => `(synth-fun f ((x Int)) ${sort}) (constraint (= (f 1) ${output}))`;
    const { languages, diagnostics } = await loadText('language L = sygus; instances I for L { from "*.sl"; }', {
      'a.sl': file('Int', 1),
      'b.sl': file('String', '"1"'),
      'c.sl': file('String', '"2"'),
    });
    expect(languages[0].instances.map(({ name }) => name)).toEqual(['b', 'c']);
    expect(diagnostics.map(({ message }) => message).join()).toContain('its outputs have the sort int');
  });
});

describe('writing a problem and reading it again', () => {
  const again = ({ definition, dsl, instance }) =>
    sygusProblem(exportDsl({ name: 'Own', definition, dsl, instances: [], problem: instance }, 'sygus'));

  it.each(SAMPLES.filter(({ name }) => name === 'sygus'))('gives $file back', ({ text }) => {
    const task = sygusProblem(text);
    const { instance, rules, language } = again(task);
    expect([instance.train, rules, language.signature]).toEqual([
      task.instance.train,
      task.rules,
      task.language.signature,
    ]);
  });

  it('gives back every operator and any constants', () => {
    for (const name of STANDARD_OPERATORS) {
      const { params, sort } = operatorNamed(name);
      const json = (own) => scalars(own).map((value) => constantToJson({ sort: own, value }));
      const train = fc.sample(fc.record({ input: fc.tuple(...params.map(json)), output: json(sort) }), {
        seed: 5,
        numRuns: 6,
      });
      const parts = params.map((own, index) => ({ name: `P${index}`, params: [], sort: own }));
      const rules = [
        { lhs: 'S', rhs: term(name, ...parts.map((part) => term(part.name))) },
        ...parts.map((part, index) => ({ lhs: part.name, rhs: term(`x${index + 1}`) })),
      ];
      const dsl = { nonterminals: [{ name: 'S', params: [], sort }, ...parts], rules };
      const read = again({ ...sygusTask(train, undefined, [name]), dsl });
      expect([read.instance.train, read.dsl]).toEqual([train, dsl]);
    }
  });
});

it('passes over a problem with an operator that only solvers know', () => {
  const grammar = '((Start (BitVec 1) (x (bvredor Start))))';
  const text = `(synth-fun f ((x (BitVec 1))) (BitVec 1) ${grammar}) (constraint (= (f #b0) #b0))`;
  expect(readSygus(text)).toMatchObject({ kind: 'other', reason: expect.stringContaining('bvredor') });
});
