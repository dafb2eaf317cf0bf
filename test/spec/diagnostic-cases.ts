import { BASE } from '../support/marked-spec.js';
import { dsl, meta, type Case } from './diagnostic-case.js';
import { DSLS, METAS } from './grammar-cases.js';

const language = (members: string) => `language M { input x: int; output int; ${members} }`;
const instance = (sections: string) => `${BASE}instances More for L { instance ${sections} }`;
const task = (blocks: string) => `${BASE}dsl D for L { S: bool -> big; }\n${blocks}`;
const traces = (line: string) => `language T = ltl;\ninstances I for T { from ${line}; }`;
const TRACE = '1;0::0\n---\n0;0::0\n';

const SYNTAX: Case[] = [
  {
    code: 'syntax',
    source: language('op a: int = «x»\n op b: int = x;'),
    says: 'A `;` is missing after `x`.',
    fixed: '= x;\n op b',
  },
  { code: 'syntax', source: 'language M { output int«;»\ndsl D for M { }', says: 'A `}` is missing', fixed: 'int;\n}' },
  { code: 'syntax', source: language('op a: int = x + «;»'), says: 'Expected an expression after `+`, but found `;`.' },
  { code: 'syntax', source: '«langauge» M = ltl;', says: 'Did you mean `language`?', fixed: 'language M' },
  { code: 'syntax', source: meta('«rule» S 1..2 from big;'), says: 'Did you mean `rules`?', fixed: 'rules S' },
  { code: 'syntax', source: dsl('S: bool -> big | «;»'), says: 'Expected a term after `|`, but found `;`.' },
  { code: 'syntax', source: 'language «M»', says: 'Expected `=`, `extends` or `{` after `M`, but the file ends.' },
  { code: 'syntax', source: '«/*» open', says: 'no `*/`' },
  { code: 'syntax', source: 'import «"a.dsls;»', says: 'no `"`' },
  { code: 'syntax', source: 'import «"d\\a.dsls"»;', says: 'starts no escape', fixed: '"d\\\\a.dsls"' },
  { code: 'syntax', source: 'import «“»a.dsls”;', says: 'straight double quotes' },
  { code: 'too-deep', source: language(`op a: int = ${'('.repeat(40)}«x»${')'.repeat(40)};`), says: 'nested 40 deep' },
  {
    code: 'too-large',
    source: `${BASE}meta «M» for L { nonterminal S: bool; rules S 1..9999999 from big; }`,
    says: 'too large',
  },
];

const IMPORTS: Case[] = [
  { code: 'unreadable-file', source: 'import «"gone.dsls"»;', says: 'there is no such file' },
  {
    code: 'import-has-errors',
    source: 'import «"a.dsls"»;',
    files: { 'a.dsls': '\nlanguage A = lt;' },
    says: 'a.dsls has an error on line 2',
  },
  {
    code: 'import-cycle',
    source: 'import «"a.dsls"»;\n// end',
    files: { 'a.dsls': 'import "main.dsls";' },
    says: 'imports this file in turn',
    fixed: '// end',
  },
  {
    code: 'ambiguous-name',
    source: 'import "a.dsls"; import "b.dsls"; instances I for «A» { }',
    files: { 'a.dsls': 'language A = ltl;', 'b.dsls': 'language A = ltl;' },
    says: 'a.dsls and b.dsls each have a language named `A`',
  },
  { code: 'duplicate-name', source: 'language A = ltl; language «A» = ltl;', says: 'already has a language' },
  {
    code: 'unknown-name',
    source: task('check C { instances «Taks»; dsl D; }'),
    says: 'Did you mean `Tasks`?',
    fixed: 'instances Tasks; dsl',
  },
  {
    code: 'unknown-name',
    source: task('check C { instances Tasks; dsl «Tasks»; }'),
    says: 'is a set of instances, but a DSL is needed',
  },
];

const LANGUAGES: Case[] = [
  { code: 'unknown-name', source: 'language T = «lt»;', says: 'not one of the built-in', fixed: '= ltl;' },
  { code: 'unknown-name', source: language('op a: int = «abz»(x);'), says: 'abs', fixed: 'abs(x)' },
  { code: 'unknown-sort', source: language('op a: «itn» = x;'), says: 'itn', fixed: 'a: int' },
  { code: 'wrong-sort', source: language('op a: int = «x > 1»;'), says: 'has sort bool' },
  { code: 'bad-number', source: language('op a: int = «99999999999999999999»;'), says: '99999999999999999999' },
  { code: 'bad-match', source: language('enum E { A, B } op a(e: E): int = «match e { A => 1 }»;'), says: 'B' },
  { code: 'recursive-definition', source: language('fun f(n: int): int = «f(n)»;'), says: 'itself' },
  { code: 'missing-output', source: 'language «M» { input x: int; }', says: 'output' },
  { code: 'fixed-by-built-in', source: 'language M extends ltl { output «bool»; }', says: 'output' },
  {
    code: 'too-complex',
    says: 'sort',
    source: language(`sort A = (${Array(30).fill('int')}); sort B = «(${Array(30).fill('A')})»;`),
  },
  { code: 'bad-built-in', source: 'language T = ltl(«p(q)»);', says: 'a name, an integer or a string' },
  { code: 'bad-built-in', source: 'language T = «ltl(and)»;', says: 'and' },
  { code: 'repeated-option', source: language('«output bool;»'), says: 'only once', fixed: 'output int; }' },
  {
    code: 'unfit-start',
    source: language('op p: bool = true; grammar { start «B»; B: bool -> p; }'),
    says: 'has sort bool',
  },
  { code: 'wrong-arity', source: language('grammar { «B»(int): int -> $1; }'), says: 'no parameters' },
];

