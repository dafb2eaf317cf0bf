import { describe, expect, it } from 'vitest';
import { createLanguage } from '../../../server/src/languages/create-language.js';
import { sygusBuiltin } from '../../../server/src/languages/sygus/sygus.js';
import { Learner } from '../../../server/src/learner/learner.js';
import { Budget } from '../../../server/src/support/budget.js';
import { printRule } from '../../../server/src/trees/grammar.js';
import { printTerm } from '../../../server/src/trees/term.js';
import { termOf } from '../../support/builtins.js';
import { problemsOf } from '../../support/spec.js';
import { sygusProblem, sygusTask } from '../../support/sygus.js';

async function solutions(language, examples: string[], rules) {
  const instances = examples.map((text, index) => `instance i${index} { train { ${text} } }`).join(' ');
  const [problem] = await problemsOf(`language L ${language}
    instances I for L { ${instances} } dsl D for L { ${rules} } check C { instances I; dsl D; goal adequate; }`);
  const runnable = createLanguage(problem.language);
  return problem.instances.map((instance) => {
    const { solution, status } = new Learner(runnable, instance, 'adequate', 'size').check(
      problem.dsl,
      new Budget(1e6),
    );
    return solution ? printTerm(solution.expression) : status;
  });
}

describe('sygus in a spec', () => {
  it.each([
    ['a.csv', 'name,output\nAda,Dr Ada\nBo,Dr Bo\nCy,Cy!'],
    [
      'a.sl',
      `(synth-fun f ((s String)) String ((S String)) ((S String (s (Constant String) (str.++ S S)))))
       (constraint (= (f "Ada") "Dr Ada")) (constraint (= (f "Bo") "Dr Bo")) (constraint (= (f "Cy") "Cy!"))`,
    ],
  ])('takes no constant from the test examples of %s', async (file, text) => {
    const spec = `language L = sygus; instances I for L { from "${file}" train 2; } synthesize T { instances I; }`;
    const [{ language, instances }] = await problemsOf(spec, { [file]: text });
    const { rules } = createLanguage(language).vocabulary(instances[0]);
    const constants = rules.filter(({ lhs }) => lhs === 'StringConstant').map(({ rhs }) => rhs.symbol);
    expect(constants.slice(0, 3)).toEqual(['""', '" "', '"Dr"']);
    expect(constants.join()).not.toMatch(/Cy|!/);
  });

  it('lets one DSL serve instances with different inputs and constants', async () => {
    const examples = ['("a", "b") => "b-a";', '("x", 1, "y") => "y x";', '"a" => "a";'];
    expect(
      await solutions('= sygus;', examples, 'S: string -> concat(StringInput2, concat(StringConstant, StringInput1));'),
    ).toEqual(['concat(x2, concat("-", x1))', 'concat(x3, concat(" ", x1))', 'unsolved']);
  });

  it('takes constants and further operators as arguments', async () => {
    expect(
      await solutions(
        '= sygus(" ", "", replace_all);',
        ['"a b c" => "abc";'],
        'S: string -> replace_all(StringInput, " ", "");',
      ),
    ).toEqual(['replace_all(x1, " ", "")']);
    expect(await solutions('= sygus(0x0f);', ['0xAB => 0x0b;'], 'S: bv8 -> bvand_8(Bv8Input, 0x0f);')).toEqual([
      'bvand_8(x1, 0x0f)',
    ]);
    expect(
      await solutions('= sygus(-1);', ['-9007199254740992 => -9007199254740993;'], 'S: int -> add(IntInput, -1);'),
    ).toEqual(['add(x1, -1)']);
  });

  it('is open to user operators', async () => {
    const strings =
      'extends sygus { op shout(s: string): string = upper(s); op initial: string = at(stringInputs[0], 0); }';
    expect(await solutions(strings, ['"émile" => "É";'], 'S: string -> initial | shout(S);')).toEqual([
      'shout(initial)',
    ]);
    const words = 'extends sygus { op swap(v: bv64): bv64 = (v[1], v[0]); }';
    expect(
      await solutions(words, ['0xffffffff00000001 => 0x00000001ffffffff;'], 'S: bv64 -> Bv64Input | swap(S);'),
    ).toEqual(['swap(x1)']);
    const bytes = 'extends sygus { op next(v: bv8): bv8 = v + 1; }';
    expect(await solutions(bytes, ['0xfe => 0xff;', '0xff => 0x00;'], 'S: bv8 -> Bv8Input | next(S);')).toEqual([
      'next(x1)',
      'unsolved',
    ]);
  });

  it.each([
    ['= sygus(reverse);', ['"a" => "a";'], 'reverse is neither a constant'],
    ['= sygus;', ['1.5 => 1;'], 'Each input and the output of a sygus example is'],
    ['= sygus;', ['"a" => "a"; 1 => "b";'], '"a" => "a" is (string) => string and 1 => "b" is (int) => string'],
    ['= sygus;', ['"a" => "a";', '"a" => 1;'], 'A language has expressions of one sort'],
  ])('refuses %s with %s', async (language, examples, message) => {
    await expect(solutions(language, examples, 'S: string -> StringInput;')).rejects.toThrow(message);
  });
});

describe('the sygus language', () => {
  it('takes string constants from examples that have no grammar', () => {
    const { language, instance } = sygusTask([
      { input: ['Ann Lee'], output: 'Dr. Ann' },
      { input: ['Bo Ek'], output: 'Dr. Bob' },
    ]);
    const constants = language.vocabulary(instance).rules.filter(({ lhs }) => lhs === 'StringConstant');
    expect(constants.map(({ rhs }) => JSON.parse(rhs.symbol))).toEqual(['', ' ', '.', 'Dr']);
  });

  it('writes expressions in SMT-LIB', () => {
    const { language, instance } = sygusTask([{ input: ['a'], output: 'a' }]);
    const expression = {
      symbol: 'at',
      args: [
        { symbol: JSON.stringify('é"\\'), args: [] },
        { symbol: '-1', args: [] },
      ],
    };
    expect(language.notation(expression, instance)).toBe(String.raw`(str.at "\u{e9}""\u{5c}" (- 1))`);
    expect(language.notation(termOf('extract_3_1_5(bv6_5)'), instance)).toBe('((_ extract 3 1) #b00110)');
  });

  it('keeps apart helpers that two files define differently', () => {
    const instances = ['(+ a 1)', '(+ a 2)', '(+ a 1)'].map(
      (body) =>
        sygusProblem(`(define-fun step ((a Int)) Int ${body})
      (synth-fun f ((x Int)) Int ((Start Int ((step x))))) (constraint (= (f 0) 1))`).instance,
    );
    const language = sygusBuiltin.create(sygusBuiltin.configure([], instances));
    expect(instances.map((instance) => printRule(language.ownDsl(instance).rules[0]))).toEqual([
      'Start -> step(x)',
      'Start -> step_v2(x)',
      'Start -> step(x)',
    ]);
  });
});
