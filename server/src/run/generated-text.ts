import { writeBlock, writeDsl, writeMeta } from '../formats/write-spec.js';
import type { LoweredTask } from '../spec/loaded-spec.js';
import { countUnknown } from '../synthesis/evidence.js';
import { DEFAULT_TIMEOUT } from '../synthesis/problem.js';
import type { SynthesisResult } from '../synthesis/result.js';
import type { Dsl } from '../trees/grammar.js';
import type { MetaGrammar } from '../trees/meta-grammar.js';

/** Each use has a suffix of its own, so that the names of one file differ from each other too. */
function freshName({ problem, names }: LoweredTask, suffix: string): string {
  const taken = new Set(names.taken);
  let name = problem.task + suffix;
  for (let copy = 2; taken.has(name); copy++) name = `${problem.task}${suffix}${copy}`;
  return name;
}

function checkBlock(task: LoweredTask, dslName: string, needed: number | undefined): string {
  const { problem, names } = task;
  return writeBlock(`check ${freshName(task, 'Check')}`, [
    `instances ${names.instances};`,
    ...(names.holdout === undefined ? [] : [`holdout ${names.holdout};`]),
    `dsl ${dslName};`,
    ...(names.meta === undefined ? [] : [`meta ${names.meta};`]),
    `goal ${problem.goal};`,
    `order ${problem.order};`,
    ...(needed === undefined ? [] : [`require ${needed};`]),
    ...(problem.timeout > DEFAULT_TIMEOUT ? [`timeout ${problem.timeout};`] : []),
  ]);
}

/** The DSL, and a task that checks it as the synthesis did. */
export function dslText(task: LoweredTask, dsl: Dsl, { verdict, solved, total, instances }: SynthesisResult): string {
  const name = freshName(task, 'Dsl');
  const needed = verdict === 'found' && solved > 0 && solved < total ? solved : undefined;
  const unknown = countUnknown(instances);
  const doubt =
    unknown > 0
      ? `// A limit left ${unknown} of ${total} instances unknown, so this check may not hold.\n`
      : `// It solves ${solved} of ${total} instances, so this check cannot hold.\n`;
  const warning = solved < (needed ?? total) ? doubt : '';
  return `${writeDsl(name, task.names.language, dsl)}\n${warning}${checkBlock(task, name, needed)}`;
}

export function solutionSetText(task: LoweredTask, meta: MetaGrammar): string {
  const block = writeMeta(freshName(task, 'Solutions'), task.names.language, meta);
  return `// The DSLs of this meta-grammar are exactly the solutions of the task.\n${block}`;
}