const INSTANCES: Case[] = [
  { code: 'bad-example', source: instance('i { train { «1 => 2;» } }'), says: 'bool' },
  {
    code: 'duplicate-name',
    source: instance('i { train { 1 => true; } } instance «"i"» { train { 1 => true; } }'),
    says: 'named `i`',
  },
  {
    code: 'contradiction',
    source: instance('i { train { 1 => true; } test { «1 => false;» } }'),
    says: '`1 => false` contradicts `1 => true`',
  },
  {
    code: 'test-in-training',
    source: instance('i { train { 1 => true; } test { «0x1 => true;» } }'),
    says: 'tests nothing',
    fixed: 'test { }',
  },
  { code: 'no-training', source: instance('«i» { test { 1 => true; } }'), says: 'every expression fits' },
  { code: 'no-files', source: traces('«"none/*.trace"»'), says: 'No file matches' },
  { code: 'bad-data', source: traces('«"*.trace"»'), files: { 'a.trace': '1;0\n1;x\n---\n0\n' }, says: 'a.trace:2' },
  { code: 'contradiction', source: traces('«"*.trace"»'), files: { 'a.trace': '1;0\n---\n1;0\n' }, says: 'a.trace:3' },
  {
    code: 'passed-over',
    source: traces('«"d/*"»'),
    files: { 'd/a.trace': TRACE, 'd/LICENSE': 'All rights reserved.' },
    says: 'LICENSE is passed over',
  },
  {
    code: 'data-warning',
    source: traces('«"*.trace"»'),
    says: 'Windows-1252',
    files: { 'a.trace': Buffer.from(`${TRACE}---\nG\n---\ncaf\xe9\n`, 'latin1') },
  },
  { code: 'bad-number', source: traces('"*.trace" train «0»'), files: { 'a.trace': TRACE }, says: 'from 1 up' },
  { code: 'bad-number', source: traces('"*.trace" «part 3 of 2»'), files: { 'a.trace': TRACE }, says: 'from 1 to 2' },
];

const TASKS: Case[] = [
  {
    code: 'missing-option',
    source: task('check «C» { instances Tasks; }'),
    says: 'needs a DSL',
    fixed: '{ dsl D; instances',
  },
  {
    code: 'misplaced-option',
    source: task('check C { instances Tasks; dsl D; «require most;» }'),
    says: 'no `require`',
    fixed: 'dsl D; }',
  },
  {
    code: 'misplaced-option',
    source: task('synthesize S { instances Tasks; «require 2;» }'),
    says: 'Only a `check`',
    fixed: 'Tasks; }',
  },
  { code: 'bad-number', source: task('check C { instances Tasks; dsl D; require «0»; }'), says: 'from 1 up' },
  {
    code: 'bad-number',
    severity: 'warning',
    source: task('check C { instances Tasks; dsl D; require «3»; }'),
    says: 'only 2 instances',
    fixed: 'require all;',
  },
  {
    code: 'repeated-option',
    source: task('check C { instances Tasks; dsl D; «dsl D;» }'),
    says: 'only once',
    fixed: 'Tasks; dsl D; }',
  },
  {
    code: 'unknown-name',
    source: task('check C { instances Tasks; dsl D; goal «strikt»; }'),
    says: '`adequate` or `strict`',
    fixed: 'goal strict;',
  },
  { code: 'bad-number', source: task('check C { instances Tasks; dsl D; timeout «0»; }'), says: 'above 0' },
  {
    code: 'wrong-language',
    says: '`E` is for T, but the task is for L.',
    source: task('language T = ltl; dsl E for T { S: formula -> Prop; } check C { instances Tasks; dsl «E»; }'),
  },
  {
    code: 'no-instances',
    source: task('instances None for L { } check C { instances «None»; dsl D; }'),
    says: 'has no instances',
  },
  {
    code: 'no-test',
    says: '`i` has no test example',
    fixed: 'goal adequate;',
    source: task('instances I for L { instance «i» { train { 1 => true; } } } check C { instances I; dsl D; }'),
  },
  {
    code: 'holdout-overlap',
    source: task('check C { instances Tasks; dsl D; holdout «Tasks»; }'),
    says: 'own instances',
    fixed: 'dsl D; }',
  },
  {
    code: 'holdout-overlap',
    says: '`copy` is among',
    source: task(
      'instances H for L { instance copy { train { 1 => false; } test { 5 => true; } } }' +
        'check C { instances Tasks; dsl D; holdout «H»; }',
    ),
  },
  {
    code: 'not-in-meta-grammar',
    says: 'no rule S -> not(S)',
    fixed: 'bool -> big; }',
    source: `${meta('rules S 1..2 from big;')} dsl D for L { S: bool -> big | «not(S)»; }
      check C { instances Tasks; dsl D; meta M; }`,
  },
  {
    code: 'may-not-end',
    says: 'infinitely many rules',
    fixed: '@any size 6;',
    source: `${meta('rules S 1..1 from @any;')} synthesize T { instances Tasks; meta M; order «size»; }`,
  },
  {
    code: 'room-to-memorize',
    says: 'allows 2 rules of any size, and `T` has 2 instances',
    fixed: '@any size 6;',
    source: `${meta('«rules S 1..2 from @any;»')} synthesize T { instances Tasks; meta M; }`,
  },
  {
    code: 'room-to-memorize',
    source: `${BASE}synthesize «T» { instances Tasks; }`,
    severity: 'info',
    says: 'The default meta-grammar',
  },
];

export const CASES = [...SYNTAX, ...IMPORTS, ...LANGUAGES, ...INSTANCES, ...DSLS, ...METAS, ...TASKS];
