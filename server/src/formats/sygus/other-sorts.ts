import { outputOf } from '../../languages/sygus/task.js';
import { groupBy } from '../../support/maps.js';
import type { Sample } from '../data-file.js';

/**
 * A language has expressions of one sort, and the public collections mix them. Gives the files whose outputs are not of
 * the commonest sort, each with the reason for passing it over. Every sample has an example.
 */
export function filesOfOtherSorts(
  samplesByFile: ReadonlyMap<string, readonly Sample[]>,
): { file: string; reason: string }[] {
  const bySort = groupBy(samplesByFile.keys(), (file) => outputOf(samplesByFile.get(file)![0].examples[0]).sort);
  const [commonest, ...others] = [...bySort].sort(([, a], [, b]) => b.length - a.length);
  return others.flatMap(([sort, files]) =>
    files.map((file) => ({
      file,
      reason: `its outputs have the sort ${sort}, and the language takes ${commonest[0]} from the other files`,
    })),
  );
}
