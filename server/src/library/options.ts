import type { Order } from '../learner/outcome.js';
import { InputError } from '../support/input-error.js';
import type { Progress } from '../synthesis/host.js';

export interface Limits {
  /** In seconds, for each task or instance. The default is the task's own `timeout`, or 60. */
  readonly timeout?: number;
  /** In megabytes: how much the process may grow during the run. The default is 2,048. */
  readonly memory?: number;
  /** Aborting ends the run within a second. The promise still resolves, with the best answer so far. */
  readonly signal?: AbortSignal;
}

export interface CheckOptions extends Limits {
  /** It may be left out if the spec has only one task of this kind. */
  readonly task?: string;
  /** How many threads may work at once. The default is one for each core. */
  readonly workers?: number;
  /** Also score the fresh holdout with other numbers of training examples. */
  readonly curve?: boolean;
  readonly onProgress?: (progress: Progress) => void;
}

export interface SynthesisRequests {
  /** List this many smallest DSLs. */
  readonly solutions?: number;
  /** Build a meta-grammar whose DSLs are exactly the solutions. */
  readonly solutionSet?: boolean;
  /** Cross-validate over this many folds of the instances. */
  readonly folds?: number;
}

export interface SynthesizeOptions extends CheckOptions, SynthesisRequests {
  /** The folder for generated files. Without it, none is written. */
  readonly out?: string;
}

export interface LearningChoices {
  /** It may be left out if the spec has at most one DSL. */
  readonly dsl?: string;
  /** Take the language, the order and any DSL from this task. */
  readonly task?: string;
  /** The default is the order of the first task that uses the DSL. */
  readonly order?: Order;
  /** The column of a table that names the instance. */
  readonly by?: string;
  /** Learn from the rows of a table that have an output, and fill in the others. */
  readonly fill?: boolean;
}

export interface LearnOptions extends LearningChoices, Limits {}

export interface ExportOptions {
  /** It may be left out if the spec has only one DSL. */
  readonly dsl?: string;
  /** An instance of the spec, or a data file. For SyGuS, a whole problem is then written. */
  readonly instance?: string;
}

export const ORDERS: readonly Order[] = ['depth', 'size'];

/** The least value of each option that is a whole number. */
export const LEAST = { memory: 1, workers: 1, solutions: 1, folds: 2 } as const;

export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw new InputError(`The ${name} must be one of ${choices.join(', ')}.`);
}

/** Throws `InputError` for a value that is out of range. */
export function checkValues(options: SynthesizeOptions & LearnOptions): void {
  checkChoice('order', options.order ?? ORDERS[0], ORDERS);
  if (options.timeout !== undefined && !(Number.isFinite(options.timeout) && options.timeout > 0)) {
    throw new InputError('The option timeout must be a number of seconds above 0.');
  }
  for (const [name, least] of Object.entries(LEAST)) {
    const value = options[name as keyof typeof LEAST];
    if (value !== undefined && !(Number.isInteger(value) && value >= least)) {
      throw new InputError(`The option ${name} must be a whole number, at least ${least}.`);
    }
  }
}
