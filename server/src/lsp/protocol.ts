/** What the server adds to LSP. The VS Code client shares this file, so it imports nothing. */

/** For `workspace/executeCommand`. Each takes a `Target`, except that `newSpec` takes a folder's URI. */
export const COMMANDS = {
  run: 'dslsmith.run',
  cancel: 'dslsmith.cancel',
  openGrammar: 'dslsmith.openGrammar',
  showReport: 'dslsmith.showReport',
  newSpec: 'dslsmith.newSpec',
} as const;

/** A task of a spec, by its name or by a line in it. With neither, the spec's only task or the user's choice. */
export interface Target {
  readonly uri: string;
  readonly task?: string;
  /** Counts from 0. */
  readonly line?: number;
  /** The instance that a report opens at. */
  readonly instance?: string;
}

export interface InitializationOptions {
  /** The folder that keeps results between runs of the server. */
  readonly storage?: string;
  /** The client shows reports itself, through the three messages below. Without it they open in a browser. */
  readonly reportView?: boolean;
}

/** Server to client, with a `Target`. */
export const SHOW_REPORT = 'dslsmith/showReport';
/** Server to client: a report on show may be out of date. */
export const RESULTS_CHANGED = 'dslsmith/resultsChanged';
/** Client to server, with a `Target`. The reply is a `ReportPage`, or null if the task has no result. */
export const GET_REPORT = 'dslsmith/getReport';

export interface ReportPage {
  readonly html: string;
  /** The path that the page's links are relative to. */
  readonly folder: string;
}
