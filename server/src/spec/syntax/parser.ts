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
import { TOO_DEEP } from './lexer.js';
import { dropFromBlock, repairStatement } from './repair.js';
import { describeFault, type SyntaxFault } from './syntax-errors.js';
import { measureTerm, readTerm, type TokenCursor } from './term-reader.js';
import type { Token } from './tokens.js';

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

const RECURSIVE_RULES = new Set<string | undefined>(['Term', 'Chain', 'SortNode']);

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

  constructor(services: LangiumCoreServices) {
    super(services);
    // Langium offers no service for this.
    Object.assign(this, { nodeBuilder: this.tree });
  }

  override parse<T extends AstNode = AstNode>(text: string): ParseResult<T> {
    return this.parseSpec(text) as ParseResult as ParseResult<T>;
  }

  parseSpec(text: string): ParsedSpec {
    if (text.length > SPEC_LIMITS.characters) return { ...super.parse<Spec>(''), text, findings: [TOO_LONG] };
    const findings: Finding[] = [];
    let current = text;
    let work = 0;
    for (;;) {
      const result = super.parse<Spec>(current);
      if (result.parserErrors.length === 0) return { ...result, text, findings };
      const { tokens } = this.lexer.tokenize(current);
      const fault = describeFault(result.parserErrors[0], tokens);
      if (!followsFrom(findings.at(-1), fault, tokens)) findings.push(fault.finding);
      work += Math.max(tokens.length, TOKENS_FOR_REPAIRS / MOST_ERRORS);
      const repaired = fault.finding.code === 'syntax' && work < TOKENS_FOR_REPAIRS;
      current = repaired ? repairStatement(current, tokens, fault) : dropFromBlock(current, tokens, fault.index);
    }
  }

  override subrule(...[index, rule, fragment, feature, args]: Parameters<LangiumParser['subrule']>): void {
    const name = feature.$type === 'RuleCall' ? (feature as GrammarAST.RuleCall).rule.ref?.name : undefined;
    if (!RECURSIVE_RULES.has(name) || this.isRecording()) return super.subrule(index, rule, fragment, feature, args);
    const cursor = this.wrapper as unknown as TokenCursor;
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
