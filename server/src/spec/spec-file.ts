import { TextDocument } from 'langium';
import type { Position, Range } from 'vscode-languageserver';
import type { Finding } from './finding.js';
import type { Spec } from './generated/ast.js';
import type { SourcePlace } from './loaded-spec.js';
import type { ParsedSpec } from './syntax/parser.js';
import type { Span } from './syntax/span.js';

/** One version of one spec, parsed. */
export class SpecFile {
  readonly text: string;
  readonly root: Spec;
  /** What reading and parsing it found. */
  readonly findings: readonly Finding[];
  readonly hasSyntaxErrors: boolean;
  private readonly lines: TextDocument;

  constructor(
    readonly path: string,
    /** The same by whichever path the spec was reached. */
    readonly realPath: string,
    readonly parsed: ParsedSpec,
    fromReading: readonly Finding[] = [],
  ) {
    this.text = parsed.text;
    this.root = parsed.value;
    this.findings = [...fromReading, ...parsed.findings];
    this.hasSyntaxErrors = parsed.findings.length > 0;
    this.lines = TextDocument.create(path, '', 0, parsed.text);
  }

  offsetAt(position: Position): number {
    return this.lines.offsetAt(position);
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.lines.positionAt(start), end: this.lines.positionAt(end) };
  }

  placeOf(span: Span): SourcePlace {
    const { start, end } = this.rangeOf(span);
    return {
      file: this.path,
      line: start.line + 1,
      column: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    };
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** `line` counts from 1. */
  lineText(line: number): string {
    const range = { start: { line: line - 1, character: 0 }, end: { line, character: 0 } };
    return this.lines.getText(range).replace(/\r?\n?$/, '');
  }
}
