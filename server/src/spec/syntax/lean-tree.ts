import {
  TextDocument,
  type AstNode,
  type CompositeCstNode,
  type CstNode,
  type GrammarAST,
  type LeafCstNode,
  type Mutable,
  type RootCstNode,
} from 'langium';
import type { Range } from 'vscode-languageserver';
import { memoized } from '../../support/maps.js';
import type { Token, TokenType } from './tokens.js';

const linesOf = memoized((root: RootCstNode) => TextDocument.create('', '', 0, root.fullText));

/** What the nodes of one statement share, so that it moves into another tree at once. */
interface Anchor {
  root: RootCstNode;
  /** How far the statement has moved since it was parsed. */
  shift: number;
}

abstract class LeanNode implements CstNode {
  container?: Composite;
  grammarSource?: GrammarAST.AbstractElement;
  length = 0;
  private start = 0;

  constructor(readonly anchor: Anchor) {}

  get root(): RootCstNode {
    return this.anchor.root;
  }

  get astNode(): AstNode {
    return this.container!.astNode;
  }

  get hidden(): boolean {
    return false;
  }

  get text(): string {
    return this.root.fullText.slice(this.offset, this.end);
  }

  get offset(): number {
    return this.start + this.anchor.shift;
  }

  get end(): number {
    return this.offset + this.length;
  }

  cover(offset: number, end: number): void {
    this.start = offset;
    this.length = end - offset;
  }

  get range(): Range {
    const lines = linesOf(this.root);
    return { start: lines.positionAt(this.offset), end: lines.positionAt(this.end) };
  }
}

class Leaf extends LeanNode implements LeafCstNode {
  constructor(
    anchor: Anchor,
    readonly tokenType: TokenType,
  ) {
    super(anchor);
  }
}

class Composite extends LeanNode implements CompositeCstNode {
  content: CstNode[] = [];
  /** None for a rule that returns a string. */
  made?: AstNode;

  override get astNode(): AstNode {
    return this.made ?? super.astNode;
  }
}

class Root extends Composite implements RootCstNode {
  constructor(readonly fullText: string) {
    super({ shift: 0 } as Anchor);
    this.anchor.root = this;
  }
}

function adoptChildren(parent: AstNode): AstNode {
  const adopt = (child: unknown, property: string, index?: number): void => {
    if (typeof child !== 'object') return;
    const node = child as Mutable<AstNode>;
    node.$container = parent;
    node.$containerProperty = property;
    node.$containerIndex = index;
  };
  for (const property in parent) {
    if (property[0] === '$') continue;
    const value: unknown = parent[property as keyof AstNode];
    if (Array.isArray(value)) value.forEach((child, index) => adopt(child, property, index));
    else adopt(value, property);
  }
  return parent;
}

/**
 * Builds the concrete tree that Langium's own builder would, from plain arrays and with ranges worked out on demand,
 * which takes far less time and memory. It also links each node of the abstract tree to its container.
 * It serves a lexer without hidden tokens.
 */
export class LeanTreeBuilder {
  private root = new Root('');
  private anchor = this.root.anchor;
  private opened: Composite[] = [];

  start(text: string): void {
    this.root = new Root(text);
    this.anchor = this.root.anchor;
    this.opened = [this.root];
  }

  open(feature?: GrammarAST.AbstractElement): void {
    this.opened.push(this.attach(new Composite(this.anchor), feature));
  }

  leaf({ tokenType, startOffset, image }: Token, feature?: GrammarAST.AbstractElement): void {
    this.attach(new Leaf(this.anchor, tokenType), feature).cover(startOffset, startOffset + image.length);
  }

  /** The parts that `build` makes can later be grafted, all together. */
  movable<Result>(build: () => Result): Result {
    const outer = this.anchor;
    this.anchor = { root: this.root, shift: 0 };
    try {
      return build();
    } finally {
      this.anchor = outer;
    }
  }

  /** Moves parts of an earlier tree into the innermost open node, so that they start at `offset`. */
  graft(parts: readonly CstNode[], offset: number): void {
    const { anchor } = parts[0] as LeanNode;
    anchor.shift += offset - parts[0].offset;
    anchor.root = this.root;
    for (const part of parts as LeanNode[]) this.attach(part, part.grammarSource);
  }

  /** Ends the innermost open node, for which its rule has made a node of the abstract tree, or else a string. */
  close(made: Mutable<AstNode> | undefined): void {
    const node = this.opened.pop()!;
    node.made = made && adoptChildren(made);
    if (made) made.$cstNode = node;
    const { content } = node;
    if (content.length === 0) return;
    // An array that grew by `push` has spare room, which would be most of the tree's memory.
    node.content = content.slice();
    node.cover(content[0].offset, content[content.length - 1].end);
  }

  private attach<Node extends LeanNode>(node: Node, feature: GrammarAST.AbstractElement | undefined): Node {
    const parent = this.opened[this.opened.length - 1];
    node.container = parent;
    node.grammarSource = feature;
    parent.content.push(node);
    return node;
  }
}
