/** What the server adds to LSP. The VS Code client shares this file, so it imports nothing. */

/** For `workspace/executeCommand`. Each takes a `Target`, unless it says otherwise. */
export const COMMANDS = {
  run: 'dslsmith.run',
  cancel: 'dslsmith.cancel',
  score: 'dslsmith.score',
  openGrammar: 'dslsmith.openGrammar',
  showReport: 'dslsmith.showReport',
  /** Takes a folder's URI, and then perhaps `NewSpecOptions`. */
  newSpec: 'dslsmith.newSpec',
  /** Takes a `LearnTarget`. */
  learn: 'dslsmith.learn',
  /** Takes an `ExportTarget`. */
  export: 'dslsmith.export',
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

/** A DSL of a spec. Without a name, the spec's only DSL or the user's choice. */
export interface DslTarget {
  readonly uri: string;
  readonly dsl?: string;
}

export interface LearnTarget extends DslTarget {
  /** The URIs of data files, or of folders of them. */
  readonly data?: readonly string[];
}

export interface ExportTarget extends DslTarget {
  /** Without it, the user is asked. */
  readonly format?: string;
}

export interface NewSpecOptions {
  /** How many examples of each instance are for training. */
  readonly train?: number;
}

export interface InitializationOptions {
  /** The folder that keeps results between runs of the server. */
  readonly storage?: string;
  /** The client shows pages itself, and takes the notifications below. Without it pages open in a browser. */
  readonly reportView?: boolean;
}

/** Server to client, with a `Target`. */
export const SHOW_REPORT = 'dslsmith/showReport';
/** Server to client, with a `Page` that never changes. */
export const SHOW_PAGE = 'dslsmith/showPage';
/** Server to client: a report on show may be out of date. */
export const RESULTS_CHANGED = 'dslsmith/resultsChanged';
/** Server to client, with a `RunEvent`. */
export const RUN_CHANGED = 'dslsmith/runChanged';
/** Client to server, with a `Target`. The reply is a `Page`, or null if the task has no result. */
export const GET_REPORT = 'dslsmith/getReport';
/** Client to server, with the `uri` of a spec that need not be open. The reply is an `Outline`. */
export const GET_OUTLINE = 'dslsmith/getOutline';
/** Client to server, with a `Trial`. The reply is a `TrialAnswer`, or null if a later trial has dropped it. */
export const TRY_EXAMPLES = 'dslsmith/tryExamples';
/** Client to server. Saves a copy of each table that the last page of **Learn from data** has filled in. */
export const SAVE_FILLED = 'dslsmith/saveFilled';

export interface Page {
  readonly title: string;
  readonly html: string;
  /** The path that the page's links are relative to. */
  readonly folder: string;
}

export interface RunEnd {
  /** `undecided` is neither success nor an error. */
  readonly outcome: 'passed' | 'failed' | 'undecided' | 'cancelled' | 'crashed';
  /** The verdict and the score, on one line. */
  readonly summary: string;
  readonly seconds: number;
}

export interface RunEvent {
  readonly uri: string;
  readonly task: string;
  /** Absent when the run starts. */
  readonly end?: RunEnd;
}

export interface OutlineTask {
  readonly name: string;
  readonly kind: 'synthesize' | 'check';
  /** Of the whole task. Both count from 0. */
  readonly line: number;
  readonly endLine: number;
  /** It has a result that no longer holds. That is looked into only while the spec is open. */
  readonly stale: boolean;
}

export interface Outline {
  readonly tasks: readonly OutlineTask[];
  readonly dsls: readonly string[];
}

/** Examples typed into the report of a task. */
export interface Trial {
  readonly uri: string;
  readonly task: string;
  readonly text: string;
  readonly grammar: 'dsl' | 'base';
  /** It asks for what is known within the blink of an eye. */
  readonly hurried?: boolean;
}

export interface TrialAnswer {
  /** For the Try it box. */
  readonly html: string;
  /** A trial that is not hurried may tell more. */
  readonly partial: boolean;
}
