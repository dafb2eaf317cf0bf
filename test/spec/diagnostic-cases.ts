import type { Code, Severity } from '../../server/src/spec/codes.js';
import { BASE } from '../support/marked-spec.js';

export interface Case {
  readonly code: Code;
  /** `«` and `»` mark where the diagnostic is. */
  readonly source: string;
  /** A part of its message. */
  readonly says: string;
  /** A part of the text after its first quick fix. Without this, it has none. */
  readonly fixed?: string;
  readonly severity?: Severity;
  readonly files?: Record<string, string | Uint8Array>;
}

const language = (members: string) => `language M { input x: int; output int; ${members} }`;
const dsl = (rules: string) => `${BASE}dsl D for L { ${rules} }`;
const meta = (lines: string) => `${BASE}meta M for L { nonterminal S: bool; ${lines} }`;
const instance = (sections: string) => `${BASE}instances More for L { instance ${sections} }`;
const task = (blocks: string) => `${BASE}dsl D for L { S: bool -> big; }\n${blocks}`;
const traces = (line: string) => `language T = ltl;\ninstances I for T { from ${line}; }`;
const TRACE = '1;0\n---\n0;0\n';

const SYNTAX: Case[] = [
  { code: 'syntax', source: language('op a: int = «x»\n op b: int = x;'), says: 'A `;` is missing after `x`.', fixed: '= x;\n op b' },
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
  { code: 'too-deep', source: language(`op a: int = ${'('.repeat(64)}«x»${')'.repeat(64)};`), says: 'nested 64 deep' },
  { code: 'too-large', source: `${BASE}meta «M» for L { nonterminal S: bool; rules S 1..9999999 from big; }`, says: 'too large' },
];

const IMPORTS: Case[] = [
  { code: 'unreadable-file', source: 'import «"gone.dsls"»;', says: 'there is no such file' },
  { code: 'import-has-errors', source: 'import «"a.dsls"»;', files: { 'a.dsls': '\nlanguage A = lt;' }, says: 'a.dsls has an error on line 2' },
  { code: 'import-cycle', source: 'import «"a.dsls"»;\n// end', files: { 'a.dsls': 'import "main.dsls";' }, says: 'imports this file in turn', fixed: '// end' },
  {
    code: 'ambiguous-name', source: 'import "a.dsls"; import "b.dsls"; instances I for «A» { }',
    files: { 'a.dsls': 'language A = ltl;', 'b.dsls': 'language A = ltl;' }, says: 'a.dsls and b.dsls each have a language named `A`',
  },
  { code: 'duplicate-name', source: 'language A = ltl; language «A» = ltl;', says: 'already has a language' },
  { code: 'unknown-name', source: task('check C { instances «Taks»; dsl D; }'), says: 'Did you mean `Tasks`?', fixed: 'instances Tasks; dsl' },
  { code: 'unknown-name', source: task('check C { instances Tasks; dsl «Tasks»; }'), says: 'is a set of instances, but a DSL is needed' },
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
    code: 'too-complex', says: 'sort',
    source: language(`sort A = (${Array(30).fill('int')}); sort B = «(${Array(30).fill('A')})»;`),
  },
  { code: 'bad-built-in', source: 'language T = ltl(«p(q)»);', says: 'a name, an integer or a string' },
  { code: 'bad-built-in', source: 'language T = «ltl(and)»;', says: 'and' },
  { code: 'repeated-option', source: language('«output bool;»'), says: 'only once', fixed: 'output int; }' },
  { code: 'unfit-start', source: language('op p: bool = true; grammar { start «B»; B: bool -> p; }'), says: 'has sort bool' },
  { code: 'wrong-arity', source: language('grammar { «B»(int): int -> $1; }'), says: 'no parameters' },
];

const INSTANCES: Case[] = [
  { code: 'bad-example', source: instance('i { train { «1 => 2;» } }'), says: 'bool' },
  { code: 'duplicate-name', source: instance('i { train { 1 => true; } } instance «"i"» { train { 1 => true; } }'), says: 'named `i`' },
  { code: 'contradiction', source: instance('i { train { 1 => true; } test { «1 => false;» } }'), says: '`1 => false` contradicts `1 => true`' },
  { code: 'test-in-training', source: instance('i { train { 1 => true; } test { «0x1 => true;» } }'), says: 'tests nothing', fixed: 'test { }' },
  { code: 'no-training', source: instance('«i» { test { 1 => true; } }'), says: 'every expression fits' },
  { code: 'no-files', source: traces('«"none/*.trace"»'), says: 'No file matches' },
  { code: 'bad-data', source: traces('«"*.trace"»'), files: { 'a.trace': '1;0\n1;x\n---\n0\n' }, says: 'a.trace:2' },
  { code: 'contradiction', source: traces('«"*.trace"»'), files: { 'a.trace': '1;0\n---\n1;0\n' }, says: 'a.trace:3' },
  { code: 'passed-over', source: traces('«"d/*"»'), files: { 'd/a.trace': TRACE, 'd/LICENSE': 'All rights reserved.' }, says: 'LICENSE is passed over' },
  {
    code: 'data-warning', source: traces('«"*.trace"»'), says: 'Windows-1252',
    files: { 'a.trace': Buffer.from(`${TRACE}---\nG\n---\ncaf\xe9\n`, 'latin1') },
  },
  { code: 'bad-number', source: traces('"*.trace" train «0»'), files: { 'a.trace': TRACE }, says: 'from 1 up' },
  { code: 'bad-number', source: traces('"*.trace" «part 3 of 2»'), files: { 'a.trace': TRACE }, says: 'from 1 to 2' },
];

