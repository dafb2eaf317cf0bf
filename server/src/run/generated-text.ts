import { writeBlock, writeDsl, writeMeta } from '../formats/write-spec.js';
import type { Problem } from '../synthesis/problem.js';
import type { SynthesisResult } from '../synthesis/result.js';
import type { Dsl } from '../trees/grammar.js';
import type { MetaGrammar } from '../trees/meta-grammar.js';

/** A task, with the names by which its spec knows its parts. */
export interface NamedTask {
  readonly problem: Problem;
  readonly names: {
    readonly language: string;
    readonly instances: string;
    readonly holdout?: string;
    readonly meta?: string;
    /** Every top-level name that the spec can see. */
    readonly taken?: readonly string[];
  };
}

/** Each use has a suffix of its own, so that the names of one file differ from each other too. */
function freshName({ problem, names }: NamedTask, suffix: string): string {
  const taken = new Set([names.language, names.instances, names.holdout, names.meta, ...(names.taken ?? [])]);
  let name = problem.task + suffix;
  for (let copy = 2; taken.has(name); copy++) name = `${problem.task}${suffix}${copy}`;
  return name;
}

function checkBlock(task: NamedTask, dslName: string): string {
  const { problem, names } = task;
  return writeBlock(`check ${freshName(task, 'Check')}`, [
    `instances ${names.instances};`,
    ...(names.holdout === undefined ? [] : [`holdout ${names.holdout};`]),
    `dsl ${dslName};`,
    ...(names.meta === undefined ? [] : [`meta ${names.meta};`]),
    `goal ${problem.goal};`,
    `order ${problem.order};`,
  ]);
}

/** The DSL, and a task that checks it as the synthesis did. */
export function dslText(task: NamedTask, dsl: Dsl, { solved, total }: SynthesisResult): string {
  const name = freshName(task, 'Dsl');
  const warning = solved < total ? `// The DSL solves ${solved} of ${total} instances, so this check cannot hold.\n` : '';
  return `${writeDsl(name, task.names.language, dsl)}\n${warning}${checkBlock(task, name)}`;
}

export function solutionSetText(task: NamedTask, meta: MetaGrammar): string {
  const block = writeMeta(freshName(task, 'Solutions'), task.names.language, meta);
  return `// The DSLs of this meta-grammar are exactly the solutions of the task.\n${block}`;
}
