import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { measureLearning } from '../run-command.js';
import { geometricMean, type BenchOptions, type Table } from '../section.js';
import { timed } from './solvers.js';

/** A native learner that proves its expression the smallest. */
interface Rival {
  readonly name: string;
  /** Its executable, in the folder of peers. */
  readonly file: string;
  /** The spec that gives dslsmith its operators and costs. The names of its tasks start the same. */
  readonly spec: string;
  readonly options: readonly string[];
  sizeOf(output: string): number;
}

const RIVALS: readonly Rival[] = [
  {
    name: 'Bolt',
    file: 'bolt',
    spec: 'ltl',
    options: ['30', '10', 'beam-search', '100', '70'],
    // A negated proposition counts once.
    sizeOf: (output) => output.match(/\w+|[&|]/g)?.length ?? NaN,
  },
  {
    name: 'Paresy',
    file: 'paresy',
    spec: 'regex',
    options: ['1', '1', '1', '1', '1', '500'],
    sizeOf: (output) => Number(/Cost of Final RE: (\d+)/.exec(output)?.[1]),
  },
];

/** Below this a rival's time is mostly Node's start-up for us. */
const LONG_SECONDS = 1;
const STARTS = 100;

/** Whole command against whole command, for the same proved size. */
export function race(options: BenchOptions): Promise<Table[]> {
  return Promise.resolve([startUp(options), ...RIVALS.map((rival) => against(rival, options))]);
}

function against(rival: Rival, options: BenchOptions): Table {
  const { data, peers, release } = options;
  const folder = join(data, 'race');
  const executable = peers && join(peers, rival.file);
  const isThere = executable !== undefined && existsSync(executable);
  const files = readdirSync(folder).filter((file) => file.startsWith(rival.spec) && !file.endsWith('.dsls'));
  const rows = files.sort().map((file) => {
    const args = [join(folder, `${rival.spec}.dsls`), join(folder, file), '--order', 'size'];
    const ours = timed(() => measureLearning(options, args));
    const [{ cost, cheapest }] = ours.result.results;
    if (!cheapest) throw new Error(`The answer for ${file} is not proved the cheapest.`);
    const theirs = isThere ? timed(() => outputOf(executable, [args[1], ...rival.options])) : undefined;
    if (theirs && rival.sizeOf(theirs.result) !== cost)
      throw new Error(`${rival.name} finds another size for ${file}.`);
    return {
      task: parse(file).name,
      size: cost,
      seconds: ours.milliseconds / 1000,
      megabytes: ours.result.megabytes,
      theirs: theirs && theirs.milliseconds / 1000,
      earlier: release === undefined ? undefined : measureLearning({ ...options, command: release }, args),
    };
  });
  const ratios = rows.flatMap(({ seconds, theirs = 0 }) => (theirs > LONG_SECONDS ? [theirs / seconds] : []));
  return {
    title: `The race with ${rival.name}`,
    columns: [
      'Task',
      'Size',
      `${rival.name} (s)`,
      'dslsmith (s)',
      'Ratio',
      'Peak MB',
      'Release (s)',
      'Release, peak MB',
    ],
    rows: rows.map(({ task, size, seconds, megabytes, theirs, earlier }) => [
      task,
      size ?? '-',
      theirs?.toFixed(2) ?? '-',
      seconds.toFixed(2),
      theirs ? (theirs / seconds).toFixed(1) : '-',
      Math.round(megabytes),
      earlier?.seconds.toFixed(2) ?? '-',
      earlier ? Math.round(earlier.megabytes) : '-',
    ]),
    summary: [
      isThere
        ? `On the ${ratios.length} tasks where ${rival.name} needs over ${LONG_SECONDS} s, dslsmith is ` +
          `${geometricMean(ratios).toFixed(1)} times as fast in geometric mean.`
        : `${rival.name} did not run: give --peers a folder with the executable ${rival.file}.`,
    ],
  };
}

function startUp({ data, command, scratch }: BenchOptions): Table {
  const tiny = join(scratch, 'tiny.trace');
  writeFileSync(
    tiny,
    '0,0,0;1,0,0\n0,1,0;0,0,1;1,1,0\n---\n0,0,0;0,1,0\n0,1,1;0,0,1\n---\nF,G,X,!,&,|,U\n---\np,q,r\n',
  );
  const commands = [
    ['-e', '0'],
    [command, 'learn', join(data, 'race/ltl.dsls'), tiny, '--order', 'size'],
  ];
  // Reading further certificates can take longer than all the rest of Node's start, which would flatter the ratio.
  const { NODE_EXTRA_CA_CERTS: certificates, ...plain } = process.env;
  const environments = [
    { label: 'as it is', env: process.env },
    ...(certificates ? [{ label: 'without NODE_EXTRA_CA_CERTS', env: plain }] : []),
  ];
  const rows = environments.map(({ label, env }) => {
    const times: number[][] = [[], []];
    for (let start = 0; start < STARTS; start++) {
      commands.forEach((args, index) => {
        const before = performance.now();
        outputOf(process.execPath, args, env);
        times[index].push(performance.now() - before);
      });
    }
    const [node, learn] = times.map((own) => own.sort((a, b) => a - b)[STARTS >> 1]);
    return [label, node.toFixed(0), learn.toFixed(0), (learn / node).toFixed(1)];
  });
  return {
    title: `Start-up, as the median of ${STARTS} runs`,
    columns: ['Environment', 'node -e 0 (ms)', 'learn on four short traces (ms)', 'Ratio'],
    rows,
  };
}

function outputOf(executable: string, args: readonly string[], env = process.env): string {
  const { stdout, stderr, status, error } = spawnSync(executable, args, { encoding: 'utf8', env });
  if (status !== 0) throw new Error(`${executable} ${args.join(' ')} failed:\n${error?.message ?? stderr}`);
  return stdout;
}
