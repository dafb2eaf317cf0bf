import { describe, expect, it } from 'vitest';
import { readSygus } from '../../server/src/formats/sygus/read-sygus.js';
import { runLearning } from '../../server/src/run/run-learning.js';
import { runTask } from '../../server/src/synthesis/run-task.js';
import { problemsOf } from '../support/spec.js';
import { sygusProblem } from '../support/sygus.js';

const UNLIMITED = { interruption: () => undefined };

function learned(text: string) {
  const { definition, instance } = sygusProblem(text);
  return runLearning({ kind: 'learn', language: definition, instance, order: 'size' }, UNLIMITED);
}

/** A problem whose nonterminal K derives any constant of a sort, and whose inputs are a and b. */
function problem(sorts: string, rules: string, examples: string, constants = sorts.split(' > ')[0].split(', ')[0]) {
  const [inputs, output] = sorts.split(' > ');
  const params = inputs.split(', ').map((sort, index) => `(${'ab'[index]} ${sort})`);
  const constraints = examples.split('; ').map((example) => `(constraint (= (f ${example.replace(' > ', ') ')}))`);
  return `(synth-fun f (${params.join('')}) ${output} ((S ${output}) (K ${constants}))
    ((S ${output} (${rules})) (K ${constants} ((Constant ${constants}))))) ${constraints.join('')}`;
}

const BYTE = '(_ BitVec 8)';

describe('(Constant T)', () => {
  it.each([
    ['Int > Int', '(Constant Int)', '1 > 37; 2 > 37', '37'],
    ['Int > Bool', '(>= a K)', '18 > true; 40 > true; 17 > false; 5 > false', '(>= a 18)'],
    ['Int > Bool', '(> a K)', '18 > true; 40 > true; 17 > false; 5 > false', '(> a 17)'],
    ['Int > Int', '(- a K)', '100 > 9; 7 > (- 84)', '(- a 91)'],
    ['Int > Int', '(+ (* K a) K)', '10 > 212; 15 > 302; 0 > 32', '(+ (* 18 a) 32)'],
    ['Int > Int', '(mod a K)', '100 > 4; 61 > 13; 7 > 7; 30 > 6', '(mod a 24)'],
    [`${BYTE} > ${BYTE}`, '(bvxor a K)', '#x01 > #x5b; #xff > #xa5', '(bvxor a #x5a)'],
    [`${BYTE} > ${BYTE}`, '(bvand a K)', '#x3f > #x3c; #xf1 > #x30; #xff > #x3c', '(bvand a #x3c)'],
    ['String > String', '(str.++ K a)', '"x" > "Dear Dr. x"; "yz" > "Dear Dr. yz"', '(str.++ "Dear Dr. " a)'],
    ['String > Bool', '(str.suffixof K a)', '"a.txt" > true; "b.txt" > true; "ctxt" > false; "a.t" > false', /\.txt/],
  ])('is found from the examples: %s, %s', (sorts, rules, examples, expected) => {
    expect(learned(problem(sorts, rules, examples))).toMatchObject({
      notation: expect.stringMatching(toPattern(expected)),
    });
  });

  const toPattern = (text: string | RegExp) =>
    typeof text === 'string' ? `^${text.replace(/[()+*.]/g, '\\$&')}$` : text;
  const HIDDEN = '2 > 2004; 5 > 5025; 7 > 7049';

  it('gives unknown where no constant is found', () => {
    expect(learned(problem('Int > Int', '(* a (+ a K))', HIDDEN))).toMatchObject({
      verdict: 'unknown',
      untried: expect.stringContaining('allows any constant'),
    });
  });

  it('calls an expression the cheapest only if nothing with a constant is cheaper', () => {
    const chain = '(* a (+ a (* 10 (* 10 10))))';
    const dearer = `(synth-fun f ((a Int)) Int ((S Int) (T Int) (U Int) (K Int))
      ((S Int (T (* a (+ a K)))) (T Int (U)) (U Int (${chain})) (K Int ((Constant Int)))))
      (constraint (= (f 2) 2004)) (constraint (= (f 5) 5025))`;
    expect(learned(dearer)).toMatchObject({ verdict: 'found', cost: 3, cheapest: false, allTies: false });
    expect(learned(problem('Int > Int', `${chain} (* a (+ a K))`, HIDDEN))).toMatchObject({
      cheapest: true,
      allTies: true,
    });
    expect(learned(problem('Int > Int', 'K', '1 > 37'))).toMatchObject({ cheapest: true, allTies: false });
  });

  it('leaves the proofs that need no constant', () => {
    expect(learned(problem('Int > Int', 'a', '1 > 2')).verdict).toBe('none');
    expect(learned(problem('Int > Int', 'K', '1 > 2; 1 > 3')).verdict).toBe('none');
    expect(learned(problem('(_ BitVec 2) > (_ BitVec 2)', 'K', '#b00 > #b01; #b01 > #b10')).verdict).toBe('none');
  });

  const run = async (task: string) => {
    const [lowered] = await problemsOf(
      `language L = sygus; instances I for L { from "*.sl" train 3; }
      dsl Open for L { S: int -> mul(IntInput, add(IntInput, IntConstant)); }
      dsl Closed for L { S: int -> IntInput; }
      meta Any for L { nonterminal S: int; rules S 1..1 from IntInput | IntConstant; }
      meta Inputs for L { nonterminal S: int; rules S 1..1 from IntInput; }
      ${task}`,
      {
        'easy.sl': problem('Int > Int', 'K', '1 > 9; 2 > 9'),
        'hard.sl': problem('Int > Int', '(* a (+ a K))', HIDDEN),
      },
    );
    return runTask(lowered, UNLIMITED);
  };

  it('is no ground for unsolved', async () => {
    const open = await run('check C { instances I; dsl Open; goal adequate; }');
    expect(open).toMatchObject({ verdict: 'unknown', instances: [{ status: 'unknown' }, { status: 'unknown' }] });
    expect(open.notes.join()).toContain('On easy and hard');
    const closed = await run('check C { instances I; dsl Closed; goal adequate; }');
    expect(closed).toMatchObject({ verdict: 'fails', instances: [{ status: 'unsolved' }, { status: 'unsolved' }] });
  });

  it('is no ground for none or optimal, and still gives scores', async () => {
    const task = (meta, require) =>
      run(`synthesize M { instances I; meta ${meta}; goal adequate; require ${require}; }`);
    expect(await task('Any', 'all')).toMatchObject({ verdict: 'unknown', ruledOut: [] });
    expect(await task('Any', 'most')).toMatchObject({ verdict: 'found', solved: 1, optimal: false });
    expect(await task('Inputs', 'all')).toMatchObject({ verdict: 'none' });
  });
});

