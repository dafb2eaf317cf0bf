import { BASE } from '../support/marked-spec.js';
import { dsl, meta, type Case } from './diagnostic-case.js';

export const DSLS: Case[] = [
  { code: 'unknown-name', source: dsl('S: bool -> «adn»(S, big);'), says: 'Did you mean `and`?', fixed: 'and(S, big)' },
  {
    code: 'unknown-name',
    says: 'leaf of some instances',
    fixed: 'ltl(p);',
    source:
      'language T = ltl; instances I for T { instance i { train { [{p}] => true; } } }' +
      'dsl D for T { S: formula -> «p»; }',
  },
  {
    code: 'wrong-arity',
    source: dsl('S: bool -> «not(big, big)»;'),
    says: 'takes 1 argument, but has 2',
    fixed: 'not(big);',
  },
  {
    code: 'wrong-sort',
    source: dsl('S: bool -> not(«zero»);'),
    says: '`zero` has sort int, but `not` takes bool here.',
  },
  {
    code: 'missing-sort',
    source: dsl('S: bool -> less(N, N); «N» -> zero;'),
    says: 'needs a sort',
    fixed: 'N: int -> zero',
  },
  {
    code: 'missing-parameter',
    source: dsl('S: bool -> M(big); M(bool): bool -> not(«$2»);'),
    says: 'has only `$1`',
    fixed: 'not($1)',
  },
  { code: 'misplaced-symbol', source: dsl('S: bool -> «@any»;'), says: 'only in a meta-grammar' },
  { code: 'duplicate-name', source: dsl('S: bool -> big; «not»: bool;'), says: 'already an operator' },
  { code: 'duplicate-name', source: dsl('S: bool -> big; «S»: int;'), says: 'already declared as `S: bool`' },
  {
    code: 'unfit-start',
    source: dsl('«N»: int -> zero; S: bool -> less(N, N);'),
    says: 'has sort int',
    fixed: '{ S: bool -> less(N, N); N: int',
  },
  { code: 'no-rules', source: `${BASE}dsl «D» for L { S: bool; }`, says: 'needs a rule' },
  {
    code: 'useless-rule',
    source: dsl('S: bool -> big; A: bool -> «big»;'),
    says: 'never leads to `A`',
    fixed: 'A: bool;',
  },
  {
    code: 'useless-rule',
    source: dsl('S: bool -> big | «not(A)»; A: bool;'),
    says: '`A` has no rule',
    fixed: '-> big; A',
  },
  { code: 'useless-rule', source: dsl('S: bool -> «S» | big;'), says: 'only derives `S` again', fixed: 'bool -> big;' },
  { code: 'useless-rule', source: dsl('S: bool -> big | «big»;'), says: 'repeats', fixed: 'bool -> big;' },
];

export const METAS: Case[] = [
  {
    code: 'unknown-name',
    source: meta('rules S 1..2 from «Bdy»; Body -> big;'),
    says: 'Did you mean `Body`?',
    fixed: 'from Body;',
  },
  {
    code: 'unknown-name',
    source: meta('rules S 1..2 from big; rules «Other» 0..1 from big;'),
    says: 'No nonterminal',
    fixed: 'nonterminal Other: bool;',
  },
  { code: 'unknown-name', source: meta('rules S 1..2 from «@anny»;'), says: '`@any`?', fixed: 'from @any;' },
  {
    code: 'wrong-arity',
    source: meta('rules S 1..2 from B; B -> big | «and(B)»;'),
    says: 'It is `and(bool, bool): bool`.',
  },
  { code: 'wrong-arity', source: meta('nonterminal M(bool): bool; rules S 1..2 from «M»;'), says: 'has none' },
  {
    code: 'wrong-sort',
    source: meta('rules S 1..2 from big | «zero»;'),
    says: '`S` has sort bool',
    fixed: 'from big;',
  },
  {
    code: 'wrong-sort',
    source: meta('rules S 1..2 from B; B -> big | less(«B», zero);'),
    says: '`B` derives no term that fits',
  },
  {
    code: 'wrong-sort',
    source: meta('rules S 1..2 from B; B -> big | «zero»;'),
    severity: 'warning',
    says: '`B` is used where the sort is bool',
    fixed: 'B -> big;',
  },
  { code: 'missing-parameter', source: meta('rules S 1..2 from not(«$1»);'), says: '`S` has no parameters' },
  {
    code: 'missing-parameter',
    source: meta('rules S 1..2 from B; B -> big | «$1»;'),
    says: '`S` has no parameters',
    fixed: 'B -> big;',
  },
  {
    code: 'misplaced-symbol',
    source: meta('rules S 1..2 from B; rules «B» 1..1 from big; B -> big;'),
    says: 'is a meta nonterminal',
  },
  { code: 'bad-number', source: meta('rules S «3..1» from big;'), says: 'at least 3 and at most 1', fixed: '1..3' },
  {
    code: 'no-rules',
    source: `${BASE}meta «M» for L { nonterminal S: bool; B -> big; }`,
    says: 'which rules',
    fixed: 'rules S 1..* from B;',
  },
  {
    code: 'malformed-list',
    source: meta('Top -> «@lhs(S, big, @end)»;'),
    says: 'whole DSLs',
    fixed: '@root(@lhs(S, big, @end))',
  },
  { code: 'malformed-list', source: meta('Top -> @root(«@lhs(S, big)»);'), says: '`@lhs(Nonterminal, body, rest)`' },
  { code: 'malformed-list', source: meta('Top -> @root(@lhs(«big», big, @end));'), says: 'first argument of `@lhs`' },
  {
    code: 'malformed-list',
    source: meta('Top -> @root(R); R -> @lhs(S, big, R) | @end | «big»;'),
    says: 'A list of rules is needed',
  },
  { code: 'malformed-list', source: meta('rules S 1..1 from not(«@end»);'), says: 'part of a list of rules' },
  {
    code: 'unfit-start',
    source: meta('nonterminal N: int; rules «N» 1..1 from zero; rules S 1..1 from big;'),
    says: 'sort int',
    fixed: 'int; rules S',
  },
  {
    code: 'unfit-start',
    source: meta('nonterminal M(bool): bool; Top -> @root(@lhs(«M», $1, @end));'),
    says: 'is a macro',
  },
  { code: 'derives-nothing', source: meta('rules S 1..2 from big | B; «B» -> not(B);'), says: 'derives nothing' },
  {
    code: 'unreachable',
    source: meta('rules S 1..2 from big; «B» -> big;'),
    says: 'No `rules` line leads to `B`',
    fixed: 'from big; }',
  },
  {
    code: 'never-has-rule',
    source: meta('nonterminal A: bool; rules S 1..2 from big | not(«A»);'),
    says: 'no DSL',
    fixed: 'rules A 0..2',
  },
  {
    code: 'empty-meta-grammar',
    source: `${BASE}meta «M» for L { nonterminal S: bool; rules S 1..1 from not(big) size 1; }`,
    says: 'no DSL in it',
  },
  {
    code: 'unbounded-nesting',
    says: 'B -> M(...) -> B',
    fixed: 'from B size 6;',
    source: meta('nonterminal M(bool): bool; rules S 1..2 from B; rules M 1..1 from $1; B -> big | «M(B)»;'),
  },
];
