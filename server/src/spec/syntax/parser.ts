import {
  createParser,
  LangiumParser,
  type AstNode,
  type GrammarAST,
  type LangiumCoreServices,
  type ParseResult,
} from 'langium';
import { plural } from '../../support/plural.js';
import type { Finding } from '../finding.js';
import type { Spec } from '../generated/ast.js';
import { SPEC_LIMITS } from '../limits.js';
import { LeanTreeBuilder } from './lean-tree.js';
import { TOO_DEEP, type SpecLexer } from './lexer.js';
import { ParsedStatements } from './parsed-statements.js';
import { dropFromBlock, repairStatement } from './repair.js';
import { describeFault, type SyntaxFault } from './syntax-errors.js';
import { measureTerm, readTerm } from './term-reader.js';
import type { Token, TokenCursor } from './tokens.js';

export interface ParsedSpec extends ParseResult<Spec> {
  readonly text: string;
  /** The syntax errors. The statements that hold them are left out of the tree, so that every node is complete. */
  readonly findings: readonly Finding[];
}

/** Each error costs another parse, so a long text gets fewer than `MOST_ERRORS`. */
const TOKENS_FOR_REPAIRS = 100_000;
const MOST_ERRORS = 20;

const TOO_LONG: Finding = {
  code: 'too-large',
  span: { start: 0, end: 0 },
  message:
    `A spec may have ${plural(SPEC_LIMITS.characters, 'character')}, and this one has more. ` +
    'Move its examples into data files.',
};

const RECURSIVE_RULES = new Set(['Term', 'Chain', 'SortNode']);
/** The statements that can be long and many. Each rule makes nodes of its own name. */
const REUSED_RULES = new Set(['Definition', 'Production', 'MetaProduction']);

type Subrule = Parameters<LangiumParser['subrule']>;

export function createSpecParser(services: LangiumCoreServices): SpecParser {
  const parser = new SpecParser(services);
  createParser(services.Grammar, parser, services.parser.Lexer.definition);
  parser.finalize();
  return parser;
}

/** Langium's parser, with a limit on nesting, and with recovery that drops whole statements. */
export class SpecParser extends LangiumParser {
  private readonly tree = new LeanTreeBuilder();
  private depth = 0;
  private statements = new ParsedStatements();

  constructor(services: LangiumCoreServices) {
    super(services);
    // Langium offers no service for this.
    Object.assign(this, { nodeBuilder: this.tree });
  }

  override parse<T extends AstNode = AstNode>(text: string): ParseResult<T> {
    return this.parseSpec(text) as ParseResult as ParseResult<T>;
  }

  /** It takes what it can from `statements`, which spoils the earlier trees that they came from, and adds its own. */
  parseSpec(text: string, statements = new ParsedStatements()): ParsedSpec {
    this.statements = statements;
    if (text.length > SPEC_LIMITS.characters) return { ...this.parseOnce(''), text, findings: [TOO_LONG] };
    const findings: Finding[] = [];
    let current = text;
    let work = 0;
    for (;;) {
      statements.moveTo(current);
      const result = this.parseOnce(current);
      if (result.parserErrors.length === 0) return { ...result, text, findings };
      const tokens = this.wrapper.input;
      const fault = describeFault(result.parserErrors[0], tokens);
      if (!followsFrom(findings.at(-1), fault, tokens)) findings.push(fault.finding);
      const repaired = fault.finding.code === 'syntax' && work < TOKENS_FOR_REPAIRS;
      work += Math.max(tokens.length, TOKENS_FOR_REPAIRS / (MOST_ERRORS - 1));
      current = repaired ? repairStatement(current, tokens, fault) : dropFromBlock(current, tokens, fault.index);
    }
  }

  /** Langium's own `parse`, without the walk over the whole tree with which that ends. */
  private parseOnce(text: string): ParseResult<Spec> {
    this.tree.buildRootNode(text);
    this['lexerResult'] = (this.lexer as SpecLexer).tokenizeOver(text, this.wrapper.input);
    this.wrapper.input = this['lexerResult'].tokens;
    return { value: this['doParse'](this.mainRule), lexerErrors: [], parserErrors: this.wrapper.errors };
  }

  override subrule(...call: Subrule): void {
    const feature = call[3];
    const name = feature.$type === 'RuleCall' && (feature as GrammarAST.RuleCall).rule.ref?.name;
    if (!name || this.isRecording()) super.subrule(...call);
    else if (REUSED_RULES.has(name)) this.statement(name, call);
    else if (RECURSIVE_RULES.has(name)) this.nested(name, call);
    else super.subrule(...call);
  }

  private get cursor(): TokenCursor {
    return this.wrapper as unknown as TokenCursor;
  }

  private statement(name: string, [index, rule, fragment, feature, args]: Subrule): void {
    const { cursor, tree } = this;
    const known = this.statements.at(cursor, name);
    const read = (): AstNode => {
      if (known) {
        tree.graft(known.content, cursor.LA(1).startOffset);
        tree.construct(known.node);
        cursor.currIdx += known.tokenTypes.length;
        this.statements.add(known.node, known.tokenTypes);
        return known.node;
      }
      const first = cursor.currIdx + 1;
      const node: AstNode = tree.movable(() => rule.call(cursor, args));
      const tokens = this.wrapper.input.slice(first, cursor.currIdx + 1);
      this.statements.add(
        node,
        tokens.map(({ tokenType }) => tokenType),
      );
      return node;
    };
    super.subrule(index, read as typeof rule, fragment, feature, args);
  }

  private nested(name: string, [index, rule, fragment, feature, args]: Subrule): void {
    const { cursor } = this;
    const length = name === 'Term' && this.depth === 0 ? measureTerm(cursor) : undefined;
    if (length !== undefined) {
      const read = (): unknown => readTerm(cursor, length, this.tree);
      return super.subrule(index, read as typeof rule, fragment, feature, args);
    }
    // Asking for a token that never occurs ends the parse as any syntax error does.
    if (this.depth >= SPEC_LIMITS.nesting) this.consume(0, this.lexer.definition[TOO_DEEP], feature);
    this.depth++;
    try {
      return super.subrule(index, rule, fragment, feature, args);
    } finally {
      this.depth--;
    }
  }
}

/** Whether a fault is likely no more than what the repair of the last one left behind. */
function followsFrom(last: Finding | undefined, { finding, index, missing }: SyntaxFault, tokens: Token[]): boolean {
  if (!last || missing === ';') return false;
  if (missing === '}' || index === tokens.length || tokens[index].image === '}') return true;
  return !finding.fixes && (index === 0 || tokens[index - 1].startOffset < last.span.end);
}
