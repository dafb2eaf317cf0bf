import { STATUS_SIGNS, STATUSES } from '../formats/report/wording.js';
import { shorten } from '../formats/shorten.js';
import { isSolved, type Goal } from '../learner/outcome.js';
import type { InstanceResult, Result, Score } from '../synthesis/result.js';
import { table, WIDEST_COLUMN, widthOf } from './table.js';
import { styled, type Line, type Span } from './terminal.js';

/** How many characters are kept of a long example. */
const KEPT = { start: 28, end: 16 };

/** The notation goes beside the prefix form, or below one that is too long for its column. */
function witnessRows(prefixForm: string, notation = ''): Span[][] {
  const below = notation !== '' && widthOf(prefixForm) > WIDEST_COLUMN;
  return below ? [[prefixForm], [`  that is ${notation}`]] : [[prefixForm, notation]];
}

function instanceRows(instance: InstanceResult, goal: Goal): Span[][] {
  const { name, status, cost, solution, overfit, overfitFails } = instance;
  const colour = isSolved(status, goal) ? 'green' : status === 'unknown' ? 'yellow' : 'red';
  const witnesses: Span[][] = [];
  if (solution !== null) witnesses.push(...witnessRows(solution, instance.solutionNotation));
  if (overfit !== null) witnesses.push(...witnessRows(`overfit: ${overfit}`, instance.overfitNotation));
  if (overfitFails) {
    const example = shorten(overfitFails.example, KEPT.start, KEPT.end);
    witnesses.push([styled('dim', `  wrong on test ${overfitFails.index + 1}: ${example}`)]);
  }
  const [first = [], ...rest] = witnesses;
  return [
    [name, styled(colour, `${STATUS_SIGNS[status]} ${status}`), String(cost ?? ''), ...first],
    ...rest.map((cells) => ['', '', '', ...cells]),
  ];
}

export function instanceTable({ instances, goal }: Result): Line[] {
  if (instances.length === 0) return [];
  const columns = [{ title: 'Instance' }, { title: 'Status' }, { title: 'Cost', numeric: true }, { title: 'Witness' }];
  return table(
    [...columns, { title: 'Notation' }],
    instances.flatMap((instance) => instanceRows(instance, goal)),
  );
}

function scoreRow(labels: readonly string[], solved: number, instances: readonly InstanceResult[]): Span[][] {
  if (instances.length === 0) return [];
  const counts = STATUSES.map((status) => String(instances.filter((instance) => instance.status === status).length));
  return [[...labels, styled('bold', `${solved} of ${instances.length}`), ...counts]];
}

function scoreRows(label: string, subject: string, score: Score | undefined): Span[][] {
  if (!score) return [];
  return [
    ...scoreRow([label, subject], score.solved, score.instances),
    ...scoreRow([score.instances.length > 0 ? '' : label, 'base DSL'], score.baseSolved, score.baseInstances),
  ];
}

/** The DSL beside the base DSL, on the task's instances, on the holdout and on the folds. */
export function scoreTable(result: Result): Line[] {
  const { total, solved, instances, base, holdout } = result;
  const own = base && { total, solved, instances, baseSolved: base.solved, baseInstances: base.instances };
  const folds = result.kind === 'synthesize' ? result.folds : undefined;
  const rows = [
    ...scoreRows('Instances', 'this DSL', own),
    ...scoreRows('Holdout', 'this DSL', holdout),
    ...scoreRows(`${folds?.count} folds`, 'synthesized', folds),
  ];
  const counts = ['solved', ...STATUSES].map((title) => ({ title, numeric: true }));
  return rows.length === 0 ? [] : table([{ title: '' }, { title: '' }, ...counts], rows);
}
