import { isSolved, type Goal } from '../../learner/outcome.js';
import type { InstanceResult } from '../../synthesis/result.js';
import { hasScore } from '../score-wording.js';
import { html, type Markup } from './markup.js';
import { countStatuses, STATUS_MEANINGS } from './wording.js';

/** One set of instances under the task's DSL and under the base DSL. Either list is empty if it was not scored. */
export interface Comparison {
  readonly title: string;
  readonly instances: readonly InstanceResult[];
  readonly baseInstances: readonly InstanceResult[];
}

function bar(label: string, instances: readonly InstanceResult[], goal: Goal): Markup | undefined {
  if (instances.length === 0) return undefined;
  const percent = (count: number): string => `${((100 * count) / instances.length).toFixed(2)}%`;
  const parts = countStatuses(instances);
  let before = 0;
  const segments = parts.map(({ status, count }) => {
    const x = percent(before);
    before += count;
    return html`<rect class="${status}" x="${x}" width="${percent(count)}"
      height="100%"><title>${status}: ${count}</title></rect>`;
  });
  const description = parts.map(({ status, count }) => `${status} ${count}`).join(', ');
  const solved = instances.filter(({ status }) => isSolved(status, goal)).length;
  return html`<span>${label}</span><svg role="img" aria-label="${label}: ${description}">${segments}</svg>
    <span class="number">${hasScore(instances) ? html`<b>${solved}</b> of ${instances.length}` : 'unknown'}</span>`;
}

/** Stacked bars of statuses, the base DSL's above the DSL's. */
export function chartView(comparisons: readonly Comparison[], goal: Goal): Markup {
  const all = comparisons.flatMap(({ instances, baseInstances }) => [...instances, ...baseInstances]);
  const legend = countStatuses(all).map(
    ({ status }) => html`<span class="${status}" title="${STATUS_MEANINGS[status]}"><i></i>${status}</span>`,
  );
  const groups = comparisons.map(
    ({ title, instances, baseInstances }) =>
      html`<h4>${title}</h4>${bar('Base DSL', baseInstances, goal)}${bar('This DSL', instances, goal)}`,
  );
  return html`<div class="bars">${groups}</div><p class="legend">${legend}</p>`;
}
