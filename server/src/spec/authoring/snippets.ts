import { BUILTINS } from '../../languages/builtins.js';
import { DEFAULT_TIMEOUT } from '../../synthesis/problem.js';
import type { Analysis } from '../analysis.js';
import type { BlockKind } from '../block-scope.js';
import * as ast from '../generated/ast.js';
import { BLOCK_OPTIONS, CHOICES, FOREIGN_OPTION } from '../lowering/task-options.js';
import { spanOf, touches } from '../syntax/span.js';
import { STATEMENT_WORDS } from '../syntax/tokens.js';
import type { Cursor } from './cursor.js';
import { symbolsOf } from './occurrences.js';
import { keyword, oneOf, snippet, type Offer } from './offer.js';

export function blockOf(...lines: string[]): string {
  return ` {\n${lines.map((line) => `\t${line}\n`).join('')}}`;
}

/** The statements that may start at the cursor, each whole, and with the spec's own names for its defaults. */
export class Snippets {
  constructor(
    private readonly analysis: Analysis,
    private readonly cursor: Cursor,
    /** The top-level block that the cursor is in. */
    private readonly block: ast.Block | undefined,
  ) {}

  statements(): Offer[] {
    const { sort, leaf, example } = this.defaults();
    const rule = snippet('rule', 'A nonterminal and its rules', `«${this.freshSymbol('S')}»: «${sort}» -> «${leaf}»;`);
    switch (this.cursor.body) {
      case 'Spec':
        return this.blocks();
      case 'LanguageBlock':
        return this.members();
      case 'BaseGrammar':
        return [...this.keywords({ start: ' «Name»;' }), rule];
      case 'InstancesBlock':
        return this.keywords({ instance: this.instance(), from: ' "«data/*»";' });
      case 'InstanceNode':
        return this.keywords({ train: blockOf(example), test: blockOf(example) });
      case 'Section':
        return [snippet('example', 'An input and its output', example)];
      case 'DslBlock':
        return [
          rule,
          snippet(
            'macro',
            'A nonterminal with a parameter',
            `«${this.freshSymbol('M')}»(«${sort}»): «${sort}» -> «$1»;`,
          ),
        ];
      case 'MetaBlock':
        return this.metaLines();
      case 'TaskBlock':
        return this.options();
    }
  }

  /** A choice among the blocks of a kind. */
  named(kind: BlockKind): string {
    return oneOf(this.visible(kind).map(({ name }) => name.text));
  }

  private blocks(): Offer[] {
    const { sort, leaf } = this.defaults();
    const head = (name: string): string => ` ${this.freshBlock(name)} for ${this.named('LanguageBlock')}`;
    const builtin = oneOf([...BUILTINS.keys()]);
    const start = `nonterminal S: «${sort}»;`;
    const task = (...words: (typeof STATEMENT_WORDS.TaskBlock)[number][]): string =>
      blockOf(...words.map((word) => word + this.optionTail(word)));
    const meta = this.visible('MetaBlock').length > 0 ? (['meta'] as const) : [];
    return [
      ...this.keywords({
        import: ' "«other.dsls»";',
        language: ` ${this.freshBlock('Plane')}${blockOf('input «x»: «int»;', 'output «bool»;', 'op «positive»: «bool» = «x > 0»;')}`,
        instances: head('Tasks') + blockOf(...`instance${this.instance()}`.split('\n')),
        dsl: head('ByHand') + blockOf(`S: «${sort}» -> «${leaf}»;`),
        meta: head('Small') + blockOf(start, 'rules S «1..5» from «@any» size «4»;'),
        check: ` ${this.freshBlock('Audit')}${task('instances', 'dsl', 'goal')}`,
        synthesize: ` ${this.freshBlock('Main')}${task('instances', ...meta, 'goal', 'require')}`,
      }),
      snippet('language built-in', 'A built-in base language', `language ${this.freshBlock('Base')} = ${builtin};`),
      snippet(
        'language extends',
        'A built-in with more operators',
        `language ${this.freshBlock('Mine')} extends ${builtin}${blockOf('«»')}`,
      ),
      snippet('instances from', 'Instances from data files', `instances${head('Seen')} { from "«data/*»" train «6»; }`),
      snippet(
        'meta tree',
        "A meta-grammar in the paper's form",
        `meta${head('Raw')}${blockOf(start, 'Top -> @root(Rules);', 'Rules -> @lhs(S, Body, Rules) | @end;', `Body -> «${leaf}»;`)}`,
      ),
    ];
  }

