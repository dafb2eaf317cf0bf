import { createParser, type AstNode, type GrammarAST, type LangiumCoreServices, type ParseResult } from 'langium';
import { plural } from '../../support/plural.js';
import type { Finding } from '../finding.js';
import type { Spec } from '../generated/ast.js';
import { SPEC_LIMITS } from '../limits.js';
import { TOO_DEEP, type SpecLexer } from './lexer.js';
import { ParsedStatements } from './parsed-statements.js';
import { dropFromBlock, repairStatement } from './repair.js';
import { describeFault, type SyntaxFault } from './syntax-errors.js';
import { measureTerm, readTerm } from './term-reader.js';
import type { Token } from './tokens.js';
import { TreeParser, type Subrule } from './tree-parser.js';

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

export function createSpecParser(services: LangiumCoreServices): SpecParser {
  const parser = new SpecParser(services);
  createParser(services.Grammar, parser, services.parser.Lexer.definition);
  parser.finalize();
  return parser;
}

/** It has a limit on nesting, drops whole statements to recover from an error, and reuses those of earlier parses. */
export class SpecParser extends TreeParser {
  private depth = 0;
  private statements = new ParsedStatements();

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
      const { tokens } = this;
      const fault = describeFault(result.parserErrors[0], tokens);
      if (!followsFrom(findings.at(-1), fault, tokens)) findings.push(fault.finding);
      const repaired = fault.finding.code === 'syntax' && work < TOKENS_FOR_REPAIRS;
      work += Math.max(tokens.length, TOKENS_FOR_REPAIRS / (MOST_ERRORS - 1));
      current = repaired ? repairStatement(current, tokens, fault) : dropFromBlock(current, tokens, fault.index);
    }
  }

  protected override read(call: Subrule): unknown {
    const { name } = (call[3] as GrammarAST.RuleCall).rule.ref!;
    if (REUSED_RULES.has(name)) return this.statement(name, call);
    if (!RECURSIVE_RULES.has(name)) return super.read(call);
    const length = name === 'Term' && this.depth === 0 ? measureTerm(this) : undefined;
    if (length !== undefined) return readTerm(this, length, this.tree);
    // Asking for a token that never occurs ends the parse as any syntax error does.
    if (this.depth >= SPEC_LIMITS.nesting) this.consume(0, this.lexer.definition[TOO_DEEP], call[3]);
    this.depth++;
    const value = super.read(call);
    this.depth--;
    return value;
  }

  private parseOnce(text: string): ParseResult<Spec> {
    this.depth = 0;
    return this.parseTokens(text, (this.lexer as SpecLexer).tokenizeOver(text, this.tokens).tokens);
  }

  private statement(name: string, call: Subrule): AstNode {
    const { tree, statements, position: first } = this;
    const known = statements.at(this, name);
    if (known) {
      tree.graft(known.content, this.tokens[first].startOffset);
      tree.close(known.node);
      while (this.position < first + known.tokenTypes.length) this.take();
    }
    const node = known?.node ?? tree.movable(() => super.read(call) as AstNode);
    statements.add(
      node,
      known?.tokenTypes ?? this.tokens.slice(first, this.position).map(({ tokenType }) => tokenType),
    );
    return node;
  }
}

/** Whether a fault is likely no more than what the repair of the last one left behind. */
function followsFrom(last: Finding | undefined, { finding, index, missing }: SyntaxFault, tokens: Token[]): boolean {
  if (!last || missing === ';') return false;
  if (missing === '}' || index === tokens.length || tokens[index].image === '}') return true;
  return !finding.fixes && (index === 0 || tokens[index - 1].startOffset < last.span.end);
}
