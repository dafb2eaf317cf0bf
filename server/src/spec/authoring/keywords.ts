import type { Body, Cursor } from './cursor.js';
import type { Meaning } from './meaning.js';

/** How each keyword is written, and what it says. */
type Keywords = Readonly<Record<string, readonly [form: string, doc: string]>>;

const HELPER = 'A helper for the bodies of operators. No DSL can use it.';
const ALIAS = 'Another name for a sort.';
const RULE_COST = ['S -> term cost 2;', 'The rule counts as this many rule applications. The default is 1.'] as const;
const CONDITIONAL = [
  'if c then a else b',
  'One of two branches. In a comprehension, `if` keeps only the elements that pass.',
] as const;
const KEEP_BASE = ['keep base;', 'Admits only DSLs that derive every expression of the base DSL.'] as const;
const PART = [
  'part 1 of 2',
  'Takes one of every N instances, so that the N parts divide them. Related instances stay together.',
] as const;

const FIRST_WORDS: Readonly<Partial<Record<Body, Keywords>>> = {
  Spec: {
    import: ['import "other.dsls";', 'Makes the blocks of another spec visible. The path is relative to this file.'],
    language: ['language Name { ... }', 'A base language: its inputs, its output and what each operator computes.'],
    instances: ['instances Name for Language { ... }', 'Learning problems, each with training and test examples.'],
    dsl: ['dsl Name for Language { ... }', "One DSL, as a grammar. The first rule's nonterminal is its start."],
    meta: ['meta Name for Language { ... }', 'A meta-grammar: the set of DSLs that a synthesis may choose from.'],
    check: ['check Name { ... }', 'A task that tests a given DSL on some instances.'],
    synthesize: ['synthesize Name { ... }', 'A task that finds a DSL for some instances, or proves that none exists.'],
  },
  LanguageBlock: {
    input: ['input x: int, y: int;', 'What one example provides. Bodies can use these names.'],
    output: ['output bool;', 'What one example expects. Without `answer`, this is the sort of the expressions.'],
    op: ['op name(a: int): int = body;', 'An operator, and what it computes. Without parameters it is a leaf.'],
    fun: ['fun name(a: int): int = body;', HELPER],
    def: ['def name(a: int): int = body;', HELPER],
    answer: ['answer(v: int) = body;', "Expressions have the parameter's sort, and the body gives the output."],
    enum: ['enum Colour { Red, Green }', 'A sort with these members, ordered as they are written.'],
    sort: ['sort Name = set<int>;', ALIAS],
    type: ['type Name = set<int>;', ALIAS],
    grammar: ['grammar { ... }', 'Base nonterminals, which every DSL of the language can use.'],
  },
  BaseGrammar: { start: ['start Name;', 'Only the expressions of this base nonterminal count as answers.'] },
  InstancesBlock: {
    instance: ['instance name { ... }', 'One learning problem, with its examples written out.'],
    from: ['from "data/*.csv";', 'Instances from the data files that match a pattern, relative to this file.'],
  },
  InstanceNode: {
    train: ['train { input => output; }', 'The examples that the learner sees.'],
    test: ['test { input => output; }', 'The examples that tell a solution from an overfit.'],
  },
  MetaBlock: {
    nonterminal: ['nonterminal S: bool;', 'A nonterminal that the DSLs may use. With parameters it is a macro.'],
    rules: [
      'rules S 1..3 from Body;',
      'How many rules a nonterminal has, and their possible right sides. The first such line names the start.',
    ],
    keep: KEEP_BASE,
  },
  TaskBlock: {
    instances: ['instances Name;', 'The instances that the DSL is to solve.'],
    holdout: ['holdout Name;', 'Instances that are only scored, under the DSL and under the base DSL.'],
    dsl: ['dsl Name;', 'The DSL to check.'],
    meta: ['meta Name;', 'The meta-grammar that a synthesis searches, or that a checked DSL must belong to.'],
    goal: ['goal generalizing;', 'When an instance is solved: `adequate`, `generalizing` (the default) or `strict`.'],
    order: ['order depth;', 'What an expression costs: the `depth` (the default) or the `size` of its parse.'],
    require: [
      'require all;',
      'Which instances to solve: `all` (the default). A synthesis also takes `most` or `gain`, and a check a number.',
    ],
    timeout: ['timeout 60;', 'Seconds until the run ends with what it has. The default is 60.'],
  },
};

const LATER_WORDS: Readonly<Partial<Record<Body, Keywords>>> = {
  Spec: {
    for: ['for Language', 'The language that this block belongs to.'],
    extends: ['language Name extends ltl { ... }', 'A built-in language, with more operators of your own.'],
  },
  LanguageBlock: {
    if: CONDITIONAL,
    then: CONDITIONAL,
    else: CONDITIONAL,
    let: ['let x = value; body', 'Names a value within the body. `in` may stand for the `;`.'],
    match: ['match c { Red | Green => a, _ => b }', 'The arm for a member of an enumeration. Every member needs one.'],
    forall: ['forall x in xs: condition', 'Whether the condition holds for every element.'],
    exists: ['exists x in xs: condition', 'Whether the condition holds for some element.'],
    fold: ['fold total = 0 for x in xs: total + x', 'The last total, after the body has replaced it for each element.'],
    lfp: ['lfp z in universe: body', 'The set that grows from `{}` by the members of the body, until none is new.'],
    for: ['[e for x in xs if c]', 'Runs over a list, a set or the characters of a string.'],
    in: ['x in xs', 'Tests for an element or a substring. After a new name, it says what that name runs over.'],
  },
  BaseGrammar: { cost: RULE_COST },
  DslBlock: { cost: RULE_COST },
  InstancesBlock: {
    train: ['train 6', "Takes each instance's first N distinct examples for training. The rest are its test."],
    test: ['test 20', 'Keeps at most N test examples of each instance.'],
    by: ['by "column"', "Makes one instance for each value of a table's column."],
    part: PART,
    of: PART,
  },
  MetaBlock: {
    from: ['from term | term', 'The right sides that these rules may have. `@any` is every well-sorted term.'],
    size: ['size 4', 'At most this many symbols in a right side.'],
    cost: ['cost 1..12', 'The costs that these rules may have. Without it, only 1.'],
    base: KEEP_BASE,
  },
};

/** What a word means at this place, if it is a keyword there. */
export function keywordMeaning(word: string, { body, statement }: Cursor): Meaning | undefined {
  const keywords = (statement.length === 0 ? FIRST_WORDS : LATER_WORDS)[body] ?? {};
  if (!Object.hasOwn(keywords, word)) return undefined;
  const [code, doc] = keywords[word];
  return { role: 'special', name: word, code, notes: () => [doc] };
}
