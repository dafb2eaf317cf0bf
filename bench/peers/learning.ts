import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { composeFitting } from '../../server/src/learner/compose.js';
import { learn } from '../../server/src/learner/learn.js';
import { Budget } from '../../server/src/support/budget.js';
import { termSize, type Term } from '../../server/src/trees/term.js';
import { measureLearning } from '../run-command.js';
import { geometricMean, type BenchOptions, type Table } from '../section.js';
import { CVC4, CVC5, isInstalled, LIMIT_MILLISECONDS, SolverRunner, timed, type Answer } from './solvers.js';
import { StringTask, stringTasks } from './string-tasks.js';

const MOST_BYTES = 2 ** 31;
const WARM_UP_PASSES = 30;
const WARM_UP_STEPS = 150_000;

interface Row {
  readonly name: string;
  readonly ours: Answer;
  /** How long `learn` took, if it proved its expression the cheapest. */
  readonly proof?: number;
  /** How long the whole command took, with its start-up, its proof and its ties, if it found an expression. */
  readonly whole?: number;
  readonly peers: readonly Answer[];
}

/** One expression for each string task, from its base file and its own grammar, beside cvc4 and cvc5. */
export async function learningAgainstPeers(options: BenchOptions): Promise<Table[]> {
  const { data, scratch } = options;
  const runners = [CVC4, CVC5].filter(isInstalled).map((solver) => new SolverRunner(solver, scratch));
  const tasks = stringTasks(data);
  warmUp(tasks.map(({ base }) => base));
  const fits = tasks.map(({ base }) => timed(() => fit(base, limited())));
  const rows = tasks.map(({ name, base }, index): Row => {
    const task = new StringTask(base);
    const checked = ({ expression, milliseconds }: Answer): Answer => {
      if (expression && task.accuracy(expression, task.instance.train) < 1)
        throw new Error(`A wrong answer for ${name}`);
      return { expression, milliseconds };
    };
    const peers = runners.map((runner) =>
      runner.solve(runner.solver.version === 1 ? readFileSync(base, 'utf8') : task.problem(), task.inputs),
    );
    const proof = timed(() => learn(task.language, task.instance, task.ownDsl, 'size', limited()));
    return {
      name,
      ours: checked({ expression: fits[index].result, milliseconds: fits[index].milliseconds }),
      proof: proof.result.cheapest ? proof.milliseconds : undefined,
      whole: wholeCommand(options, base),
      peers: peers.map(checked),
    };
  });
  const names = runners.map(({ solver }) => solver.name);
  return [
    {
      title: 'Learning one expression for each string task, 10 s each',
      columns: [
        'Task',
        ...['dslsmith', ...names].flatMap((name) => [`${name} ms`, 'Size']),
        'Proved cheapest, ms',
        'Whole command, ms',
      ],
      rows: rows.map(({ name, ours, peers, proof, whole }) => [
        name,
        ...[ours, ...peers].flatMap(cells),
        proof?.toFixed(0) ?? '-',
        whole?.toFixed(0) ?? '-',
      ]),
      summary: [
        `dslsmith solves ${solved(rows.map(({ ours }) => ours))} of ${rows.length}, ` +
          `and proves ${rows.filter(({ proof }) => proof !== undefined).length} the cheapest.`,
        ...runners.map(
          ({ solver, startUp }, index) =>
            `${solver.name} solves ${solved(rows.map(({ peers }) => peers[index]))}, ` +
            `after a start-up of ${startUp.toFixed(0)} ms. ${comparison(rows, ({ peers }) => [peers[index]])} ` +
            wholeComparison(rows, index, startUp),
        ),
        runners.length === 2
          ? `Now take the quicker of the two on each task. ${comparison(rows, ({ peers }) => peers)}`
          : 'cvc4 or cvc5 is not installed.',
      ],
    },
  ];
}

/** Our start-up lasts until the JIT compiler has optimized the code. Nothing else carries over between runs. */
function warmUp(files: readonly string[]): void {
  for (let pass = 0; pass < WARM_UP_PASSES; pass++) {
    for (const file of files) fit(file, new Budget(WARM_UP_STEPS));
  }
}

/** Reading the file counts, as it does for the solvers. */
function fit(file: string, budget: Budget): Term | undefined {
  const { language, instance, ownDsl } = new StringTask(file);
  return composeFitting(language, instance, ownDsl, budget)?.expression;
}

function wholeCommand(options: BenchOptions, file: string): number | undefined {
  const spec = join(options.scratch, 'strings.dsls');
  writeFileSync(spec, 'language Strings = sygus;');
  const args = [spec, file, '--order', 'size', '--timeout', String(LIMIT_MILLISECONDS / 1000)];
  const { results, seconds } = measureLearning(options, args);
  return results[0].verdict === 'found' ? seconds * 1000 : undefined;
}

function wholeComparison(rows: readonly Row[], peer: number, startUp: number): string {
  const ratios = rows.flatMap(({ whole, peers }) =>
    whole !== undefined && peers[peer].expression ? [(peers[peer].milliseconds + startUp) / whole] : [],
  );
  return `Whole command against whole command, on ${ratios.length}, it is ${geometricMean(ratios).toFixed(2)} times as fast.`;
}

function limited(): Budget {
  const deadline = performance.now() + LIMIT_MILLISECONDS;
  let nextLook = 0;
  return new Budget(Infinity, () => {
    const now = performance.now();
    if (now > deadline) return 'time';
    if (now < nextLook) return undefined;
    nextLook = now + 50;
    return process.memoryUsage.rss() > MOST_BYTES ? 'memory' : undefined;
  });
}

function cells({ expression, milliseconds }: Answer): (string | number)[] {
  return expression ? [milliseconds.toFixed(milliseconds < 10 ? 1 : 0), termSize(expression)] : ['-', '-'];
}

function solved(answers: readonly Answer[]): number {
  return answers.filter(({ expression }) => expression).length;
}

function comparison(rows: readonly Row[], rivals: (row: Row) => readonly Answer[]): string {
  const ratios = rows.flatMap((row) => {
    const times = rivals(row)
      .filter(({ expression }) => expression)
      .map(({ milliseconds }) => milliseconds);
    return row.ours.expression && times.length > 0 ? [Math.min(...times) / row.ours.milliseconds] : [];
  });
  const mean = geometricMean(ratios).toFixed(1);
  return `On the ${ratios.length} that both solve, dslsmith is ${mean} times as fast in geometric mean.`;
}
