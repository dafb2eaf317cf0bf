import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { openCases, plantedCases } from './conformance.js';
import { editorLatency } from './editor-latency.js';
import { filling } from './filling.js';
import { exportedGrammars } from './peers/exported-grammars.js';
import { learningAgainstPeers } from './peers/learning.js';
import { race } from './peers/race.js';
import { pools } from './pools.js';
import { againstRelease } from './release.js';
import { scaling } from './scaling.js';
import type { BenchOptions, Section, Table } from './section.js';
import { twoTables } from './tables.js';
import { targets } from './targets.js';
import { textLearning } from './text-learning.js';
import { TRANSFER_SECTIONS } from './transfer/sections.js';
import { tryIt } from './try-it.js';
import { verdicts } from './verdicts.js';

const SECTIONS = new Map<string, Section>([
  ...TRANSFER_SECTIONS,
  ['open', openCases],
  ['planted', plantedCases],
  ['pools', pools],
  ['tables', twoTables],
  ['release', againstRelease],
  ['verdicts', verdicts],
  ['learning', learningAgainstPeers],
  ['race', race],
  ['export', exportedGrammars],
  ['scaling', scaling],
  ['fill', filling],
  ['editor', editorLatency],
  ['text-learn', textLearning],
  ['try', tryIt],
  ['targets', targets],
]);

function markdown({ title, columns, rows, summary = [] }: Table): string {
  const lines = [columns, columns.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  return [`## ${title}`, lines.join('\n'), ...summary].join('\n\n');
}

async function runSection(name: string, given: Pick<BenchOptions, 'data' | 'peers' | 'release'>): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'dslsmith-bench-'));
  try {
    const tables = await (SECTIONS.get(name) as Section)({ ...given, command: resolve('dist/cli.cjs'), scratch });
    for (const table of tables) console.log(`\n${markdown(table)}`);
  } catch (error) {
    console.error(`\nThe section "${name}" failed: ${(error as Error).message}`);
    process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

const { positionals, values } = parseArgs({
  options: { peers: { type: 'string' }, release: { type: 'string' } },
  allowPositionals: true,
});
const [folder, ...chosen] = positionals;
// npm runs scripts in the project's root, and says here where it was called from.
const located = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);
const [peers, release] = [values.peers, values.release].map((path) => path && located(path));
const data = located(folder ?? '');
if (folder === undefined || !existsSync(data) || chosen.some((name) => !SECTIONS.has(name))) {
  console.error(
    `Usage: npm run bench -- DATA_FOLDER [SECTION...] [--peers FOLDER] [--release CLI_JS]\nSections: ${[...SECTIONS.keys()].join(', ')}`,
  );
  process.exitCode = 2;
} else {
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`);
  for (const name of chosen.length > 0 ? chosen : SECTIONS.keys()) await runSection(name, { data, peers, release });
}
