import {
  AbstractLangiumParser,
  AstUtils,
  GrammarAST,
  GrammarUtils,
  type AstNode,
  type AstReflection,
  type BaseParser,
  type LangiumCoreServices,
  type ParseResult,
} from 'langium';
import { memoized } from '../../support/maps.js';
import { LeanTreeBuilder } from './lean-tree.js';
import { spellingOf } from './strings.js';
import type { Token, TokenCursor, TokenType } from './tokens.js';

export type Subrule = Parameters<BaseParser['subrule']>;
type Rule = Subrule[1];
type Feature = GrammarAST.AbstractElement;

/** What a rule is making: a node, or the `text` of a rule that returns a string. */
type Draft = Record<string, unknown>;

const assignmentOf = memoized((feature: Feature) => AstUtils.getContainerOfType(feature, GrammarAST.isAssignment));

/**
 * Makes the trees that `LangiumParser` would, but with `LeanTreeBuilder`, for which that has no public hook.
 * It serves a grammar without actions, infix rules and cross-references. After an error there is no tree.
 */
export class TreeParser extends AbstractLangiumParser implements TokenCursor {
  protected readonly tree = new LeanTreeBuilder();
  protected tokens: Token[] = [];
  /** The index of the next token. */
  protected position = 0;
  private drafts: Draft[] = [];
  private readonly reflection: AstReflection;

  constructor(services: LangiumCoreServices) {
    super(services);
    this.reflection = services.shared.AstReflection;
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.position + ahead];
  }

  take(): Token {
    return this.wrapper.wrapConsume(0, this.tokens[this.position++].tokenType);
  }

  rule(rule: GrammarAST.ParserRule, body: Rule): Rule {
    const $type = GrammarUtils.isDataTypeRule(rule) ? undefined : GrammarUtils.getTypeName(rule);
    const method = this.wrapper.DEFINE_RULE(rule.name, (args) => {
      if (rule.fragment || this.isRecording()) return body(args);
      this.drafts.push($type ? { $type } : { text: '' });
      body(args);
      const draft = this.drafts.pop()!;
      const node = $type ? (draft as unknown as AstNode) : undefined;
      if (node) AstUtils.assignMandatoryProperties(this.reflection, node);
      this.tree.close(node);
      return node ?? draft.text;
    });
    this.allRules.set(rule.name, method);
    if (rule.entry) this.mainRule = method;
    return method;
  }

  consume(index: number, tokenType: TokenType, feature: Feature): void {
    const token = this.wrapper.wrapConsume(index, tokenType);
    if (this.isRecording()) return;
    this.position++;
    this.tree.leaf(token, feature);
    const draft = this.drafts[this.drafts.length - 1];
    if (draft.$type === undefined) draft.text += token.image;
    else this.assign(feature, feature.$type === 'Keyword' ? token.image : spellingOf(token.image));
  }

  subrule(...call: Subrule): void {
    const [index, rule, isFragment, feature, args] = call;
    if (isFragment || this.isRecording()) return void this.wrapper.wrapSubrule(index, rule, args);
    this.tree.open(feature);
    const value = this.read(call);
    // A rule that only chooses among others gives the node of the one that it chose.
    if (!this.assign(feature, value)) this.drafts[this.drafts.length - 1] = value as Draft;
  }

  action(): void {
    throw new Error('The grammar must have no actions.');
  }

  /** The value of a rule that is called. It closes the node of the concrete tree that is open for it. */
  protected read([index, rule, , , args]: Subrule): unknown {
    return this.wrapper.wrapSubrule(index, rule, args);
  }

  protected parseTokens<Root>(text: string, tokens: Token[]): ParseResult<Root> {
    this.tree.start(text);
    [this.tokens, this.position, this.drafts] = [tokens, 0, []];
    this.wrapper.input = tokens;
    return { value: this.wrapper.rule(this.mainRule), lexerErrors: [], parserErrors: this.wrapper.errors };
  }

  /** Whether the grammar assigns the value to a property. */
  private assign(feature: Feature, value: unknown): boolean {
    const assignment = assignmentOf(feature);
    if (!assignment) return false;
    const draft = this.drafts[this.drafts.length - 1];
    const { operator, feature: property } = assignment;
    if (operator === '+=') ((draft[property] ??= []) as unknown[]).push(value);
    else draft[property] = operator === '?=' || value;
    return true;
  }
}
