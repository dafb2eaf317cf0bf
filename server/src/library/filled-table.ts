import { writeTable, type Answers } from '../formats/fill/write-table.js';
import type { LearnedResult } from '../run/run-learning.js';
import { InputError } from '../support/input-error.js';
import { listLines } from '../support/wording.js';
import { spelledOut } from './apply-learned.js';
import type { Diagnostic } from './diagnostic.js';
import type { LearningPlan } from './plan-learning.js';

/** A data file with its blank cells filled in. */
export interface FilledTable {
  /** The file that was read. It is not changed. */
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly warnings: readonly Diagnostic[];
}

/** Absent if no expression was found for it. `results` are those of the plan's problems. Throws `InputError`. */
export function filledTable(
  plan: LearningPlan,
  results: readonly (LearnedResult | undefined)[],
  file: string,
): FilledTable | undefined {
  const answers = plan.problems.flatMap((planned, index): Answers[] => {
    const { verdict, filled } = results[index] ?? {};
    return planned.file === file && verdict === 'found'
      ? [{ blanks: planned.blanks!, filled: filled!.map(spelledOut) }]
      : [];
  });
  if (answers.length === 0) return undefined;
  try {
    const { bytes, guarded } = writeTable(plan.tables.get(file)!, answers);
    const message =
      'An apostrophe was put before each output that a spreadsheet would take for a formula: ' +
      `${listLines(guarded)}.`;
    const warning = { file, line: guarded[0], severity: 'warning', code: 'data-warning', message } as const;
    return { file, bytes, warnings: guarded.length > 0 ? [warning] : [] };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { file }) : error;
  }
}
