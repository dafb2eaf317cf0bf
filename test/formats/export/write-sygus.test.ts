import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { exportDsl } from '../../../server/src/formats/export/export-dsl.js';
import { SMT_PRIMITIVES } from '../../../server/src/formats/export/smt-primitives.js';
import { createLanguage } from '../../../server/src/languages/create-language.js';
import { checkSemantics } from '../../../server/src/languages/user/check.js';
import { orderOf } from '../../../server/src/languages/user/datum.js';
import { Learner } from '../../../server/src/learner/learner.js';
import { Budget } from '../../../server/src/support/budget.js';
import { printTerm } from '../../../server/src/trees/term.js';
import { sygusProblem } from '../../support/sygus.js';
import { hasTool } from '../../support/tools.js';
import { exported, requestOf, STRINGS } from '../../support/export.js';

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
  instances I for L {
    instance one { train { (-2.5, Red) => true; (-1e-7, Red) => false; (0, Green) => true; (1.5, Green) => false; } }
  }
  dsl D for L { S: int -> tint | ite(S) | and(S, S); }`;

/** Of a checked call of library functions on constants. */
function valueOf(code) {
  return code.kind === 'constant'
    ? code.value
    : code.primitive.implement(orderOf(code.variable))(...code.args.map(valueOf));
}

const cvc5 = (input, ...options) =>
  execFileSync('cvc5', ['--lang=sygus2', ...options], { input, encoding: 'utf8', timeout: 120_000 });

describe('exporting to SyGuS', () => {
  it('unfolds macros, drops what derives nothing, and fills in base nonterminals from the instance', async () => {
    expect(await exported(STRINGS, 'sygus', 'one')).toBe(String.raw`(set-logic SLIA)

(synth-fun f ((x1 String)) String
  ((S String) (StringInput1 String) (StringConstant String))
  ((S String (
     "\u{e9}'""\u{5c} "
     (str.substr StringInput1 0 (str.indexof StringInput1 StringConstant 0))))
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
    const text = await exported(
      `language L extends sygus { op x1: string = "k"; }
      instances I for L { instance one { train { "a" => "ak"; } } }
      dsl D for L { S: string -> concat(StringInput, x1); }`,
      'sygus',
      'one',
    );
    expect(sygusProblem(text).rules).toEqual([
      'S -> concat(StringInput_v2, Part)',
      'StringInput_v2 -> x1_v2',
      'Part -> "k"',
    ]);
  });

  it.each([
    [
      `language L = sygus; dsl D for L { S: string -> M(StringInput); M(string): string -> $1 | M(concat($1, $1)); }`,
      'cannot be unfolded',
    ],
    ['language L = sygus; dsl D for L { S: string -> concat(S, S); }', 'D derives no answer.'],
    ['language L = sygus; dsl D for L { S: string -> from_int(IntInput); }', 'no instance gives IntInput a leaf'],
    [
      'language L = sygus("\u{e0041}"); dsl D for L { S: string -> "\u{e0041}"; }',
      'the character U+E0041 has no counterpart',
    ],
    ['language L = ltl(p); dsl D for L { S: formula -> p; }', 'the ltl language has no counterpart'],
    [PLANE.replace('-> tint |', '-> many |'), /len\(.*\): int in many has no counterpart/],
    [
      'language L { input xs: list<int>; output int; op n: int = 1; } dsl D for L { S: int -> n; }',
      'the sort list<int>',
    ],
  ])('refuses with the reason, case %#', async (spec, reason) => {
    await expect(exported(spec, 'sygus')).rejects.toThrow(reason);
  });
});

describe.skipIf(!hasTool('cvc5'))('cvc5', () => {
  it('solves an exported string problem, and accepts the grammar alone', async () => {
    expect(cvc5(await exported(STRINGS, 'sygus', 'one'))).toContain('(str.substr x1 0 (str.indexof x1 "-" 0))');
    expect(cvc5(await exported(STRINGS, 'sygus'), '--parse-only')).toBe('');
  });

  it.each([
    [
      'S: string -> StringInput | A; A: string -> substr(StringInput, 0, indexof(StringInput, StringConstant, 0));',
      'a',
    ],
    ['S: string -> from_int(sub(IntConstant, 1)) | concat("@", StringConstant);', '@@'],
  ])('solves the finite grammar %s', async (rules, output) => {
    const spec = `language L = sygus(0, 1, "@"); dsl D for L { ${rules} }
      instances I for L { instance one { train { "a@b" => "${output}"; "a@cd" => "${output}"; } } }`;
    expect(cvc5(await exported(spec, 'sygus', 'one'))).toContain('define-fun');
  });

  it('solves a bit-vector problem with a user operator', async () => {
    const text = await exported(
      `language L extends sygus { op lowest(v: bv8): bv8 = bvand_8(v, bvneg_8(v)); }
      instances I for L { instance one { train { 0x0c => 0x04; 0xa0 => 0x20; } } }
      dsl D for L { S: bv8 -> Bv8Input | lowest(S); }`,
      'sygus',
      'one',
    );
    expect(cvc5(text)).toContain('(lowest x1)');
  });

  it('solves a problem of a user language with the expression that the learner finds', async () => {
    const request = await requestOf(PLANE, 'one');
    const outcome = new Learner(createLanguage(request.definition), request.problem, 'adequate', 'size').check(
      request.dsl,
      new Budget(),
    );
    expect(printTerm(outcome.solution.expression)).toBe('ite(tint)');
    expect(cvc5(exportDsl(request, 'sygus'))).toContain('(ite_v2 x select_v2 (tint x select_v2))');
  });

  it('gives each translated library function the value that the library gives', async () => {
    const values = {
      int: ['7', '-7', '2', '-2'],
      real: ['2.5', '-0.5'],
      bool: ['true', 'false'],
      string: ['"abab"', '"b"', '""'],
      enum: ['A', 'B'],
    };
    const calls = [...SMT_PRIMITIVES.keys()].flatMap((key) => {
      const [name, ...sorts] = key.split(' ');
      const tuples = sorts.reduce(
        (all, sort) => all.flatMap((tuple) => values[sort].map((value) => [...tuple, `(${value})`])),
        [[]],
      );
      const isCall = /^\w/.test(name) && name !== 'in';
      return tuples.map((args) =>
        isCall ? `${name}(${args})` : args.length === 1 ? name + args[0] : args.join(` ${name} `),
      );
    });
    const spell = (bodies) => `language L { enum E { A, B } input x: int; output bool;
      ${bodies.map((body, index) => `op o${index}: bool = ${body};`).join('\n')} }
      dsl D for L { S: bool -> ${bodies.map((_, index) => `o${index}`).join(' | ')}; }`;
    const { operators } = checkSemantics(
      (await requestOf(spell(calls.map((call) => `(${call}) == (${call})`)))).definition,
    );
    const results = operators.map(({ body }) => JSON.stringify(valueOf(body.args[0])));
    const script = exportDsl(
      await requestOf(spell(calls.map((call, index) => `(${call}) == ${results[index]}`))),
      'sygus',
    );
    const all = `(and ${calls.map((_, index) => `o${index}`).join(' ')})`;
    const input = `${script.slice(0, script.indexOf('(synth-fun'))} (assert (not ${all})) (check-sat)`;
    expect(execFileSync('cvc5', ['--lang=smt2', '--strings-exp'], { input, encoding: 'utf8' })).toBe('unsat\n');
  });
});
