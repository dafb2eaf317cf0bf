import type { AstNode } from 'langium';
import type { BlockScope } from '../block-scope.js';
import type { Report } from '../finding.js';
import type { Findings } from '../findings.js';
import type { ImportGraph } from '../import-graph.js';
import { spanOf } from '../syntax/span.js';

/** What lowering and checking any block needs. */
export class Context {
  constructor(readonly graph: ImportGraph, readonly scope: BlockScope, readonly findings: Findings) {}

  reporter(node: AstNode): Report {
    return this.findings.reporter(this.graph.fileOf(node));
  }

  /** Whether no error has been found within it. */
  isSound(node: AstNode): boolean {
    return !this.findings.hasError(this.graph.fileOf(node), spanOf(node));
  }

  /** Whether it is in the spec itself. Imported blocks get errors, but no advice. */
  isOwn(node: AstNode): boolean {
    return this.graph.fileOf(node) === this.graph.root;
  }
}
