import { CodeActionKind, type CodeAction, type Range } from 'vscode-languageserver';
import type { Analysis } from '../analysis.js';
import { toDiagnostic } from '../editing/diagnostics.js';
import { uriOf } from '../paths.js';

/** The fixes of the findings that touch the range. */
export function quickFixes(analysis: Analysis, range: Range): CodeAction[] {
  const file = analysis.root;
  const { start, end } = file.spanOf(range);
  const lineBreak = file.text.includes('\r\n') ? '\r\n' : '\n';
  const touched = analysis.findingsIn(file).filter(({ span }) => span.start <= end && start <= span.end);
  return touched.flatMap((finding) =>
    (finding.fixes ?? []).map(({ title, edits }, index): CodeAction => {
      const changes = edits.map(({ span, text }) => ({
        range: file.rangeOf(span),
        newText: text.replace(/\r?\n/g, lineBreak),
      }));
      return {
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(finding, file)],
        isPreferred: index === 0,
        edit: { changes: { [uriOf(file.path).toString()]: changes } },
      };
    }),
  );
}
