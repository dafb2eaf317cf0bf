import { BUILTINS } from '../../languages/builtins.js';
import type { Analysis } from '../analysis.js';
import type { BlockKind } from '../block-scope.js';
import type * as ast from '../generated/ast.js';
import { BLOCK_OPTIONS, CHOICES } from '../lowering/task-options.js';
import type { SpecWorkspace } from '../workspace.js';
import { completeBody } from './complete-body.js';
import { completeTerm } from './complete-term.js';
import { blockAt, type Cursor } from './cursor.js';
import { blockMeaning, builtinMeaning, choiceMeaning } from './descriptions.js';
import { symbolMeaning } from './language-names.js';
import type { Meaning, Role } from './meaning.js';
import { namesOf, symbolsOf } from './occurrences.js';
import { keyword, oneOf, type Offer } from './offer.js';
import { blockOf, Snippets } from './snippets.js';

const SOURCE_OPTIONS = { train: ' «6»', test: ' «20»', by: ' "«column»"', part: ' «1» of «2»' };
const BEFORE_TERM = ['|', '(', ','];
const ENDS_COUNT = /^[\d*]/;

const withTail = (meanings: readonly Meaning[], tail = ''): Offer[] => meanings.map((meaning) => ({ meaning, tail }));

/** What may be written at a cursor, the likeliest first. */
export class Offers {
  private readonly block?: ast.Block;
  private readonly snippets: Snippets;
  private readonly statement: readonly string[];
  private readonly last: string;

  constructor(
    private readonly analysis: Analysis,
    private readonly cursor: Cursor,
    private readonly workspace: SpecWorkspace,
  ) {
    this.block = blockAt(cursor, analysis);
    this.snippets = new Snippets(analysis, cursor, this.block);
    this.statement = cursor.statement;
    this.last = cursor.statement.at(-1) ?? '';
  }

  all(): Offer[] {
    const { body } = this.cursor;
    if (body === 'Section') return this.inExample();
    if (this.statement.length === 0) return this.snippets.statements();
    if (body === 'Spec') return this.inHead();
    if (body === 'TaskBlock') return withTail(this.optionValues(), ';');
    if (body === 'InstancesBlock') return this.inDataSource();
    if (body === 'LanguageBlock') return this.inMember();
    return body === 'InstanceNode' ? [] : this.inGrammar();
  }

  private inHead(): Offer[] {
    const [first, , third] = this.statement;
    const { length } = this.statement;
    const body = blockOf('«»');
    if (first === 'language') {
      if (length === 2) return [this.keyword('extends', ` ${oneOf([...BUILTINS.keys()])}${body}`)];
      return length === 3 ? withTail([...BUILTINS.values()].map(builtinMeaning), third === '=' ? ';' : body) : [];
    }
    if (!['instances', 'dsl', 'meta'].includes(first)) return [];
    if (length === 2) return [this.keyword('for', ` ${this.snippets.named('LanguageBlock')}${body}`)];
    return length === 3 ? withTail(this.blocks('LanguageBlock'), body) : [];
  }

  private optionValues(): Meaning[] {
    const [word, ...rest] = this.statement;
    if (rest.length > 0) return [];
    if (Object.hasOwn(BLOCK_OPTIONS, word)) return this.blocks(BLOCK_OPTIONS[word as keyof typeof BLOCK_OPTIONS]);
    const choices = Object.hasOwn(CHOICES, word) ? CHOICES[word as keyof typeof CHOICES] : [];
    const allowed = word === 'require' && this.cursor.head[0] === 'check' ? ['all'] : choices;
    return allowed.flatMap((choice) => choiceMeaning(word, choice) ?? []);
  }

