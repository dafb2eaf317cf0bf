import { CstUtils } from 'langium';
import type { Edit } from '../finding.js';
import type { SpecFile } from '../spec-file.js';
import { CLOSERS, endOf, OPENERS } from '../syntax/tokens.js';
import { lexed } from './lexed.js';
import { endsStatement, isBlockBrace, isSpaced, pieceOf, spacedExample, type Piece } from './spacing.js';

interface Bracket {
  /** The indentation of the line that opens it. */
  readonly level: number;
  readonly opener: Piece;
  /** A block over several lines has one statement to a line. Examples may share one. */
  readonly stacked: boolean;
}

/**
 * Sets indentation and spaces, and changes nothing else. Line breaks stay where the author put them, as do comments.
 * `unit` is one step of indentation. A file with a syntax error is left as it is.
 */
export function formatEdits(file: SpecFile, unit: string): Edit[] {
  const root = file.root.$cstNode;
  if (file.hasSyntaxErrors || !root) return [];
  const layout = new Layout(file, unit);
  for (const leaf of CstUtils.flattenCst(root.root)) layout.place(pieceOf(leaf));
  return layout.finish();
}

class Layout {
  private readonly edits: Edit[] = [];
  private readonly open: Bracket[] = [];
  private readonly lineBreak: string;
  private previous?: Piece;
  private done = 0;
  private nextComment = 0;
  /** The indentation of the current line. */
  private level = 0;
  /** The current statement's `->` starts a line, so each `|` that does stands under its tip. */
  private underArrow = false;

  constructor(
    private readonly file: SpecFile,
    private readonly unit: string,
  ) {
    this.lineBreak = file.text.includes('\r\n') ? '\r\n' : '\n';
  }

  place(piece: Piece): void {
    const { previous } = this;
    const inner = this.innerLevel();
    const afterComment = this.placeComments(piece.start, inner);
    const closed = CLOSERS.has(piece.text) ? this.open.pop() : undefined;
    const tight = !afterComment && (closed !== undefined || OPENERS.has(previous?.text ?? ''));
    const breaks = Math.max(
      Math.min(this.breaksBefore(piece.start), tight ? 1 : 2),
      this.mustBreak(piece, closed) ? 1 : 0,
    );
    if (breaks > 0) {
      this.level = closed?.level ?? (piece.text === '{' && isBlockBrace(piece) ? inner - 1 : inner);
      this.underArrow ||= piece.text === '->';
      const padding = this.underArrow && piece.text === '|' ? ' ' : '';
      this.setGap(piece.start, this.lineBreak.repeat(breaks) + this.unit.repeat(this.level) + padding);
    } else {
      this.setGap(piece.start, afterComment || (previous && isSpaced(previous, piece)) ? ' ' : '');
    }
    if (piece.isPlainExample) this.setText(piece.start, piece.end, spacedExample(piece.text));
    if (OPENERS.has(piece.text)) this.open.push({ level: this.level, opener: piece, stacked: this.isStacked(piece) });
    if (endsStatement(piece)) this.underArrow = false;
    this.done = piece.end;
    this.previous = piece;
  }

  finish(): Edit[] {
    const { length } = this.file.text;
    this.placeComments(length, 0);
    this.setGap(length, this.lineBreak);
    return this.edits;
  }

  /** The indentation of a line that starts here. */
  private innerLevel(): number {
    const { previous } = this;
    const bracket = this.open.at(-1);
    const base = bracket ? bracket.level + 1 : 0;
    if (!previous || previous === bracket?.opener || endsStatement(previous)) return base;
    const holdsStatements = !bracket || isBlockBrace(bracket.opener);
    return holdsStatements || (bracket.opener.owner.$type === 'Match' && previous.text !== ',') ? base + 1 : base;
  }

  private isStacked(opener: Piece): boolean {
    const end = opener.owner.$cstNode?.end ?? opener.end;
    return isBlockBrace(opener) && this.file.text.slice(opener.end, end).includes('\n');
  }

  private mustBreak(piece: Piece, closed: Bracket | undefined): boolean {
    const { previous } = this;
    const bracket = this.open.at(-1);
    if (closed || !previous) return closed?.stacked ?? false;
    if (previous === bracket?.opener) return bracket.stacked;
    const oneToALine = !bracket || (bracket.stacked && bracket.opener.owner.$type !== 'Section');
    return oneToALine && endsStatement(previous) && piece.text !== ';';
  }

  /** Places the comments before an offset, and says whether there was one. One after code keeps its distance. */
  private placeComments(before: number, level: number): boolean {
    const { comments } = lexed(this.file);
    const first = this.nextComment;
    for (; comments[this.nextComment]?.startOffset < before; this.nextComment++) {
      const comment = comments[this.nextComment];
      const breaks = Math.min(this.breaksBefore(comment.startOffset), 2);
      const distance = this.file.text.slice(this.done, comment.startOffset) || ' ';
      this.setGap(comment.startOffset, breaks > 0 ? this.lineBreak.repeat(breaks) + this.unit.repeat(level) : distance);
      this.done = endOf(comment) - (comment.image.length - comment.image.trimEnd().length);
    }
    return this.nextComment > first;
  }

  private breaksBefore(offset: number): number {
    return this.file.text.slice(this.done, offset).match(/\r\n?|\n/g)?.length ?? 0;
  }

  /** Nothing comes before the first token. */
  private setGap(end: number, text: string): void {
    this.setText(this.done, end, this.done === 0 ? '' : text);
  }

  private setText(start: number, end: number, text: string): void {
    if (this.file.text.slice(start, end) !== text) this.edits.push({ span: { start, end }, text });
  }
}
