import { createLanguage } from '../../languages/create-language.js';
import type { Instance } from '../../languages/language.js';
import type { InstanceSource, LoweredTask } from '../../spec/loaded-spec.js';
import type { InstanceResult, Result, SynthesisResult } from '../../synthesis/result.js';
import { chartView, type Comparison } from './chart.js';
import { examplesView } from './examples-view.js';
import { grammarView } from './grammar-view.js';
import { instanceTable, type InstanceRow } from './instance-table.js';
import { html, type Content, type Markup } from './markup.js';
import { sourceLink } from './source-link.js';
import { reasonsView, verdictView } from './verdict-view.js';
import { VERDICT_LABELS } from './wording.js';

/** Further rows of a table come without their examples, unless the page opens at one. */
const MOST_PICTURES = 200;

export interface ReportEntry {
  readonly result: Result;
  /** Absent if the result is stale: the spec no longer has the task that gave it. */
  readonly task?: LoweredTask;
  /** The instance that the page opens at. */
  readonly instance?: string;
}

interface Group extends Comparison {
  readonly data?: readonly Instance[];
  readonly sources?: readonly InstanceSource[];
}

function byName<T extends { readonly name: string }>(items: readonly T[] = []): Map<string, T> {
  return new Map(items.map((item) => [item.name, item]));
}

/** The task's own instances come first. */
function groupsOf({ result, task }: ReportEntry): Group[] {
  const own = { data: task?.problem.instances, sources: task?.instances };
  const groups: Group[] = [{ ...own, title: 'Instances', instances: result.instances, baseInstances: result.base?.instances ?? [] }];
  if (result.holdout) groups.push({ ...result.holdout, title: 'Holdout', data: task?.problem.holdout, sources: task?.holdout });
  if (result.kind === 'synthesize' && result.folds) {
    groups.push({ ...result.folds, ...own, title: `Cross-validation over ${result.folds.count} folds` });
  }
  return groups;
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
  const items = Object.entries(options).map(([name, value]) => value && html`<span>${name} <code>${value}</code></span>`);
  return html`<p class="facts">${items}${task && sourceLink(task.place, folder)}</p>`;
}

function solutionsView({ solutions }: SynthesisResult): Content {
  if (!solutions || solutions.dsls.length === 0) return undefined;
  const cards = solutions.dsls.map((dsl) => html`<section class="card"><h4>Size ${dsl.size}</h4>${grammarView(dsl)}</section>`);
  return html`<section><h3>${solutions.complete ? 'The smallest DSLs' : 'Further DSLs, not proved to be the smallest'}</h3>
    <div class="columns">${cards}</div></section>`;
}

/** One task's result. `id` is its element's id, and the prefix of all ids inside. */
export function taskView(entry: ReportEntry, id: string, folder: string): Markup {
  const { result, task } = entry;
  const language = task && createLanguage(task.problem.language);
  const examples = (data: Instance | undefined, instance?: InstanceResult): Content =>
    language && data && examplesView(task.problem.language, language, data, instance?.overfitFails?.index);

  const groups = groupsOf(entry).filter(({ instances, baseInstances }) => instances.length + baseInstances.length > 0);
  const tables = groups.map((group, groupIndex) => {
    const [data, sources, base] = [byName(group.data), byName(group.sources), byName(group.baseInstances)];
    const rows = group.instances.map((instance, index): InstanceRow => {
      const { name } = instance;
      const first = name === entry.instance;
      const pictured = (first || index < MOST_PICTURES) && examples(data.get(name), instance);
      return { id: `${id}-${groupIndex}-${index}`, instance, base: base.get(name), source: sources.get(name), first, examples: pictured };
    });
    return { title: group.title, rows };
  }).filter(({ rows }) => rows.length > 0);

  const [data, sources] = [byName(task?.problem.instances), byName(task?.instances)];
  const member = (name: string): Content => task ? sourceLink(sources.get(name)!.place, folder, name) : html`<b>${name}</b>`;
  const conflict = result.kind === 'synthesize' && task && result.conflict?.slice(0, MOST_PICTURES)
    .map((name) => html`<section class="card"><h4>${name}</h4>${examples(data.get(name))}</section>`);

  return html`<article id="${id}" tabindex="-1">
    <h2>${result.task} <span class="badge ${task ? result.verdict : 'stale'}">${
      task ? VERDICT_LABELS[result.verdict] : 'Stale'}</span></h2>
    ${!task && html`<p class="callout stale" role="status">The spec or its data has changed since this run, so what
      follows may no longer be true. Run the task again.</p>`}
    ${verdictView(result)}${facts(entry, folder)}
    ${result.notes.map((note) => html`<p class="callout prose">${note}</p>`)}
    ${result.kind === 'synthesize' && reasonsView(result, member)}
    <div class="columns">${conflict}</div>
    <div class="columns">
    ${result.dsl && html`<section class="card"><h3>Grammar</h3>${grammarView(result.dsl, tables[0]?.rows ?? [])}</section>`}
    ${groups.length > 0 && html`<section class="card"><h3>Instances solved</h3>${chartView(groups, result.goal)}</section>`}
    </div>
    ${tables.map(({ title, rows }) => html`<section><h3>${title}</h3>${instanceTable(rows, folder)}</section>`)}
    ${result.kind === 'synthesize' && solutionsView(result)}</article>`;
}
