import { describe, expect, test } from 'vitest';
import { createLanguage } from '../../server/src/languages/create-language.js';
import type { CheckProblem, SynthesisProblem } from '../../server/src/synthesis/problem.js';
import { printRule } from '../../server/src/trees/grammar.js';
import { printTerm } from '../../server/src/trees/term.js';
import { BASE } from '../support/marked-spec.js';
import { loadText, problemsOf } from '../support/spec.js';

const TRACE = '1;0\n1;1\n---\n0;0\n0;1\n';

describe('tasks', () => {
  test('a synthesis has the documented defaults', async () => {
    const [problem] = (await problemsOf(`${BASE}synthesize T { instances Tasks; }`)) as SynthesisProblem[];
    expect(problem).toMatchObject({
      kind: 'synthesize',
      task: 'T',
      goal: 'generalizing',
      order: 'depth',
      require: 'all',
      timeout: 60,
    });
    expect(problem.meta.nonterminals.map(({ sort }) => sort)).toEqual(['bool', 'int']);
    expect(problem.instances[0]).toEqual({
      name: 'one',
      train: [{ input: [5], output: true }],
      test: [{ input: [1], output: false }],
    });
  });

  test('options and blocks come in any order, and a check may have a holdout', async () => {
    const { tasks } =
      await loadText(`check C { timeout 0.5; order size; holdout H; goal strict; meta M; dsl D; instances Tasks; }
      dsl D for L { A: int; S: bool -> big | F(S); F(bool): bool -> not($1); S -> less(A, A); }
      meta M for L { nonterminal S: bool; rules S 2 from big | B size 3; rules S 0..* from @any; B -> not(B) | big; }
      instances H for L { instance "a b" { test { -1 => false; } train { 7 => true; } } } ${BASE}`);
    const problem = tasks[0].problem as CheckProblem;
    expect(tasks[0].names).toMatchObject({ language: 'L', instances: 'Tasks', holdout: 'H', dsl: 'D', meta: 'M' });
    expect(problem).toMatchObject({
      goal: 'strict',
      order: 'size',
      timeout: 0.5,
      holdout: [{ name: 'a b', test: [{ input: [-1] }] }],
    });
    expect(problem.dsl.rules.map(printRule)).toEqual(['S -> big', 'S -> F(S)', 'F -> not($1)', 'S -> less(A, A)']);
    expect(problem.meta?.lines.map((line) => ({ ...line, from: line.from.map(printTerm) }))).toEqual([
      { lhs: 'S', min: 2, max: 2, from: ['big', 'B'], size: 3 },
      { lhs: 'S', min: 0, max: null, from: ['@any'] },
    ]);
  });

  test('comments and layout do not change a problem', async () => {
    const spec = `${BASE}synthesize T { instances Tasks; }`;
    const noisy = spec.replace(/([;{(,]) ?/g, '$1 /* a */ // b\n ');
    expect(JSON.stringify(await problemsOf(noisy))).toBe(JSON.stringify(await problemsOf(spec)));
  });

  test('each instance and example has its place', async () => {
    const { tasks } = await loadText(
      `language T = ltl;
instances I for T {
  instance inline { train { [{p}] => true; } test { [{}] => false; } }
  from "*.trace" train 2;
}
synthesize S { instances I; }`,
      { 'a.trace': TRACE },
    );
    expect(tasks[0].place).toMatchObject({ line: 6, column: 12, endColumn: 13 });
    expect(tasks[0].instances).toMatchObject([
      {
        name: 'inline',
        place: { line: 3, column: 12 },
        train: [{ line: 3, column: 29, endColumn: 43 }],
        test: [{ column: 53 }],
      },
      {
        name: 'a',
        place: { file: '/project/a.trace' },
        from: { line: 4 },
        train: [{ line: 1 }, { line: 4 }],
        test: [{ line: 2 }, { line: 5 }],
      },
    ]);
  });
});

describe('data sources', () => {
  const instancesOf = async (lines: string, files: Record<string, string>) =>
    (await problemsOf(`language T = ltl; instances I for T { ${lines} } synthesize S { instances I; }`, files))[0]
      .instances;

  test('`train`, `test` and `part` select instances and examples', async () => {
    const instances = await instancesOf('from "*.trace" part 1 of 2 test 1 train 2;', {
      'a.trace': TRACE,
      'b.trace': TRACE,
      'c.trace': TRACE,
    });
    expect(instances.map(({ name, train, test: rest }) => [name, train.length, rest.length])).toEqual([
      ['a', 2, 1],
      ['c', 2, 1],
    ]);
  });

  test('files of one name in two folders are both instances', async () => {
    const instances = await instancesOf('from "easy/*"; from "hard/*";', {
      'easy/a.trace': TRACE,
      'hard/a.trace': TRACE,
    });
    expect(instances.map(({ name }) => name)).toEqual(['a', 'hard/a']);
  });
});

describe('imports', () => {
  const files = {
    'lib/base.dsls': `${BASE}dsl D for L { S: bool -> big; } check Theirs { instances Tasks; dsl D; }`,
    'lib/middle.dsls': 'import "base.dsls"; dsl D for L { S: bool -> not(big); }',
  };
  const rulesOf = async (text: string) =>
    ((await problemsOf(text, files)) as CheckProblem[]).map(({ dsl }) => dsl.rules.map(printRule));

  test("are transitive, and only the file's own tasks run", async () => {
    expect(await rulesOf('import "lib/middle.dsls"; check C { instances Tasks; dsl D; }')).toEqual([['S -> not(big)']]);
  });

  test('a block hides those of the files that its file imports', async () => {
    const imports = 'import "lib/base.dsls"; import "./lib/../lib/middle.dsls"; check C { instances Tasks; dsl D; }';
    expect(await rulesOf(imports)).toEqual([['S -> not(big)']]);
    expect(await rulesOf(`${imports} dsl D for L { S: bool -> S; }`)).toEqual([['S -> S']]);
  });

  test('a file does not see its importer', async () => {
    await expect(problemsOf(`import "a.dsls"; ${BASE}`, { 'a.dsls': 'instances I for L { }' })).rejects.toThrow(
      'no language named `L`',
    );
  });

  test('files in a cycle see each other', async () => {
    const other = { 'a.dsls': 'import "main.dsls"; dsl D for L { S: bool -> big; }' };
    expect(await problemsOf(`import "a.dsls"; ${BASE} check C { instances Tasks; dsl D; }`, other)).toHaveLength(1);
  });

  test('a pattern is relative to the file that has it', async () => {
    const other = { 'lib/a.dsls': 'language T = ltl; instances I for T { from "*.trace"; }', 'lib/x.trace': TRACE };
    const [{ instances }] = await problemsOf('import "lib/a.dsls"; synthesize S { instances I; }', other);
    expect(instances.map(({ name }) => name)).toEqual(['x']);
  });
});

describe('names', () => {
  const WORDS =
    `and not if in start size test input output check from train rules goal for then else let match forall exists fold
    lfp op fun def sort type enum answer grammar language extends import instances instance dsl meta nonterminal
    synthesize holdout order require timeout by part of list set __proto__ constructor toString größe`.split(/\s+/);

  test.each([...WORDS, 'true'])('`%s` names operators, nonterminals and blocks', async (word) => {
    const problems = (await problemsOf(`
      language ${word} { input x: int; output int; op ${word}(a: int): int = a + 1; op leaf: int = x; }
      language Other { input x: int; output int; op leaf: int = x;
        grammar { start ${word}; ${word}: int -> leaf | ${word}; } }
      language Third { input x: int; output int; op leaf: int = x; }
      instances ${word} for ${word} { instance ${word} { train { 1 => 2; } } }
      dsl ${word} for ${word} { S: int -> ${word}(leaf) | ${word}(S); }
      dsl Own for Third { ${word}: int -> ${word} | leaf; }
      meta ${word} for ${word} { nonterminal S: int; rules S 1..2 from ${word}(leaf) size 4; }
      meta Declared for Third { nonterminal ${word}: int; rules ${word} 1..2 from leaf | ${word} size 4; }
      meta Derived for Third { nonterminal S: int; rules S 1..2 from ${word}; ${word} -> leaf; }
      check ${word} { instances ${word}; dsl ${word}; meta ${word}; }`)) as CheckProblem[];
    expect(problems).toMatchObject([{ task: word, instances: [{ name: word }] }]);
    expect(printRule(problems[0].dsl.rules[0])).toBe(`S -> ${word}(leaf)`);
  });

  test.each(WORDS)('`%s` names an input and a parameter', async (word) => {
    const [{ language, instances }] = await problemsOf(`
      language M { input ${word}: int; output int;
        op leaf: int = ${word};
        op twice(${word}: int): int = if ${word} > 0 then ${word} + ${word} else ${word}; }
      instances I for M { instance i { train { 4 => 8; } } } synthesize S { instances I; }`);
    const algebra = createLanguage(language).bind(instances[0], instances[0].train);
    expect(algebra.right(algebra.kernel('twice')(algebra.kernel('leaf')()))).toBe(true);
  });

  test('a leaf keeps its spelling, and a string takes that of JSON', async () => {
    const [problem] = (await problemsOf(`language T = sygus(-1, 0x00ff, "\\u0041");
      instances I for T { instance i { train { "a" => "A"; } } }
      dsl D for T { S: string -> "A"; N: int -> -1; B: bv16 -> 0x00ff; }
      check C { instances I; dsl D; }`)) as CheckProblem[];
    expect(problem.dsl.rules.map(printRule)).toEqual(['S -> "A"', 'N -> -1', 'B -> 0x00ff']);
  });
});

describe('files as people save them', () => {
  const text = `// café\nlanguage M { input s: string; output string; op é: string = s + "é"; }
    instances I for M { instance i { train { "a" => "aé"; } } }\nsynthesize S { instances I; }\n`;

  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['a legacy code page', Buffer.from(text, 'latin1')],
    ['CRLF, blank lines and trailing spaces', Buffer.from(text.replaceAll('\n', ' \t\r\n\r\n'))],
    ['no-break spaces', Buffer.from(text.replaceAll(' ', '\u00a0'))],
  ])('%s, also in an import whose path has spaces and colons', async (_, bytes) => {
    const expected = await problemsOf(text);
    expect((await loadText(bytes)).tasks.map(({ problem }) => problem)).toEqual(expected);
    expect(
      await problemsOf('import "my: spécs/a b.dsls"; synthesize S { instances I; }', { 'my: spécs/a b.dsls': bytes }),
    ).toEqual(expected);
  });

  test('a file that is not text is refused', async () => {
    const { diagnostics } = await loadText(Uint8Array.of(0x7f, 0x45, 0, 0, 1, 0, 0, 0, 2));
    expect(diagnostics).toMatchObject([
      { code: 'unreadable-file', message: expect.stringContaining('not a text file') },
    ]);
  });
});

test('it does not matter which accents are saved as characters of their own', async () => {
  const lines = [
    'language Café { enum Goût { Sucré } input clé: string, goût: Goût; output bool;',
    'op été: bool = clé != "" && goût == Sucré; }',
    'instances Déjà for Café { instance là { train { ("é", Sucré) => true; } } }',
    'dsl Thé for Café { Départ: bool -> été; }',
    'check Vérifié { instances Déjà; dsl Thé; }',
  ];
  const mixed = lines.map((line, index) => line.normalize(index % 2 === 0 ? 'NFD' : 'NFC'));
  expect(await problemsOf(mixed.join('\n'))).toEqual(await problemsOf(lines.join('\n')));
});
