import { dirname, relative } from 'node:path';
import { groupBy } from '../support/maps.js';
import type { Findings } from './findings.js';
import type * as ast from './generated/ast.js';
import type { ImportGraph } from './import-graph.js';
import type { SpecFile } from './spec-file.js';
import { spanOf } from './syntax/span.js';
import { reportUnknown } from './unknown-name.js';
import { cite, listWith } from '../support/wording.js';

export type BlockKind = ast.Block['$type'];
type BlockOf<Kind extends BlockKind> = Extract<ast.Block, { $type: Kind }>;

export const BLOCK_NOUNS: Readonly<Record<BlockKind, string>> = {
  LanguageBlock: 'language',
  InstancesBlock: 'set of instances',
  DslBlock: 'DSL',
  MetaBlock: 'meta-grammar',
  TaskBlock: 'task',
};

/**
 * The names of top-level blocks. Each kind of block has names of its own. A file sees the blocks of all that it
 * imports, directly or not, and a block hides those of its name in the files that its own file imports.
 */
export class BlockScope {
  private readonly byName: ReadonlyMap<string, ast.Block[]>;

  constructor(
    private readonly graph: ImportGraph,
    private readonly findings: Findings,
  ) {
    const keyOf = (block: ast.Block): string => `${block.$type} ${block.name.text}`;
    const firsts = graph.files.flatMap((file) =>
      [...groupBy(file.root.blocks, keyOf).values()].map(([first, ...others]) => {
        for (const { $type, name } of others) {
          findings.reporter(file)(
            'duplicate-name',
            spanOf(name),
            `This file already has a ${BLOCK_NOUNS[$type]} named ${cite(name.text)}.`,
            { related: [{ span: spanOf(first.name), message: 'The first one.' }] },
          );
        }
        return first;
      }),
    );
    this.byName = groupBy(firsts, keyOf);
  }

  /** The blocks that a file can name, the nearest first. */
  visible<Kind extends BlockKind>(kind: Kind, file: SpecFile): BlockOf<Kind>[] {
    const blocks = [...this.graph.visibleFrom(file)].flatMap(({ root }) =>
      root.blocks.filter(({ $type }) => $type === kind),
    );
    return [...groupBy(blocks, ({ name }) => name.text).values()].map(([nearest]) => nearest as BlockOf<Kind>);
  }

  /** The block that a name stands for. It reports nothing. */
  find<Kind extends BlockKind>(kind: Kind, name: ast.Name): BlockOf<Kind> | undefined {
    return this.candidates(kind, name)[0];
  }

  /** As `find`, and reports a name that stands for no block, or for several. */
  resolve<Kind extends BlockKind>(kind: Kind, name: ast.Name): BlockOf<Kind> | undefined {
    const candidates = this.candidates(kind, name);
    if (candidates.length === 1) return candidates[0];
    const file = this.graph.fileOf(name);
    const report = this.findings.reporter(file);
    const noun = BLOCK_NOUNS[kind];
    if (candidates.length > 1) {
      const files = listWith(
        'and',
        candidates.map((block) => relative(dirname(file.path), this.graph.fileOf(block).path)),
      );
      report(
        'ambiguous-name',
        spanOf(name),
        `${files} each have a ${noun} named ${cite(name.text)}. Rename one of them.`,
      );
    } else if (!this.graph.hasGaps(file)) {
      const other = (Object.keys(BLOCK_NOUNS) as BlockKind[]).find((each) => this.find(each, name));
      const message = other
        ? `${cite(name.text)} is a ${BLOCK_NOUNS[other]}, but a ${noun} is needed here.`
        : `There is no ${noun} named ${cite(name.text)}.`;
      reportUnknown(report, { name: name.text, span: spanOf(name), message, known: this.namesOf(kind, file) });
    }
    return undefined;
  }

  private *namesOf(kind: BlockKind, file: SpecFile): Generator<string> {
    for (const { root } of this.graph.visibleFrom(file)) {
      for (const { $type, name } of root.blocks) if ($type === kind) yield name.text;
    }
  }

  private candidates<Kind extends BlockKind>(kind: Kind, name: ast.Name): BlockOf<Kind>[] {
    const { graph } = this;
    const from = graph.fileOf(name);
    const sees = (file: SpecFile, block: ast.Block): boolean => graph.visibleFrom(file).has(graph.fileOf(block));
    const named = (this.byName.get(`${kind} ${name.text}`) ?? []).filter((block) =>
      sees(from, block),
    ) as BlockOf<Kind>[];
    const own = named.filter((block) => graph.fileOf(block) === from);
    if (own.length > 0) return own;
    const hides = (a: ast.Block, b: ast.Block): boolean => sees(graph.fileOf(a), b) && !sees(graph.fileOf(b), a);
    return named.filter((block) => !named.some((other) => hides(other, block)));
  }
}
