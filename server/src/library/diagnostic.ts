import { InputError, type Place } from '../support/input-error.js';

/** A finding about a spec or a data file. Lines and columns count from 1, and the end is exclusive. */
export interface Diagnostic extends Place {
  readonly severity: 'error' | 'warning' | 'info';
  readonly code: string;
  readonly message: string;
  readonly endLine?: number;
  readonly endColumn?: number;
  /** The text of `line`. */
  readonly sourceLine?: string;
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

/** A spec or a data file has errors. The message and the place are those of the first. */
export class InvalidFileError extends InputError {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    const { message, file, line, column } = diagnostics.find(isError) ?? diagnostics[0];
    super(message, { file, line, column });
    this.name = 'InvalidFileError';
  }
}