describe('what else a file leaves open', () => {
  it('a division by zero is no ground for none', () => {
    const examples = '6 0 > true; 6 3 > true; 6 4 > false';
    expect(learned(problem('Int, Int > Bool', '(or (= b 0) (= (mod a b) 0))', examples)).verdict).toBe('unknown');
    expect(learned(problem('Int, Int > Bool', '(= (mod a 2) 0)', examples)).verdict).toBe('none');
  });

  it('without a grammar, operators beyond the default ones may be cheaper', () => {
    const text = '(synth-fun f ((a Int)) Int) (constraint (= (f 5) (- 5))) (constraint (= (f 7) (- 7)))';
    expect(learned(text)).toMatchObject({ notation: '(- 0 a)', cheapest: false });
  });
});

describe('the SMT-LIB that is shown is a term of the grammar', () => {
  it.each([
    ['Int, Int > Bool', '(= a b) (distinct a b)', '6 6 > false', '(distinct a b)'],
    ['String, String > String', 'a b "/" (str.++ S S S)', '"usr" "bin" > "usr/bin"', '(str.++ a "/" b)'],
    ['Int, Int > Bool', '(< 0 a b)', '1 2 > true', '(< 0 a b)'],
    ['Int > Int', 'a (let ((z S)) (* z z))', '3 > 9', '(let ((z a)) (* z z))'],
    ['Int > Bool', '(! ((_ divisible 2) a) :weight 2)', '4 > true; 3 > false', '((_ divisible 2) a)'],
  ])('%s, %s', (sorts, rules, examples, expected) => {
    expect(learned(problem(sorts, rules, examples)).notation).toBe(expected);
  });

  it('with the names that the file uses', () => {
    const text = `(define-fun ten () Int 10) (define-fun add ((x Int)) Int (+ x 1))
      (synth-fun f ((|my n| Int)) String ((Start String ((int.to.str I))) (I Int (|my n| (add I) (* ten I)))))
      (constraint (= (f 4) "41"))`;
    expect(learned(text).notation).toBe('(int.to.str (add (* ten |my n|)))');
  });
});

it('keeps two surrogates apart', () => {
  const [high, low] = [String.raw`\u{d83d}`, String.raw`\u{de00}`];
  const joined = problem('String, String > String', '(str.++ a b)', `"${high}" "${low}" > "${high}${low}"`);
  expect(learned(joined).notation).toBe('(str.++ a b)');
  expect(learned(problem('String > Int', '(str.len a)', `"${high}${low}" > 2; "\\u{1f600}" > 1`)).verdict).toBe(
    'found',
  );
  expect(learned(problem('String > String', 'K', `"" > "${high}${low}"`)).notation).toBe(`"${high}${low}"`);
});

it('works out the terms of an example', () => {
  const head = '(define-fun twice ((n Int)) Int (* 2 n)) (synth-fun f ((a Int)) Int)';
  expect(sygusProblem(`${head} (constraint (! (= (f (twice 10)) (+ 20 1)) :named one))`).instance.train).toEqual([
    { input: [20], output: 21 },
  ]);
  expect(readSygus(`${head} (constraint (= (f 1) (div 1 0)))`)).toMatchObject({
    reason: expect.stringContaining('by zero'),
  });
  expect(readSygus(`${head} (constraint (= (f 1) (+ 1 (f 2))))`)).toMatchObject({ kind: 'other' });
});

it.each([
  ['(x z (let ((z Int Start)) (+ z Start)))', 'uses z outside the let'],
  ['(x (let ((x Int 1)) Start))', 'uses x outside the let'],
  ['(x ((_ iand 4) x x))', 'the operator iand'],
])('passes over the grammar %s of SyGuS 1', (rules, reason) => {
  const text = `(synth-fun f ((x Int)) Int ((Start Int ${rules}))) (constraint (= (f 1) 2))`;
  expect(readSygus(text)).toEqual({ kind: 'other', reason: expect.stringContaining(reason) });
});
