import type { Instance, LanguageDefinition } from '../languages/language.js';
import type { Order } from '../learner/outcome.js';
import type { Place } from '../support/input-error.js';
import type { Json } from '../support/json.js';
import type { Job, Progress } from '../synthesis/host.js';
import type { Problem } from '../synthesis/problem.js';
import type { Dsl } from '../trees/grammar.js';
import type { Limits } from './limits.js';

/** Learning one expression from all of an instance's examples. */
export interface LearningProblem {
  readonly kind: 'learn';
  readonly language: LanguageDefinition;
  readonly instance: Instance;
  /** Without one: the grammar that the instance's file brings, or else the base DSL. */
  readonly dsl?: Dsl;
  readonly order: Order;
  /** Inputs without an output, as an example would hold them. The result then fills them in. */
  readonly blanks?: readonly Json[];
}

/** What a thread is started with. A run has one leading thread, which may start threads for its jobs. */
export type Assignment =
  | { readonly role: 'lead'; readonly problem: Problem | LearningProblem; readonly limits: Limits }
  | { readonly role: 'jobs'; readonly problem: Problem; readonly limits: Limits }
  /** It is sent the assignments of a leading thread, one after another. */
  | { readonly role: 'standby'; readonly limits: Limits };

/** An error as plain data, since its class does not survive the trip between threads. */
export type Failure =
  | { readonly cause: 'input'; readonly message: string; readonly place: Place }
  | { readonly cause: 'memory' }
  | { readonly cause: 'crash'; readonly message: string };

export type Reply<T> =
  { readonly type: 'done'; readonly value: T } | { readonly type: 'failed'; readonly failure: Failure };

/** From the leading thread to whoever started the run. A reply is the last message. */
export type LeadMessage<T> =
  | { readonly type: 'progress'; readonly progress: Progress }
  | { readonly type: 'checkpoint'; readonly value: T }
  | Reply<T>;

/** To a job thread, which sends one `Reply` for each. */
export interface JobMessage {
  readonly job: Job;
}
