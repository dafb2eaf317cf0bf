import { writeGeneratedFiles, type Destination, type GeneratedFiles } from '../run/generated-file.js';
import { startRun } from '../run/start-run.js';
import type { RunOptions } from '../run/supervise.js';
import type { LoweredTask } from '../spec/loaded-spec.js';
import { InputError } from '../support/input-error.js';
import { plural } from '../support/plural.js';
import type { Problem } from '../synthesis/problem.js';
import type { Result } from '../synthesis/result.js';
import type { SynthesisRequests } from './options.js';

export interface Performed extends Omit<GeneratedFiles, 'notes'> {
  /** Its notes include those on writing the files. */
  readonly result: Result;
}

function withRequests({ problem, place }: LoweredTask, { solutions, solutionSet, folds }: SynthesisRequests): Problem {
  if (problem.kind === 'check') return problem;
  const { task, instances } = problem;
  if (folds !== undefined && folds > instances.length) {
    throw new InputError(`${task} has ${plural(instances.length, 'instance')}, too few for ${folds} folds.`, place);
  }
  if (problem.require === 'gain' && (solutions !== undefined || solutionSet)) {
    const wanted = solutionSet ? 'a set of all solutions' : 'a list of the smallest solutions';
    throw new InputError(
      `${task} says \`require gain\`, which ranks DSLs by an estimate, so ${wanted} makes no sense. ` +
        'That needs `require all` or `require most`.',
      place,
    );
  }
  return { ...problem, solutions, solutionSet, folds };
}

/** Runs a task, and writes its generated files if there is a destination. */
export async function performTask(
  task: LoweredTask,
  options: RunOptions & SynthesisRequests & Pick<Problem, 'plot'>,
  destination?: Destination,
): Promise<Performed> {
  const result = await startRun({ ...withRequests(task, options), plot: options.plot }, options).result.catch(
    (error: unknown) => {
      // The engine knows no places, so the fault is pinned on the task.
      throw error instanceof InputError && !error.place.file ? new InputError(error.message, task.place) : error;
    },
  );
  if (!destination) return { result };
  const { notes, ...files } = writeGeneratedFiles(task, result, destination);
  return { ...files, result: { ...result, notes: [...result.notes, ...notes] } };
}