const DSLS: Case[] = [
  { code: 'unknown-name', source: dsl('S: bool -> «adn»(S, big);'), says: 'Did you mean `and`?', fixed: 'and(S, big)' },
  {
    code: 'unknown-name', says: 'leaf of some instances', fixed: 'ltl(p);',
    source: 'language T = ltl; instances I for T { instance i { train { [{p}] => true; } } } dsl D for T { S: formula -> «p»; }',
  },
  { code: 'wrong-arity', source: dsl('S: bool -> «not(big, big)»;'), says: 'takes 1 argument, but has 2', fixed: 'not(big);' },
  { code: 'wrong-sort', source: dsl('S: bool -> not(«zero»);'), says: '`zero` has sort int, but `not` takes bool here.' },
  { code: 'missing-sort', source: dsl('S: bool -> less(N, N); «N» -> zero;'), says: 'needs a sort', fixed: 'N: int -> zero' },
  { code: 'missing-parameter', source: dsl('S: bool -> M(big); M(bool): bool -> not(«$2»);'), says: 'has only `$1`', fixed: 'not($1)' },
  { code: 'misplaced-symbol', source: dsl('S: bool -> «@any»;'), says: 'only in a meta-grammar' },
  { code: 'duplicate-name', source: dsl('S: bool -> big; «not»: bool;'), says: 'already an operator' },
  { code: 'duplicate-name', source: dsl('S: bool -> big; «S»: int;'), says: 'already declared as `S: bool`' },
  { code: 'unfit-start', source: dsl('«N»: int -> zero; S: bool -> less(N, N);'), says: 'has sort int', fixed: '{ S: bool -> less(N, N); N: int' },
  { code: 'no-rules', source: `${BASE}dsl «D» for L { S: bool; }`, says: 'needs a rule' },
  { code: 'useless-rule', source: dsl('S: bool -> big; A: bool -> «big»;'), says: 'never leads to `A`', fixed: 'A: bool;' },
  { code: 'useless-rule', source: dsl('S: bool -> big | «not(A)»; A: bool;'), says: '`A` has no rule', fixed: '-> big; A' },
  { code: 'useless-rule', source: dsl('S: bool -> «S» | big;'), says: 'only derives `S` again', fixed: 'bool -> big;' },
  { code: 'useless-rule', source: dsl('S: bool -> big | «big»;'), says: 'repeats', fixed: 'bool -> big;' },
];

