import type { Interruption } from '../../support/budget.js';
import type { JobKind, JobOutput } from '../jobs.js';
import type { Confirmed } from '../ranking.js';
import type { SynthesisResult } from '../result.js';
import type { Setting } from '../setting.js';

/** One way to look for a DSL. `searches.ts` lists them all, and the scheduler gives them turns. */
export interface Search {
  /**
   * A `complete` search can prove. It goes first, and then gets a share of the steps that the others spend.
   * An `anytime` search never ends by itself. It gets several turns at once, until the best DSL stalls.
   * A `terminating` search gets one turn after another until it declines, and each candidate replaces the one before.
   */
  readonly role: 'complete' | 'anytime' | 'terminating';
  /** The kinds of job that it starts, so that every thread can run them. */
  readonly jobs: readonly JobKind<never, unknown>[];
  appliesTo(setting: Setting): boolean;
  /** Called once for the task, and once for each fold. */
  begin(context: SearchContext): Searcher;
}

export interface SearchContext {
  readonly setting: Setting;
  /** 1, or more if the task's timeout asks for more than usual. */
  readonly effort: number;
  /** Starts a job on the setting's instances, on any thread. */
  start<Input, Output>(kind: JobKind<Input, Output>, input: Input): Promise<JobOutput<Output>>;
}

export interface Searcher {
  /** Starts about `steps` of work, or declines. It is asked again whenever a turn has ended. */
  turn(steps: number, situation: Situation): Turn | undefined;
}

/** What the turns that have ended achieved together. */
export interface Situation {
  /** The DSL that would be the result now. */
  readonly best?: Confirmed;
  /** The smallest DSL that solves the most, if it meets `require`. */
  readonly incumbent?: Confirmed;
  /** The steps of all but the complete searches. */
  readonly spent: number;
  readonly stalled: boolean;
}

export interface Turn {
  /** Waits for the work. A searcher changes its state only here and in `turn`, which are called in a fixed order. */
  end(): Promise<Report>;
  /** Whether a refutation is already waiting. That settles the result, so it may be taken out of order. */
  hasRefuted?(): boolean;
}

export interface Report {
  readonly spent: number;
  readonly candidate?: Confirmed;
  /** A bound: what was proved on the way, in sentences. */
  readonly ruledOut?: readonly string[];
  /** Proved: nothing beats `candidate` or the turn's incumbent. With neither, no DSL will do. */
  readonly refuted?: boolean;
  /** More fields for the result, for as long as `candidate` is the best. `notes` are added to the others. */
  readonly fields?: Partial<SynthesisResult>;
  /** What interrupted a job. */
  readonly stopped?: Interruption;
}
