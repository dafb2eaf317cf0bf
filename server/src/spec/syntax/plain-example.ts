import type { Expression } from '../../languages/user/expression.js';
import { SPEC_LIMITS } from '../limits.js';
import { packSpan } from './span.js';
import { unquote } from './strings.js';

interface PlainExample {
  readonly input: Expression;
  readonly output: Expression;
  /** The offset after its `;`. */
  readonly end: number;
}

const ATOM = /[A-Za-z_]\w*|0[xX][0-9a-fA-F]+|\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|"[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"/y;
const COLLECTIONS = new Map<string, readonly ['tuple' | 'list' | 'set', string]>([
  ['(', ['tuple', ')']],
  ['[', ['list', ']']],
  ['{', ['set', '}']],
]);

/**
 * Reads `literal => literal;` on one line, as nearly all examples are written, far faster than the parser would.
 * It gives `undefined` for anything else, which is left to the parser.
 */
export function readPlainExample(text: string, offset: number): PlainExample | undefined {
  const reader = new LiteralReader(text, offset);
  const input = reader.literal(1);
  const output = input && reader.take('=>') ? reader.literal(1) : undefined;
  return input && output && reader.take(';') ? { input, output, end: reader.offset } : undefined;
}

class LiteralReader {
  constructor(
    private readonly text: string,
    public offset: number,
  ) {}

  take(mark: string): boolean {
    this.skipBlanks();
    if (!this.text.startsWith(mark, this.offset)) return false;
    this.offset += mark.length;
    return true;
  }

  literal(depth: number): Expression | undefined {
    this.skipBlanks();
    const start = this.offset;
    const collection = COLLECTIONS.get(this.text[start]);
    if (collection) return depth < SPEC_LIMITS.nesting ? this.collection(...collection, depth) : undefined;
    if (this.text[start] !== '-') return this.atom();
    this.offset++;
    const operand = this.atom();
    return operand && { kind: 'unary', operator: '-', operand, at: this.since(start) };
  }

  private collection(kind: 'tuple' | 'list' | 'set', closer: string, depth: number): Expression | undefined {
    const start = this.offset++;
    const items: Expression[] = [];
    while (!this.take(closer)) {
      if (items.length > 0 && !this.take(',')) return undefined;
      const item = this.literal(depth + 1);
      if (!item) return undefined;
      items.push(item);
    }
    return kind === 'tuple' && items.length < 2 ? items[0] : { kind, items, at: this.since(start) };
  }

  private atom(): Expression | undefined {
    const start = (ATOM.lastIndex = this.offset);
    if (!ATOM.test(this.text)) return undefined;
    this.offset = ATOM.lastIndex;
    return atomOf(this.text.slice(start, this.offset), this.since(start));
  }

  private skipBlanks(): void {
    while (this.text[this.offset] === ' ' || this.text[this.offset] === '\t') this.offset++;
  }

  private since(start: number): number {
    return packSpan({ start, end: this.offset });
  }
}

/** The expression that one token stands for. A string with an unknown escape has none. */
export function atomOf(word: string, at: number): Expression | undefined {
  if (word === 'true' || word === 'false') return { kind: 'bool', value: word === 'true', at };
  if (word[0] >= '0' && word[0] <= '9') return { kind: 'number', text: word, at };
  if (word[0] !== '"') return { kind: 'name', name: word, at };
  const value = unquote(word);
  return value === undefined ? undefined : { kind: 'string', value, at };
}
