import { basename, dirname, resolve } from 'node:path';
import { AstUtils, type AstNode } from 'langium';
import { reachable } from '../support/graph.js';
import { InputError } from '../support/input-error.js';
import { entryOf, memoized } from '../support/maps.js';
import type { Findings } from './findings.js';
import type { Import } from './generated/ast.js';
import { SPEC_LIMITS } from './limits.js';
import { removal } from './removal.js';
import type { SpecFile } from './spec-file.js';
import { spanOf } from './syntax/span.js';
import { textOf } from './syntax/strings.js';

/** A spec with all that it imports. */
export class ImportGraph {
  /** The root, and then the nearest first. */
  readonly files: readonly SpecFile[];
  readonly targets = new Map<Import, SpecFile>();
  private readonly byRoot: ReadonlyMap<AstNode, SpecFile>;

  /** The file itself, and all that it imports, directly or not. */
  readonly visibleFrom = memoized((file: SpecFile): ReadonlySet<SpecFile> =>
    reachable([file], ({ root }) => root.imports.flatMap((node) => this.targets.get(node) ?? [])),
  );

  /** `read` throws `InputError`. */
  constructor(
    readonly root: SpecFile,
    read: (path: string) => SpecFile,
    findings: Findings,
  ) {
    const found = new Map([[root.path, root]]);
    // Several paths may lead to one spec. It counts once, by the first of them.
    const distinct = new Map([[root.realPath, { file: root, depth: 0 }]]);
    for (const { file, depth } of distinct.values()) {
      const report = findings.reporter(file);
      for (const node of file.root.imports) {
        const path = resolve(dirname(file.path), textOf(node.path));
        const span = spanOf(node, 'path');
        if (!found.has(path) && depth >= SPEC_LIMITS.importDepth) {
          report('too-deep', span, `Imports may be ${SPEC_LIMITS.importDepth} files deep, and this one is deeper.`);
        } else if (!found.has(path) && found.size > SPEC_LIMITS.importedFiles) {
          report(
            'too-large',
            span,
            `A spec may import ${SPEC_LIMITS.importedFiles} files in all, and this is one more.`,
          );
        } else {
          try {
            const spelled = entryOf(found, path, () => read(path));
            const target = entryOf(distinct, spelled.realPath, () => ({ file: spelled, depth: depth + 1 }));
            this.targets.set(node, target.file);
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
            report('unreadable-file', span, error.message);
          }
        }
      }
    }
    this.files = [...distinct.values()].map(({ file }) => file);
    this.byRoot = new Map(this.files.map((file) => [file.root, file]));
    this.reportCycles(findings);
  }

  fileOf(node: AstNode): SpecFile {
    return this.byRoot.get(AstUtils.findRootNode(node))!;
  }

  /** Whether an import of the file, or of a file that it imports, could not be read in full. */
  hasGaps(file: SpecFile): boolean {
    return [...this.visibleFrom(file)].some(
      (visible) => visible.hasSyntaxErrors || visible.root.imports.some((node) => !this.targets.has(node)),
    );
  }

  private reportCycles(findings: Findings): void {
    const { root } = this;
    for (const node of root.root.imports) {
      const target = this.targets.get(node);
      if (!target || !this.visibleFrom(target).has(root)) continue;
      const message =
        target === root
          ? 'This file imports itself.'
          : `${basename(target.path)} imports this file in turn. Each is read once, and each sees the other's names.`;
      findings.reporter(root)('import-cycle', spanOf(node, 'path'), message, {
        fixes: [removal(node, 'Remove the import')],
      });
    }
  }
}
