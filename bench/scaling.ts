import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { nodeFiles } from '../server/src/formats/node-files.js';
import type { Instance } from '../server/src/languages/language.js';
import { loadSpec } from '../server/src/spec/load.js';
import type { CheckProblem } from '../server/src/synthesis/problem.js';
import { runTask } from '../server/src/synthesis/run-task.js';
import type { BenchOptions, Table } from './section.js';

const REPEATS = 7;
const FEW_TESTS = 19;

async function checkProblem({ data, scratch }: BenchOptions): Promise<CheckProblem> {
  const file = join(scratch, 'scaling.dsls');
  writeFileSync(
    file,
    `language L = ltl;
instances Traces for L { from ${JSON.stringify(join(data, 'ltl-finite/seen/*-nw-100-*.trace'))} train 6 test ${FEW_TESTS * 10}; }
dsl Patterns for L { S: formula -> F(Prop) | G(Prop) | G(not(Prop)) | F(and(Prop, S)) | or(S, S); }
check Main { instances Traces; dsl Patterns; goal strict; order size; }`,
  );
  return (await loadSpec(file, nodeFiles)).tasks[0].problem as CheckProblem;
}

/** The median over several runs. Each gets its own copy, so that nothing is remembered from the last. */
async function milliseconds(problem: CheckProblem, instances: readonly Instance[]): Promise<number> {
  const times: number[] = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const copy = { ...problem, instances: instances.map((instance) => structuredClone(instance)) };
    const start = performance.now();
    await runTask(copy, { interruption: () => undefined });
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[REPEATS >> 1];
}

export async function scaling(options: BenchOptions): Promise<Table[]> {
  const problem = await checkProblem(options);
  const full = problem.instances;
  const small = full.map((instance) => ({ ...instance, test: instance.test.slice(0, FEW_TESTS) }));
  const sets = [small, Array.from({ length: 10 }, () => small).flat(), full];
  await milliseconds(problem, sets[1]);
  const times: number[] = [];
  for (const instances of sets) times.push(await milliseconds(problem, instances));
  return [
    {
      title: 'Checking one DSL, in one thread',
      columns: ['Instances', 'Test examples in each', 'Milliseconds', 'Ratio'],
      rows: sets.map((set, index) => [
        set.length,
        set[0].test.length,
        times[index].toFixed(1),
        (times[index] / times[0]).toFixed(1),
      ]),
    },
  ];
}
