import {
  DiagnosticSeverity,
  DiagnosticTag,
  Range,
  type Diagnostic,
  type DiagnosticRelatedInformation,
} from 'vscode-languageserver';
import { entryOf } from '../../support/maps.js';
import type { Analysis } from '../analysis.js';
import type { Code } from '../codes.js';
import type { Finding } from '../finding.js';
import { severityOf } from '../findings.js';
import { uriOf } from '../paths.js';
import type { SpecFile } from '../spec-file.js';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};
/** Editors fade these out. */
const UNNECESSARY: readonly Code[] = ['useless-rule', 'unreachable', 'test-in-training'];
/** For each `from` line. */
const MOST_IN_DATA = 100;
/** Clients take a character past the end of a line for its end. */
const END_OF_LINE = 2 ** 31 - 1;

export function toDiagnostic(finding: Finding, file: SpecFile): Diagnostic {
  const { code, span, message, related = [], elsewhere } = finding;
  const relatedInformation: DiagnosticRelatedInformation[] = related.map((other) => ({
    location: { uri: uriOf(file.path).toString(), range: file.rangeOf(other.span) },
    message: other.message,
  }));
  if (elsewhere?.file !== undefined) {
    const position = { line: (elsewhere.line ?? 1) - 1, character: (elsewhere.column ?? 1) - 1 };
    const location = { uri: uriOf(elsewhere.file).toString(), range: Range.create(position, position) };
    relatedInformation.push({ location, message: 'It is here.' });
  }
  return {
    range: file.rangeOf(span),
    severity: SEVERITIES[severityOf(finding)],
    code,
    source: 'dslsmith',
    message,
    ...(UNNECESSARY.includes(code) && { tags: [DiagnosticTag.Unnecessary] }),
    ...(relatedInformation.length > 0 && { relatedInformation }),
  };
}

/** The faults in the data that a spec and its imports read, by file, each marked from its place to the end of that line. */
export function dataDiagnostics(analysis: Analysis): Map<string, Diagnostic[]> {
  const byFile = new Map<string, Diagnostic[]>();
  for (const { loaded } of analysis.data.values()) {
    for (const { code, message, place } of [...loaded.errors, ...loaded.warnings].slice(0, MOST_IN_DATA)) {
      const { file, line = 1, column = 1 } = place;
      if (file === undefined) continue;
      const range = Range.create(line - 1, column - 1, line - 1, END_OF_LINE);
      const severity = SEVERITIES[severityOf({ code })];
      entryOf(byFile, file, () => []).push({ range, severity, code, source: 'dslsmith', message });
    }
  }
  return byFile;
}
