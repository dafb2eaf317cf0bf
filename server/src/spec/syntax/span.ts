import { GrammarUtils, type AstNode } from 'langium';

/** A stretch of a spec's text, by offsets. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The span of a node, or of one of its properties. */
export function spanOf<T extends AstNode>(node: T, property?: keyof T & string): Span {
  const part = property === undefined ? undefined : GrammarUtils.findNodeForProperty(node.$cstNode, property);
  const { offset, end } = part ?? node.$cstNode ?? { offset: 0, end: 0 };
  return { start: offset, end };
}

/** A cursor at either end counts as inside. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** Above the longest spec, and small enough for two offsets to fit in a double. */
const OFFSETS = 2 ** 26;

/** A span as the one number that an expression's `at` holds. */
export function packSpan({ start, end }: Span): number {
  return start * OFFSETS + end;
}

export function unpackSpan(at: number): Span {
  return { start: Math.floor(at / OFFSETS), end: at % OFFSETS };
}
