import { InvalidFileError, isError, type Diagnostic } from '../library/diagnostic.js';
import { RunCrashed } from '../run/failure.js';
import { InputError } from '../support/input-error.js';
import { plural } from '../support/plural.js';
import { EXIT, type ExitStatus } from './exit-status.js';
import { shownPath } from './shown-path.js';
import { widthOf } from './table.js';
import { printJson, printLines, styled, type Line } from './terminal.js';

const SEVERITY_STYLES = { error: 'red', warning: 'yellow', info: 'dim' } as const;
/** Of a long source line, only this much on each side of the place is shown. */
const CONTEXT = 100;
/** A command that is about something else prints no more diagnostics than this. */
const MOST_IN_PASSING = 10;

export function withShownPaths(diagnostics: readonly Diagnostic[], given: readonly string[]): Diagnostic[] {
  return diagnostics.map((each) => ({ ...each, file: each.file && shownPath(each.file, given) }));
}

function headLine({ file, line, column, severity, message }: Diagnostic): Line {
  const place = file ? [file, line, line && (column ?? 1)].filter(Boolean).join(':') : 'dslsmith';
  return [styled('bold', `${place}:`), ' ', styled(SEVERITY_STYLES[severity], `${severity}:`), ` ${message}`];
}

function sourceLines({ sourceLine, line, column = 1, endLine, endColumn = column, severity }: Diagnostic): Line[] {
  if (!sourceLine?.trim()) return [];
  const text = sourceLine.replaceAll('\t', ' ');
  const [from, start, to] = [Math.max(0, column - 1 - CONTEXT), column - 1, column - 1 + CONTEXT];
  const before = `  ${from > 0 ? '…' : ''}${text.slice(from, start)}`;
  const marked = text.slice(start, Math.min(to, endLine === line ? endColumn - 1 : to));
  return [
    [before, text.slice(start, to), text.length > to ? '…' : ''],
    [' '.repeat(widthOf(before)), styled(SEVERITY_STYLES[severity], '^'.repeat(Math.max(1, widthOf(marked))))],
  ];
}

export function showDiagnostic(diagnostic: Diagnostic): Line[] {
  return [headLine(diagnostic), ...sourceLines(diagnostic)];
}

/** On standard error: the errors, or else the warnings. */
export function printInPassing(diagnostics: readonly Diagnostic[]): void {
  const failed = diagnostics.some(isError);
  const relevant = diagnostics.filter(({ severity }) => severity === (failed ? 'error' : 'warning'));
  const lines = relevant.slice(0, MOST_IN_PASSING).flatMap(failed ? showDiagnostic : (each) => [headLine(each)]);
  const more = relevant.length - MOST_IN_PASSING;
  if (more > 0) lines.push([`... and ${plural(more, failed ? 'more error' : 'more warning')}. --json lists them all.`]);
  printLines(process.stderr, lines);
}

export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof InvalidFileError) return error.diagnostics;
  if (error instanceof InputError) {
    const { file, line, column } = error.place;
    return [{ file, line, column, severity: 'error', code: 'bad-input', message: error.message }];
  }
  const detail = error instanceof Error ? error.message : String(error);
  const { message } = error instanceof RunCrashed ? error : new RunCrashed(detail.split('\n')[0]);
  return [{ severity: 'error', code: 'crash', message }];
}

/** A crash says nothing about the input, so its verdict is unknown. */
export function statusOf(error: unknown): ExitStatus {
  return error instanceof InputError ? EXIT.badInput : EXIT.unknown;
}

/** Reports an error that ends the whole command. */
export function printFailure(error: unknown, json: boolean, given: readonly string[]): ExitStatus {
  const diagnostics = withShownPaths(diagnosticsOf(error), given);
  printInPassing(diagnostics);
  if (json) printJson({ results: [], diagnostics });
  return statusOf(error);
}
