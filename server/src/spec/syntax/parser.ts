import {
  createParser, GrammarAST, LangiumParser, type AstNode, type LangiumCoreServices, type ParseResult,
} from 'langium';
import { plural } from '../../support/plural.js';
import type { Finding } from '../finding.js';
import type { Spec } from '../generated/ast.js';
import { SPEC_LIMITS } from '../limits.js';
import { TOO_DEEP } from './lexer.js';
import { dropFromBlock, repairStatement } from './repair.js';
import { describeFault, type SyntaxFault } from './syntax-errors.js';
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
  message: `A spec may have ${plural(SPEC_LIMITS.characters, 'character')}, and this one has more. Move its examples into data files.`,
};

/** The rules that call themselves, and how deep they may go. */
const DEPTH_LIMITS = new Map<string, number>([
  ['Term', SPEC_LIMITS.termDepth], ['Chain', SPEC_LIMITS.nesting], ['SortNode', SPEC_LIMITS.nesting],
]);

export function createSpecParser(services: LangiumCoreServices): SpecParser {
  const parser = new SpecParser(services);
  createParser(services.Grammar, parser, services.parser.Lexer.definition);
  parser.finalize();
  return parser;
}

/** Langium's parser, with a limit on nesting, and with recovery that drops whole statements. */
export class SpecParser extends LangiumParser {
  private depth = 0;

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

  override subrule(...args: Parameters<LangiumParser['subrule']>): void {
    const feature = args[3];
    const limit = feature.$type === GrammarAST.RuleCall.$type
      ? DEPTH_LIMITS.get((feature as GrammarAST.RuleCall).rule.ref?.name ?? '')
      : undefined;
    if (limit === undefined || this.isRecording()) return super.subrule(...args);
    // Asking for a token that never occurs ends the parse as any syntax error does.
    if (this.depth >= limit) this.consume(0, this.lexer.definition[TOO_DEEP], feature);
    this.depth++;
    try {
      return super.subrule(...args);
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
