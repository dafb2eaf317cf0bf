import type { DocumentValidator, LangiumDocument } from 'langium';
import {
  DiagnosticSeverity,
  DiagnosticTag,
  Range,
  type Diagnostic,
  type DiagnosticRelatedInformation,
} from 'vscode-languageserver';
import type { Analysis } from '../analysis.js';
import type { Code } from '../codes.js';
import type { Finding } from '../finding.js';
import { severityOf } from '../findings.js';
import { pathOf, uriOf } from '../paths.js';
import type { SpecFile } from '../spec-file.js';
import type { SpecWorkspace } from '../workspace.js';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};
/** Editors fade these out. */
const UNNECESSARY: readonly Code[] = ['useless-rule', 'unreachable', 'test-in-training'];

/** Gives the editor the diagnostics that the command prints. */
export class SpecValidator implements DocumentValidator {
  private readonly published = new WeakMap<LangiumDocument, Analysis>();

  constructor(private readonly workspace: SpecWorkspace) {}

  async validateDocument(document: LangiumDocument): Promise<Diagnostic[]> {
    const path = pathOf(document.uri);
    // It may have been closed while it waited for its turn.
    if (!this.workspace.isOpen(path)) return [];
    const file = this.workspace.read(path);
    // While a statement is being typed, its syntax error is all there is to show, so it need not wait for the rest.
    if (file.hasSyntaxErrors) {
      this.published.delete(document);
      return file.findings.map((finding) => toDiagnostic(finding, file));
    }
    const analysis = this.workspace.analyze(path);
    this.published.set(document, analysis);
    return analysis.findingsIn(analysis.root).map((finding) => toDiagnostic(finding, analysis.root));
  }

  isStale(document: LangiumDocument): boolean {
    const analysis = this.published.get(document);
    return analysis !== undefined && this.workspace.isStale(analysis);
  }
}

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
