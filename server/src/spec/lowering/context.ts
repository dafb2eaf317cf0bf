import type { AstNode } from 'langium';
import { plural } from '../../support/plural.js';
import type { BlockScope } from '../block-scope.js';
import type { Report } from '../finding.js';
import type { Findings } from '../findings.js';
import type { ImportGraph } from '../import-graph.js';
import { SPEC_LIMITS } from '../limits.js';
import { spanOf } from '../syntax/span.js';

/** What lowering and checking any block needs. */
export class Context {
  private expanded = 0;

  constructor(
    readonly graph: ImportGraph,
    readonly scope: BlockScope,
    readonly findings: Findings,
  ) {}

  reporter(node: AstNode): Report {
    return this.findings.reporter(this.graph.fileOf(node));
  }

  /** Whether no error has been found within it. */
  isSound(node: AstNode): boolean {
    return !this.findings.hasError(this.graph.fileOf(node), spanOf(node));
  }

  /** Once this holds, the spec has an error, and nothing more should be spelled out. */
  get isExhausted(): boolean {
    return this.expanded > SPEC_LIMITS.expansion;
  }

  /** Counts what a node came to when it was spelled out, and reports the one that passes the limit. */
  countExpansion(parts: number, node: AstNode): void {
    this.expanded += parts;
    if (!this.isExhausted) return;
    const message =
      `Spelled out, the ranges in a spec's examples and its meta-grammars may have ` +
      `${plural(SPEC_LIMITS.expansion, 'part')} in all. This one passes that limit.`;
    this.reporter(node)('too-large', spanOf(node), message);
  }

  /** Whether it is in the spec itself. Imported blocks get errors, but no advice. */
  isOwn(node: AstNode): boolean {
    return this.graph.fileOf(node) === this.graph.root;
  }
}
