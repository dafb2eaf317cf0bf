import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SynthesisResult } from '../server/src/synthesis/result.js';
import { casesOf, type Case } from './conformance.js';
import { POOLS } from './pools.js';
import { measureCommand, type Measured } from './run-command.js';
import { geometricMean, type BenchOptions, type Table } from './section.js';

/** Its search takes no time, so its run is all start-up. */
const TRIVIAL = `language L { input x: int; output int; op x: int = x; }
instances Seen for L { instance one { train { 1 => 1; } } }
meta Space for L { nonterminal S: int; rules S 1..1 from x; }
synthesize Main { instances Seen; meta Space; }`;
const RUNS = 2;

interface Comparison {
  readonly name: string;
  readonly answer: string;
  /** In seconds. */
  readonly now: number;
  readonly before: number;
}

/** The tasks of `pools`, `planted` and `open` with this build and with an earlier one, as whole commands. */
export async function againstRelease(options: BenchOptions): Promise<Table[]> {
  const { release, scratch, data } = options;
  const title = 'Synthesis against an earlier release';
  if (!release) return [{ title, columns: ['Skipped'], rows: [['Name its bundled command with `--release`.']] }];
  const written = (name: string, text: string, index: number): Case => {
    const file = join(scratch, `spec-${index}.dsls`);
    writeFileSync(file, text);
    return { name, args: [file] };
  };
  const pools: Case[] = [];
  for (const [name, spec] of POOLS) pools.push(written(name, await spec(data), pools.length + 1));
  const sets = { pools, planted: await casesOf('planted', scratch), open: await casesOf('open', scratch) };

  const startUp = compare(options, release, written('start-up', TRIVIAL, 0));
  const compared = Object.entries(sets).map(([set, cases]) => ({
    set,
    results: cases.map((each) => compare(options, release, each)),
  }));
  const rows = [{ set: '', results: [startUp] }, ...compared].flatMap(({ set, results }) =>
    results.map(({ name, answer, now, before }) => [set, name, answer, now.toFixed(2), before.toFixed(2)]),
  );
  // A quicker start would hide a slower search, so this build is also charged the release's start-up.
  const handicap = Math.max(0, startUp.before - startUp.now);
  const summary = compared.map(({ set, results }) => {
    const ratio = (added: number): string =>
      geometricMean(results.map(({ now, before }) => (now + added) / before)).toFixed(2);
    return `\`${set}\` takes ${ratio(0)} times as long in geometric mean, and ${ratio(handicap)} times with the release's start-up.`;
  });
  const columns = ['Set', 'Case', 'Answer', 'This build (s)', 'Release (s)'];
  return [
    { title, columns, rows, summary: [...summary, `The answers are the same. A time is the least of ${RUNS} runs.`] },
  ];
}

/** The two builds take turns, so that a busy moment does not fall on one alone. It throws if their answers differ. */
function compare(options: BenchOptions, release: string, { name, args }: Case): Comparison {
  const runs = Array.from({ length: RUNS }, () =>
    [options.command, release].map((command) => measureCommand({ ...options, command }, ['synthesize', ...args])),
  );
  const [answer, earlier] = runs[0].map(answerOf);
  if (answer !== earlier) throw new Error(`on ${name} this build gives ${answer}, and the release ${earlier}`);
  const [now, before] = [0, 1].map((build) => Math.min(...runs.map((run) => run[build].seconds)));
  return { name, answer, now, before };
}

/** A size is part of the answer only where it is proved the least. */
function answerOf({ results }: Measured): string {
  return (results as SynthesisResult[])
    .map(({ verdict, optimal, solved, dsl }) =>
      verdict === 'found' ? `${solved} solved${optimal ? `, optimal at size ${dsl!.size}` : ''}` : verdict,
    )
    .join('; ');
}
