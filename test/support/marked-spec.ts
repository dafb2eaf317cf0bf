import { applyEdits } from '../../server/src/spec/finding.js';
import type { SpecFile } from '../../server/src/spec/spec-file.js';
import { standaloneSyntax } from '../../server/src/spec/syntax/syntax-module.js';
import { SpecWorkspace } from '../../server/src/spec/workspace.js';
import type { TextEdit } from 'vscode-languageserver';
import { projectFiles, SPEC_PATH } from './spec.js';

/** A language with two sorts, and instances for it, to put before the part of a spec that a test is about. */
export const BASE = `language L {
  input x: int;
  output bool;
  op big: bool = x > 3;
  op zero: int = 0;
  op less(a: int, b: int): bool = a < b;
  op and(a: bool, b: bool): bool = a && b;
  op not(a: bool): bool = !a;
}
instances Tasks for L {
  instance one { train { 5 => true; } test { 1 => false; } }
  instance two { train { 0 => false; } test { 9 => true; } }
}
`;

/** Analyzes a spec in which `‸` marks the cursor, or `«` and `»` a span. */
export function marked(source: string, files: Record<string, string | Uint8Array> = {}) {
  const text = source.replace(/[‸«»]/g, '');
  const offset = source.search(/[‸«]/);
  const span = { start: offset, end: source.includes('»') ? source.indexOf('»') - 1 : offset };
  const workspace = new SpecWorkspace(standaloneSyntax().Parser, projectFiles(text, files));
  const around = { workspace, folders: ['/project'], openPaths: [] };
  return { text, offset, span, workspace, around, analysis: workspace.analyze(SPEC_PATH) };
}

export function applyTextEdits(file: SpecFile, edits: readonly TextEdit[]): string {
  return applyEdits(
    file.text,
    edits.map(({ range, newText }) => ({ span: file.spanOf(range), text: newText })),
  );
}
