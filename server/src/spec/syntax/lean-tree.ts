import {
  AbstractCstNode,
  RootCstNodeImpl,
  TextDocument,
  type AstNode,
  type CompositeCstNode,
  type CstNode,
  type CstNodeBuilder,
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

abstract class LeanNode extends AbstractCstNode {
  length = 0;
  private start = 0;

  constructor(readonly anchor: Anchor) {
    super();
  }

  // @ts-expect-error Langium declares a property, but never sets it on a node that it did not build.
  override get root(): RootCstNode {
    return this.anchor.root;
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
 * It serves a grammar without actions, and a lexer without hidden tokens.
 */
export class LeanTreeBuilder implements Pick<CstNodeBuilder, 'buildRootNode' | 'buildCompositeNode' | 'buildLeafNode'> {
  private root = new RootCstNodeImpl();
  private anchor: Anchor = { root: this.root, shift: 0 };
  private open: (Composite | RootCstNodeImpl)[] = [];

  buildRootNode(text: string): RootCstNode {
    this.root = new RootCstNodeImpl(text);
    this.root.root = this.root;
    this.anchor = { root: this.root, shift: 0 };
    this.open = [this.root];
    return this.root;
  }

  buildCompositeNode(feature?: GrammarAST.AbstractElement): CompositeCstNode {
    const node = this.attach(new Composite(this.anchor), feature);
    this.open.push(node);
    return node;
  }

  buildLeafNode({ tokenType, startOffset, image }: Token, feature?: GrammarAST.AbstractElement): LeafCstNode {
    const node = this.attach(new Leaf(this.anchor, tokenType), feature);
    node.cover(startOffset, startOffset + image.length);
    return node;
  }

  addHiddenNodes(): void {}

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

  /** Ends the innermost open node. `item` is what its rule made: a node of the abstract tree, or a string's holder. */
  construct(item: { $type: string | symbol; $cstNode?: CstNode }): void {
    const node = this.open.pop() ?? this.root;
    if (typeof item.$type === 'string') node.astNode = adoptChildren(item as AstNode);
    item.$cstNode = node;
    if (!(node instanceof Composite)) return;
    const { content } = node;
    if (content.length === 0) return void node.container?.content.pop();
    // An array that grew by `push` has spare room, which would be most of the tree's memory.
    node.content = content.slice();
    node.cover(content[0].offset, content[content.length - 1].end);
  }

  private attach<Node extends LeanNode>(node: Node, feature: GrammarAST.AbstractElement | undefined): Node {
    const parent = this.open[this.open.length - 1];
    node.container = parent;
    node.grammarSource = feature;
    parent.content.push(node);
    return node;
  }
}
