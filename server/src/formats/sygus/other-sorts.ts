import { outputOf } from '../../languages/sygus/task.js';
import { groupBy } from '../../support/maps.js';
import type { DataFile, Sample } from '../data-file.js';
import { warnOfLeftOut } from '../table/tasks.js';

/**
 * A language has expressions of one sort, and the public collections mix them. Leaves out the tasks whose outputs are
 * not of the commonest sort. Every sample has an example.
 */
export function withCommonestSort(read: ReadonlyMap<string, DataFile>): Map<string, DataFile> {
  const sortOf = ({ examples }: Sample): string => outputOf(examples[0]).sort;
  const all = [...read.values()].flatMap((data) => (data.kind === 'other' ? [] : data.samples));
  const commonest = [...groupBy(all, sortOf)].sort(([, a], [, b]) => b.length - a.length).at(0)?.[0];
  const narrow = (data: DataFile): DataFile => {
    if (data.kind === 'other') return data;
    const samples = data.samples.filter((sample) => sortOf(sample) === commonest);
    if (samples.length === 0) {
      const sort = sortOf(data.samples[0]);
      const reason = `its outputs have the sort ${sort}, and the language takes ${commonest} from the other files`;
      return { kind: 'other', reason };
    }
    const omissions = [...groupBy(data.samples, sortOf)].flatMap(([sort, alike]) => {
      const misfit = `outputs of sort ${sort}, where the language takes ${commonest} from the other tasks`;
      const names = alike.map(({ name }) => name!);
      return sort === commonest ? [] : [warnOfLeftOut(names, misfit, alike[0].examples[0].line)];
    });
    return { kind: 'samples', samples, warnings: [...omissions, ...data.warnings] };
  };
  return new Map([...read].map(([file, data]) => [file, narrow(data)]));
}
