import { entryOf } from '../support/maps.js';
import { CODES, type Severity } from './codes.js';
import type { Finding, Report } from './finding.js';
import type { SpecFile } from './spec-file.js';
import type { Span } from './syntax/span.js';

/** For each file and severity. More would only slow the editor down. */
const MOST_FINDINGS = 200;

export function severityOf({ code, severity }: Pick<Finding, 'code' | 'severity'>): Severity {
  return severity ?? CODES[code];
}

/** What one analysis has found, by file. */
export class Findings {
  private readonly byFile = new Map<SpecFile, Map<Severity, Map<string, Finding>>>();

  reporter(file: SpecFile): Report {
    const bySeverity = entryOf(this.byFile, file, () => new Map());
    return (code, span, message, details) => {
      const severity = severityOf({ code, ...details });
      const found = entryOf(bySeverity, severity, () => new Map());
      if (found.size < MOST_FINDINGS) found.set(`${span.start} ${message}`, { code, span, message, ...details });
    };
  }

  /** Whether an error starts within the span. Past the limit on findings, there may be one anywhere. */
  hasError(file: SpecFile, { start, end }: Span): boolean {
    const reported = this.byFile.get(file)?.get('error') ?? new Map<string, Finding>();
    const errors = [...file.findings.filter((finding) => severityOf(finding) === 'error'), ...reported.values()];
    return reported.size >= MOST_FINDINGS || errors.some(({ span }) => start <= span.start && span.start <= end);
  }

  /** In the order of the text. After a syntax error statements are missing, so that nothing else can be trusted. */
  of(file: SpecFile): Finding[] {
    const reported = file.hasSyntaxErrors ? [] : [...(this.byFile.get(file)?.values() ?? [])];
    return [...file.findings, ...reported.flatMap((found) => [...found.values()])].sort(
      (a, b) => a.span.start - b.span.start,
    );
  }
}