const METAS: Case[] = [
  { code: 'unknown-name', source: meta('rules S 1..2 from «Bdy»; Body -> big;'), says: 'Did you mean `Body`?', fixed: 'from Body;' },
  { code: 'unknown-name', source: meta('rules S 1..2 from big; rules «Other» 0..1 from big;'), says: 'No nonterminal', fixed: 'nonterminal Other: bool;' },
  { code: 'unknown-name', source: meta('rules S 1..2 from «@anny»;'), says: '`@any`?', fixed: 'from @any;' },
  { code: 'wrong-arity', source: meta('rules S 1..2 from B; B -> big | «and(B)»;'), says: 'It is `and(bool, bool): bool`.' },
  { code: 'wrong-arity', source: meta('nonterminal M(bool): bool; rules S 1..2 from «M»;'), says: 'has none' },
  { code: 'wrong-sort', source: meta('rules S 1..2 from big | «zero»;'), says: '`S` has sort bool', fixed: 'from big;' },
  { code: 'wrong-sort', source: meta('rules S 1..2 from B; B -> big | less(«B», zero);'), says: '`B` derives no term that fits' },
  { code: 'wrong-sort', source: meta('rules S 1..2 from B; B -> big | «zero»;'), severity: 'warning', says: '`B` is used where the sort is bool', fixed: 'B -> big;' },
  { code: 'missing-parameter', source: meta('rules S 1..2 from not(«$1»);'), says: '`S` has no parameters' },
  { code: 'missing-parameter', source: meta('rules S 1..2 from B; B -> big | «$1»;'), says: '`S` has no parameters', fixed: 'B -> big;' },
  { code: 'misplaced-symbol', source: meta('rules S 1..2 from B; rules «B» 1..1 from big; B -> big;'), says: 'is a meta nonterminal' },
  { code: 'bad-number', source: meta('rules S «3..1» from big;'), says: 'at least 3 and at most 1', fixed: '1..3' },
  { code: 'no-rules', source: `${BASE}meta «M» for L { nonterminal S: bool; B -> big; }`, says: 'which rules', fixed: 'rules S 1..* from B;' },
  { code: 'malformed-list', source: meta('Top -> «@lhs(S, big, @end)»;'), says: 'whole DSLs', fixed: '@root(@lhs(S, big, @end))' },
  { code: 'malformed-list', source: meta('Top -> @root(«@lhs(S, big)»);'), says: '`@lhs(Nonterminal, body, rest)`' },
  { code: 'malformed-list', source: meta('Top -> @root(@lhs(«big», big, @end));'), says: 'first argument of `@lhs`' },
  { code: 'malformed-list', source: meta('Top -> @root(R); R -> @lhs(S, big, R) | @end | «big»;'), says: 'A list of rules is needed' },
  { code: 'malformed-list', source: meta('rules S 1..1 from not(«@end»);'), says: 'part of a list of rules' },
  { code: 'unfit-start', source: meta('nonterminal N: int; rules «N» 1..1 from zero; rules S 1..1 from big;'), says: 'sort int', fixed: 'int; rules S' },
  { code: 'unfit-start', source: meta('nonterminal M(bool): bool; Top -> @root(@lhs(«M», $1, @end));'), says: 'is a macro' },
  { code: 'derives-nothing', source: meta('rules S 1..2 from big | B; «B» -> not(B);'), says: 'derives nothing' },
  { code: 'unreachable', source: meta('rules S 1..2 from big; «B» -> big;'), says: 'No `rules` line leads to `B`', fixed: 'from big; }' },
  { code: 'never-has-rule', source: meta('nonterminal A: bool; rules S 1..2 from big | not(«A»);'), says: 'no DSL', fixed: 'rules A 0..2' },
  { code: 'empty-meta-grammar', source: `${BASE}meta «M» for L { nonterminal S: bool; rules S 1..1 from not(big) size 1; }`, says: 'no DSL in it' },
  {
    code: 'unbounded-nesting', says: 'B -> M(...) -> B', fixed: 'from B size 6;',
    source: meta('nonterminal M(bool): bool; rules S 1..2 from B; rules M 1..1 from $1; B -> big | «M(B)»;'),
  },
];

const TASKS: Case[] = [
  { code: 'missing-option', source: task('check «C» { instances Tasks; }'), says: 'needs a DSL', fixed: '{ dsl D; instances' },
  { code: 'misplaced-option', source: task('check C { instances Tasks; dsl D; «require most;» }'), says: 'no `require`', fixed: 'dsl D; }' },
  { code: 'repeated-option', source: task('check C { instances Tasks; dsl D; «dsl D;» }'), says: 'only once', fixed: 'Tasks; dsl D; }' },
  { code: 'unknown-name', source: task('check C { instances Tasks; dsl D; goal «strikt»; }'), says: '`adequate` or `strict`', fixed: 'goal strict;' },
  { code: 'bad-number', source: task('check C { instances Tasks; dsl D; timeout «0»; }'), says: 'above 0' },
  {
    code: 'wrong-language', says: '`E` is for T, but the task is for L.',
    source: task('language T = ltl; dsl E for T { S: formula -> Prop; } check C { instances Tasks; dsl «E»; }'),
  },
  { code: 'no-instances', source: task('instances None for L { } check C { instances «None»; dsl D; }'), says: 'has no instances' },
  {
    code: 'no-test', says: '`i` has no test example', fixed: 'goal adequate;',
    source: task('instances I for L { instance «i» { train { 1 => true; } } } check C { instances I; dsl D; }'),
  },
  { code: 'holdout-overlap', source: task('check C { instances Tasks; dsl D; holdout «Tasks»; }'), says: 'own instances', fixed: 'dsl D; }' },
  {
    code: 'holdout-overlap', says: '`copy` is among',
    source: task('instances H for L { instance copy { train { 1 => false; } test { 5 => true; } } } check C { instances Tasks; dsl D; holdout «H»; }'),
  },
  {
    code: 'not-in-meta-grammar', says: 'no rule S -> not(S)', fixed: 'bool -> big; }',
    source: `${meta('rules S 1..2 from big;')} dsl D for L { S: bool -> big | «not(S)»; } check C { instances Tasks; dsl D; meta M; }`,
  },
  {
    code: 'may-not-end', says: 'infinitely many rules', fixed: '@any size 6;',
    source: `${meta('rules S 1..1 from @any;')} synthesize T { instances Tasks; meta M; order «size»; }`,
  },
  {
    code: 'room-to-memorize', says: 'allows 2 rules of any size, and `T` has 2 instances', fixed: '@any size 6;',
    source: `${meta('«rules S 1..2 from @any;»')} synthesize T { instances Tasks; meta M; }`,
  },
  { code: 'room-to-memorize', source: `${BASE}synthesize «T» { instances Tasks; }`, severity: 'info', says: 'The default meta-grammar' },
];

export const CASES = [...SYNTAX, ...IMPORTS, ...LANGUAGES, ...INSTANCES, ...DSLS, ...METAS, ...TASKS];