  private inDataSource(): Offer[] {
    const { statement, last } = this;
    if (statement[0] !== 'from') return [];
    if (statement.at(-2) === 'part') return [this.keyword('of', ' «2»')];
    return /^["\d]/.test(last) || statement.at(-2) === 'by' ? this.options(SOURCE_OPTIONS, statement) : [];
  }

  private inExample(): Offer[] {
    if (/^[\p{L}\p{N}_")\]}]/u.test(this.last)) return [];
    const values = [...(this.names()?.values.values() ?? [])].filter(({ role }) => role === 'member');
    const booleans = ['true', 'false'].map((word) => this.keyword(word, '').meaning);
    if (this.statement.length > 0) return withTail([...values, ...booleans]);
    const hasArrow = this.cursor.next === '=>';
    return [
      ...(hasArrow ? [] : this.snippets.statements()),
      ...withTail([...values, ...booleans], hasArrow ? '' : ' => «output»;'),
    ];
  }

  private inMember(): Offer[] {
    const { statement, last } = this;
    const [first] = statement;
    const isAlias = first === 'sort' || first === 'type';
    if (!isAlias && statement.includes('=')) return completeBody(this.cursor, this.names());
    const mark = isAlias ? statement.indexOf('=') : first === 'output' ? 0 : statement.lastIndexOf(':');
    const sort = statement.slice(mark + 1);
    const count = (...marks: string[]): number => sort.filter((image) => marks.includes(image)).length;
    const isOpen = /^[(,<]$/.test(last) && count('(', '<') > count(')', '>');
    return mark >= 0 && (sort.length === 0 || isOpen) ? this.sorts() : [];
  }

  private inGrammar(): Offer[] {
    const { statement, last } = this;
    const { body } = this.cursor;
    const isNamed = (word: string, within: typeof body): boolean =>
      body === within && statement[0] === word && !['->', ':', '('].includes(statement[1]);
    if (isNamed('start', 'BaseGrammar')) return statement.length === 1 ? withTail(this.symbols('base'), ';') : [];
    if (isNamed('keep', 'MetaBlock')) return statement.length === 1 ? [this.keyword('base', ';')] : [];
    const isLine = isNamed('rules', 'MetaBlock');
    if (isLine && statement.length === 1) return withTail(this.symbols('nonterminal'));
    const arrow = statement.indexOf(isLine ? 'from' : '->', isLine ? 2 : 1);
    if (arrow < 0 && isLine) return ENDS_COUNT.test(last) ? [this.keyword('from', ' «@any»')] : [];
    if (arrow < 0) return /^[:(,<]$/.test(last) ? this.sorts() : [];
    const terms = statement.slice(arrow + 1);
    if (terms.length === 0 || BEFORE_TERM.includes(last))
      return completeTerm(this.analysis, this.cursor, this.workspace);
    const depth = terms.filter((image) => image === '(').length - terms.filter((image) => image === ')').length;
    if (depth > 0 || last === '-' || (body === 'MetaBlock' && !isLine)) return [];
    // Outside brackets, a word that follows no `|` is an option, and not a symbol of that name.
    const alternative = terms.slice(terms.lastIndexOf('|') + 1);
    const given = alternative.filter((image, index) => index > 0 && !BEFORE_TERM.includes(alternative[index - 1]));
    if (['size', 'cost', '..'].includes(last) && alternative.length > 1) return [];
    return this.options(isLine ? { size: ' «4»', cost: ' «1..12»' } : { cost: ' «2»' }, given);
  }

  /** Those that the statement has neither before the cursor nor after it. */
  private options(tails: Record<string, string>, given: readonly string[]): Offer[] {
    const after = /^[^;|}\n]*/.exec(this.analysis.root.text.slice(this.cursor.word.end))![0].split(/\W+/);
    return Object.entries(tails)
      .filter(([word]) => !given.includes(word) && !after.includes(word))
      .map(([word, tail]) => this.keyword(word, tail));
  }

  private keyword(word: string, tail: string): Offer {
    return keyword(word, tail, this.cursor);
  }

  private names(): ReturnType<typeof namesOf> {
    return this.block && namesOf(this.block, this.analysis);
  }

  private sorts(): Offer[] {
    const isOpen = this.cursor.next === '<';
    return [...(this.names()?.sorts.values() ?? [])].map((meaning) => ({
      meaning,
      tail: meaning.code.endsWith('<T>') && !isOpen ? '<«int»>' : '',
    }));
  }

  private blocks(kind: BlockKind): Meaning[] {
    return this.analysis.scope.visible(kind, this.analysis.root).map((each) => blockMeaning(each, this.analysis));
  }

  private symbols(kind: Role): Meaning[] {
    const symbols = this.block && symbolsOf(this.block, this.analysis);
    return [...(symbols?.all() ?? [])].filter((symbol) => symbol.kind === kind).map(symbolMeaning);
  }
}
