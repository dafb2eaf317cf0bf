import { STATUS_SIGNS, STATUSES } from '../formats/report/wording.js';
import { hasScore, trialsOf } from '../formats/score-wording.js';
import { shorten } from '../formats/shorten.js';
import { isSolved, type Goal } from '../learner/outcome.js';
import { countSolved, partOf } from '../synthesis/evidence.js';
import type { InstanceResult, Result } from '../synthesis/result.js';
import { table, WIDEST_COLUMN, widthOf } from './table.js';
import { styled, type Line, type Span } from './terminal.js';

/** How many characters are kept of a long example. */
const KEPT = { start: 28, end: 16 };

/** Under `require gain` the seen instances are not the point, and a long list of them would bury the DSL. */
const SAMPLE = 8;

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

export function instanceTable(result: Result): Line[] {
  const { instances, goal } = result;
  if (instances.length === 0) return [];
  const shown = result.require === 'gain' && instances.length > 2 * SAMPLE ? instances.slice(0, SAMPLE) : instances;
  const columns = [{ title: 'Instance' }, { title: 'Status' }, { title: 'Cost', numeric: true }, { title: 'Witness' }];
  const rows = shown.flatMap((instance) => instanceRows(instance, goal));
  const rest = `... and ${instances.length - shown.length} more. --report and --json have them all.`;
  return [...table([...columns, { title: 'Notation' }], rows), ...(shown === instances ? [] : [[styled('dim', rest)]])];
}

function scoreRow(labels: readonly string[], instances: readonly InstanceResult[], goal: Goal): Span[][] {
  if (instances.length === 0) return [];
  const counts = STATUSES.map((status) => String(instances.filter((instance) => instance.status === status).length));
  const solved = hasScore(instances)
    ? `${countSolved(instances, goal)} of ${instances.length}`
    : `? of ${instances.length}`;
  return [[...labels, styled('bold', solved), ...counts]];
}

/** The DSL beside the base DSL: on the fresh holdout, in the folds, and on the task's own instances. */
export function scoreTable(result: Result): Line[] {
  const { instances, base, goal } = result;
  const trials = trialsOf(result);
  const groups = trials.map(({ kind, title, score }) => ({
    title,
    subject: kind === 'folds' ? 'synthesized' : 'this DSL',
    ...partOf(score, 'fresh'),
  }));
  const title = trials.length > 0 ? 'Seen' : 'Instances';
  if (base) groups.push({ title, subject: 'this DSL', instances, baseInstances: base.instances });
  const rows = groups.flatMap((group) => [
    ...scoreRow([group.title, group.subject], group.instances, goal),
    ...scoreRow(['', 'base DSL'], group.baseInstances, goal),
  ]);
  const counts = ['solved', ...STATUSES].map((name) => ({ title: name, numeric: true }));
  return rows.length === 0 ? [] : table([{ title: '' }, { title: '' }, ...counts], rows);
}
