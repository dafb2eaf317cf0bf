/** What a benchmark section is given. */
export interface BenchOptions {
  /** The folder that holds `ltl-finite/`, `sygus-strings/` and the other public data sets. */
  readonly data: string;
  /** The bundled command, for sections that measure whole runs. */
  readonly command: string;
  /** The folder that holds the executables `bolt` and `paresy`. */
  readonly peers?: string;
  /** The bundled command of an earlier release, to compare with. */
  readonly release?: string;
  /** An empty folder for this section's files. It is removed afterwards. */
  readonly scratch: string;
}

/** Measured figures, printed as one Markdown table. */
export interface Table {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
  /** Ratios and totals, as sentences under the table. */
  readonly summary?: readonly string[];
}

/** One comparison, with both sides measured in the same run. */
export type Section = (options: BenchOptions) => Promise<Table[]>;

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function percentile(times: readonly number[], share: number): number {
  return Math.round(times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1]);
}
