import type { Example } from '../languages/language.js';
import type { Place } from '../support/input-error.js';
import type { Json } from '../support/json.js';

/** One instance as its file gives it, before it is split into training and test. */
export interface Sample {
  /** Absent if the instance is named after the file. */
  readonly name?: string;
  /** In the file's order, each with its line. */
  readonly examples: readonly (Example & { readonly line: number })[];
  readonly context?: Json;
  /** The intended expression, if the file names one. */
  readonly target?: string;
  /** Only if they were asked for. */
  readonly blanks?: Blanks;
}

/** The text that a value replaces, within one line. Lines and columns count from 1. */
export interface Slot {
  readonly line: number;
  readonly column: number;
  readonly length: number;
  /** What must come before the value: the separators or the key that the row lacks. */
  readonly lead: string;
}

/** The rows of a table that have inputs and no output. */
export interface Blanks {
  readonly rows: readonly { readonly input: Json; readonly line: number; readonly slot: Slot }[];
  /** Absent for JSON. */
  readonly separator?: string;
  readonly quotesAll?: boolean;
  /** An output as the other rows would write it, before any quoting. */
  spell(output: Json): string;
}

export interface DataWarning {
  readonly message: string;
  readonly place: Place;
  /** It says that whole tasks were left out. */
  readonly isOmission?: boolean;
}

/** What a reader makes of a file's text. A broken file of the reader's own kind throws `InputError` instead. */
export type DataFile =
  | { readonly kind: 'samples'; readonly samples: readonly Sample[]; readonly warnings: readonly DataWarning[] }
  /** Not a task of this kind, such as a licence. It is named and passed over. */
  | { readonly kind: 'other'; readonly reason: string };
