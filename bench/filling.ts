import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { LearnedResult } from '../server/src/run/run-learning.js';
import { Random } from '../server/src/support/random.js';
import { costCells, measureCommand } from './run-command.js';
import type { BenchOptions, Table } from './section.js';

const SIZES = [10, 10_000, 100_000];
const ANSWERED = 'name,output\r\nAda Lovelace,"Lovelace, A."\r\nJean le Rond,"Rond, J."\r\n';

/** Random names of two or three words, so that hardly any row repeats another. */
function names(count: number): string[][] {
  const random = new Random(count);
  const letter = (): string => random.pick([...'abcdefghijklmnopqrstuvwxyzéø']);
  const several = (least: number, most: number, make: () => string): string[] =>
    Array.from({ length: least + random.int(most - least + 1) }, make);
  const word = (): string => letter().toUpperCase() + several(3, 9, letter).join('');
  return Array.from({ length: count }, () => several(2, 3, word));
}

export function filling(options: BenchOptions): Promise<Table[]> {
  const [spec, table] = ['fill.dsls', 'names.csv'].map((name) => join(options.scratch, name));
  writeFileSync(spec, 'language Text = text;');
  const runs = SIZES.map((size) => {
    const rows = names(size);
    writeFileSync(table, `\uFEFF${ANSWERED}${rows.map((words) => `${words.join(' ')},\r\n`).join('')}`);
    const measured = measureCommand(options, ['learn', spec, table, '--fill', '--timeout', '300']);
    const [{ filled = [], doubtful = [], allDoubtful }] = measured.results as unknown as LearnedResult[];
    const right = rows.filter((words, row) => filled[row] === `${words.at(-1)}, ${words[0][0]}.`).length;
    return { ...measured, cells: [size, right, `${allDoubtful ? '' : 'at least '}${doubtful.length}`] };
  });
  const [tiny, small, large] = runs.map(({ seconds }) => seconds);
  return Promise.resolve([
    {
      title: 'Filling in a CSV file from two rows, with the base DSL of text',
      columns: ['Blank rows', 'Right', 'Doubtful', 'Seconds', 'Peak MB'],
      rows: runs.map((run) => [...run.cells, ...costCells(run)]),
      summary: [
        `Ten times the rows take ${(large / small).toFixed(1)} times as long, ` +
          `or ${((large - tiny) / (small - tiny)).toFixed(1)} without what the smallest table takes.`,
      ],
    },
  ]);
}
