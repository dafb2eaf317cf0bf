import { createLanguage } from '../../languages/create-language.js';
import type { Instance } from '../../languages/language.js';
import type { InstanceSource, LoweredTask } from '../../spec/loaded-spec.js';
import { partOf } from '../../synthesis/evidence.js';
import type { Result, SynthesisResult } from '../../synthesis/result.js';
import { ruleUsesOf, trialsOf } from '../score-wording.js';
import { chartView, type Comparison } from './chart.js';
import { curveView } from './curve-view.js';
import { examplesView } from './examples-view.js';
import { grammarView } from './grammar-view.js';
import { instanceTable, type InstanceRow } from './instance-table.js';
import { html, type Content, type Markup } from './markup.js';
import { sourceLink } from './source-link.js';
import { reasonsView, verdictView } from './verdict-view.js';
import { VERDICT_LABELS } from './wording.js';

/** Further instances of a list come without their examples, unless the page opens at one. */
const MOST_PICTURES = 200;

export interface ReportEntry {
  readonly result: Result;
  /** Absent if the result is stale: the spec no longer has the task that gave it. */
  readonly task?: LoweredTask;
  /** The instance that the page opens at. */
  readonly instance?: string;
}

interface Group extends Comparison {
  /** Such instances are listed, but give no score. */
  readonly overlaps?: boolean;
  readonly data?: readonly Instance[];
  readonly sources?: readonly InstanceSource[];
}

/** Shows an instance's examples. `missed` is the test example that its overfit gets wrong. */
type Illustrate = (instance: Instance | undefined, missed?: number) => Content;

function byName<T extends { readonly name: string }>(items: readonly T[] = []): Map<string, T> {
  return new Map(items.map((item) => [item.name, item]));
}

function illustrator(task: LoweredTask | undefined): Illustrate {
  if (!task) return () => undefined;
  const definition = task.problem.language;
  const language = createLanguage(definition);
  return (instance, missed) => instance && examplesView(definition, language, instance, missed);
}

/** The task's own instances come last. */
function groupsOf({ result, task }: ReportEntry): Group[] {
  const own = { data: task?.problem.instances, sources: task?.instances };
  const trials = trialsOf(result).flatMap(({ kind, title, score }): Group[] => {
    const from = kind === 'holdout' ? { data: task?.problem.holdout, sources: task?.holdout } : own;
    return [
      { ...from, ...partOf(score, 'fresh'), title: kind === 'holdout' ? title : `Cross-validation over ${title}` },
      {
        ...from,
        ...partOf(score, 'overlapping'),
        title: 'Overlapping: these say nothing about new tasks',
        overlaps: true,
      },
    ];
  });
  const title = trials.length > 0 ? 'Seen instances' : 'Instances';
  return [...trials, { ...own, title, instances: result.instances, baseInstances: result.base?.instances ?? [] }];
}

function rowsOf(group: Group, id: string, illustrate: Illustrate, opensAt: string | undefined): InstanceRow[] {
  const [data, sources, base] = [byName(group.data), byName(group.sources), byName(group.baseInstances)];
  return group.instances.map((instance, index) => {
    const { name, overfitFails } = instance;
    const first = name === opensAt;
    const examples = (first || index < MOST_PICTURES) && illustrate(data.get(name), overfitFails?.index);
    return { id: `${id}-${index}`, instance, base: base.get(name), source: sources.get(name), first, examples };
  });
}

function heading({ result, task }: ReportEntry): Markup {
  const { verdict } = result;
  if (task) return html`<h2>${result.task} <span class="badge ${verdict}">${VERDICT_LABELS[verdict]}</span></h2>`;
  return html`<h2>${result.task} <span class="badge stale">Stale</span></h2><p class="callout stale" role="status">The
    spec or its data has changed since this run, so what follows may no longer be true. Run the task again.</p>`;
}

function facts({ result, task }: ReportEntry, folder: string): Markup {
  const options = {
    dsl: task?.names.dsl,
    meta: task?.names.meta,
    instances: task?.names.instances,
    holdout: task?.names.holdout,
    goal: result.goal,
    order: result.order,
    require: task?.problem.kind === 'synthesize' ? task.problem.require : undefined,
  };
  const items = Object.entries(options).map(
    ([name, value]) => value && html`<span>${name} <code>${value}</code></span>`,
  );
  return html`<p class="facts">${items}${task && sourceLink(task.place, folder)}</p>`;
}

function conflictView({ result, task }: ReportEntry, illustrate: Illustrate, folder: string): Content {
  if (result.kind !== 'synthesize' || !result.conflict?.length) return undefined;
  const [data, sources] = [byName(task?.problem.instances), byName(task?.instances)];
  const cards = result.conflict.map((name, index) => {
    const place = sources.get(name)?.place;
    return html`<section class="card"><h4>${place ? sourceLink(place, folder, name) : name}</h4>
      ${index < MOST_PICTURES && illustrate(data.get(name))}</section>`;
  });
  const title = result.explanation?.minimal ? 'A minimal conflict' : 'A conflict, which may not be minimal';
  return html`<section><h3>${title}</h3><div class="columns cards">${cards}</div></section>`;
}

function solutionsView({ solutions }: SynthesisResult): Content {
  if (!solutions?.dsls.length) return undefined;
  const cards = solutions.dsls.map(
    (dsl) => html`<section class="card"><h4>Size ${dsl.size}</h4>${grammarView(dsl)}</section>`,
  );
  const title = solutions.complete ? 'The smallest DSLs' : 'Further DSLs, not proved to be the smallest';
  return html`<section><h3>${title}</h3><div class="columns cards">${cards}</div></section>`;
}

/** One task's result. `id` is its element's id, and the prefix of all ids inside. */
export function taskView(entry: ReportEntry, id: string, folder: string): Markup {
  const { result } = entry;
  const illustrate = illustrator(entry.task);
  const groups = groupsOf(entry);
  const tables = groups.map((group, index) => rowsOf(group, `${id}-${index}`, illustrate, entry.instance));
  const scored = groups.filter(({ instances, overlaps }) => instances.length > 0 && !overlaps);
  const grammar = result.dsl && grammarView(result.dsl, ruleUsesOf(result), tables.at(-1));
  return html`<article id="${id}" tabindex="-1">${heading(entry)}${verdictView(result)}${facts(entry, folder)}
    ${result.notes.map((note) => html`<p class="callout prose">${note}</p>`)}
    ${result.kind === 'synthesize' && reasonsView(result)}${conflictView(entry, illustrate, folder)}
    <div class="columns">
    ${scored.length > 0 && html`<section class="card"><h3>Solved</h3>${chartView(scored, result.goal)}</section>`}
    ${result.curve && html`<section class="card"><h3>How many examples it takes</h3>${curveView(result.curve)}</section>`}
    </div>
    ${grammar && html`<section class="card"><h3>Grammar</h3>${grammar}</section>`}
    ${tables.map(
      (rows, index) =>
        rows.length > 0 &&
        html`<section><h3>${groups[index].title}</h3>
      ${instanceTable(rows, folder)}</section>`,
    )}
    ${result.kind === 'synthesize' && solutionsView(result)}</article>`;
}
