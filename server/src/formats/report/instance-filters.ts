import { isSolved, type Goal } from '../../learner/outcome.js';
import type { InstanceResult } from '../../synthesis/result.js';
import { html, type Content } from './markup.js';
import { STATUSES, STATUS_MEANINGS } from './wording.js';

interface Filtered {
  readonly instance: InstanceResult;
  readonly base?: InstanceResult;
  readonly before?: InstanceResult;
}

const MEANINGS: Readonly<Record<string, string>> = {
  ...STATUS_MEANINGS,
  won: 'This DSL solves it, and the base DSL does not.',
  lost: 'The base DSL solves it, and this DSL does not.',
  changed: 'It had another status in the last run.',
};

/** A row is shown if it has one of the chosen tags of each group. */
const GROUPS = [
  { label: 'Status', tags: STATUSES },
  { label: 'Against the base DSL', tags: ['won', 'lost'] },
  { label: 'Since the last run', tags: ['changed'] },
];

export function tagsOf({ instance: { status }, base, before }: Filtered, goal: Goal): string[] {
  const differs = base && isSolved(status, goal) !== isSolved(base.status, goal);
  return [
    status,
    ...(differs ? [isSolved(status, goal) ? 'won' : 'lost'] : []),
    ...(before && before.status !== status ? ['changed'] : []),
  ];
}

/** A button for each tag that some row has, unless no choice would hide a row. */
export function filtersView(tagsOfRows: readonly (readonly string[])[]): Content {
  const all = tagsOfRows.flat();
  const count = (tag: string): number => all.filter((each) => each === tag).length;
  if (all.every((tag) => tag === all[0]) || tagsOfRows.length < 2) return undefined;
  const groups = GROUPS.map(({ label, tags }) => {
    const buttons = tags
      .filter((tag) => count(tag) > 0)
      .map(
        (tag) => html`<button class="${tag}" data-tag="${tag}" aria-pressed="false"
          title="${MEANINGS[tag]}">${tag} <b>${count(tag)}</b></button>`,
      );
    return buttons.length > 0 && html`<span role="group" aria-label="${label}">${buttons}</span>`;
  });
  return html`<div class="filters"><span class="quiet">Show only</span>${groups}<output class="quiet"></output></div>`;
}