  private members(): Offer[] {
    const { sort, leaf } = this.defaults();
    const language = ast.isLanguageBlock(this.block) ? this.block : undefined;
    const definition = ` «name»(«a»: «${sort}»): «${sort}» = «a»;`;
    const once = { Output: 'output', Answer: 'answer', BaseGrammar: 'grammar' } as Record<string, string | undefined>;
    const given = this.others(language?.members).map(({ $type }) => once[$type]);
    const tails = {
      input: ' «name»: «int»;',
      output: ' «bool»;',
      op: definition,
      fun: definition,
      answer: `(«v»: «${sort}») = «v»;`,
      enum: ' «Colour» { «Red, Green» }',
      sort: ' «Name» = «set<int>»;',
      grammar: blockOf(`«Base»: «${sort}» -> «${leaf}»;`),
    };
    return this.keywords(tails, [...given, ...(language?.builtin ? ['input', 'output', 'answer'] : [])]);
  }

  private metaLines(): Offer[] {
    const { sort, leaf } = this.defaults();
    const meta = ast.isMetaBlock(this.block) ? this.block : undefined;
    const declared = (meta?.nonterminals ?? []).map(({ name }) => name.text);
    const tails = {
      nonterminal: ` «${this.freshSymbol('S')}»: «${sort}»;`,
      rules: ` ${oneOf(declared, 'S')} «1..5» from «@any» size «4»;`,
      keep: ' base;',
    };
    return [
      ...this.keywords(
        tails,
        this.others(meta?.keeps).map(() => 'keep'),
      ),
      snippet('production', 'A meta nonterminal and its terms', `«${this.freshSymbol('Body')}» -> «${leaf}»;`),
    ];
  }

  private options(): Offer[] {
    const given = this.others(ast.isTaskBlock(this.block) ? this.block.options : []).map((option) => option.keyword);
    return this.keywords(Object.fromEntries(STATEMENT_WORDS.TaskBlock.map((word) => [word, this.optionTail(word)])), [
      ...given,
      FOREIGN_OPTION[this.cursor.head[0] as 'check'],
    ]);
  }

  private optionTail(word: (typeof STATEMENT_WORDS.TaskBlock)[number]): string {
    if (word === 'timeout') return ` «${DEFAULT_TIMEOUT}»;`;
    if (word === 'require' && this.cursor.head[0] === 'check') return ' «all»;';
    const isChoice = word === 'goal' || word === 'order' || word === 'require';
    return ` ${isChoice ? oneOf(CHOICES[word]) : this.named(BLOCK_OPTIONS[word])};`;
  }

  private instance(): string {
    const { example } = this.defaults();
    return ` «name»${blockOf(`train { ${example} }`, `test { ${example} }`)}`;
  }

  /** From the block's language, or else from the first one that a new block could be for. */
  private defaults(): { sort: string; leaf: string; example: string } {
    const owner = this.block ?? this.visible('LanguageBlock').at(0);
    const language = owner && this.analysis.languageOf(owner);
    const sort = language?.signature.sort ?? 'bool';
    const { nonterminals = [], operators = [] } = language?.signature ?? {};
    const leaf = [...nonterminals, ...operators].find(
      (each) => each.sort === sort && each.params.length === 0 && /^\w+$/.test(each.name),
    );
    const inputs = (language?.definition.semantics?.inputs ?? []).map(({ name }) => `«${name}»`);
    const input = inputs.length > 1 ? `(${inputs.join(', ')})` : (inputs.at(0) ?? '«input»');
    return { sort, leaf: leaf?.name ?? 'term', example: `${input} => «output»;` };
  }

  private keywords(tails: Record<string, string>, except: readonly (string | undefined)[] = []): Offer[] {
    return Object.entries(tails)
      .filter(([word]) => !except.includes(word))
      .map(([word, tail]) => keyword(word, tail, this.cursor));
  }

  /** The statements but the one that is being typed. */
  private others<Node extends Parameters<typeof spanOf>[0]>(nodes: readonly Node[] = []): Node[] {
    const { start, end } = this.cursor.word;
    return nodes.filter((node) => start === end || !touches(spanOf(node), start + 1));
  }

  private visible(kind: BlockKind): ast.Block[] {
    return this.analysis.scope.visible(kind, this.analysis.root);
  }

  private freshBlock(name: string): string {
    const { blocks } = this.analysis.root.root;
    return `«${fresh(name, (each) => blocks.some((block) => block.name.text === each))}»`;
  }

  private freshSymbol(name: string): string {
    const symbols = this.block && symbolsOf(this.block, this.analysis);
    return fresh(name, (each) => symbols?.get(each) !== undefined);
  }
}

function fresh(stem: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let copy = 2; isTaken(name); copy++) name = `${stem}${copy}`;
  return name;
}
