import { createLanguage } from '../../languages/create-language.js';
import type { Instance } from '../../languages/language.js';
import type { LoweredTask } from '../../spec/loaded-spec.js';
import type { Result, SynthesisResult } from '../../synthesis/result.js';
import { ruleUsesOf } from '../score-wording.js';
import { changesView } from './changes-view.js';
import { chartView } from './chart.js';
import { curveView } from './curve-view.js';
import { examplesView } from './examples-view.js';
import { grammarView } from './grammar-view.js';
import { groupsOf, type Group } from './groups.js';
import { instanceTable, type InstanceRow } from './instance-table.js';
import { html, type Content, type Markup } from './markup.js';
import { Notation } from './notation.js';
import { sourceLink } from './source-link.js';
import { tryView } from './try-view.js';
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
  /** The result of the run before, to show what has changed. */
  readonly earlier?: Result;
  /** Examples for the Try it box. Only a page that an editor shows has one. */
  readonly sample?: string;
}

/** How a task's expressions and examples are shown. */
interface Display {
  readonly notation: Notation;
  /** `missed` is the test example that the instance's overfit gets wrong. */
  examples(instance: Instance | undefined, missed?: number): Content;
}

function byName<T extends { readonly name: string }>(items: readonly T[] = []): Map<string, T> {
  return new Map(items.map((item) => [item.name, item]));
}

function displayOf(task: LoweredTask | undefined): Display {
  if (!task) return { notation: new Notation(), examples: () => undefined };
  const definition = task.problem.language;
  const language = createLanguage(definition);
  return {
    notation: new Notation(language, task.problem.instances.at(0)),
    examples: (instance, missed) => instance && examplesView(definition, language, instance, missed),
  };
}

function rowsOf(group: Group, id: string, display: Display, opensAt: string | undefined): InstanceRow[] {
  const [data, sources] = [byName(group.data), byName(group.sources)];
  const [base, earlier] = [byName(group.baseInstances), byName(group.earlier)];
  return group.instances.map((instance, index) => {
    const { name, overfitFails } = instance;
    const first = name === opensAt;
    return {
      id: `${id}-${index}`,
      instance,
      base: base.get(name),
      before: earlier.get(name),
      source: sources.get(name),
      notation: display.notation.on(data.get(name)),
      examples: (first || index < MOST_PICTURES) && display.examples(data.get(name), overfitFails?.index),
      first,
    };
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

function conflictView({ result, task }: ReportEntry, display: Display, folder: string): Content {
  if (result.kind !== 'synthesize' || !result.conflict?.length) return undefined;
  const [data, sources] = [byName(task?.problem.instances), byName(task?.instances)];
  const cards = result.conflict.map((name, index) => {
    const place = sources.get(name)?.place;
    return html`<section class="card"><h4>${place ? sourceLink(place, folder, name) : name}</h4>
      ${index < MOST_PICTURES && display.examples(data.get(name))}</section>`;
  });
  const title = result.explanation?.minimal ? 'A minimal conflict' : 'A conflict, which may not be minimal';
  return html`<section><h3>${title}</h3><div class="columns cards">${cards}</div></section>`;
}

function solutionsView({ solutions }: SynthesisResult, notation: Notation): Content {
  if (!solutions?.dsls.length) return undefined;
  const cards = solutions.dsls.map(
    (dsl) => html`<section class="card"><h4>Size ${dsl.size}</h4>${grammarView(dsl, notation)}</section>`,
  );
  const title = solutions.complete ? 'The smallest DSLs' : 'Further DSLs, not proved to be the smallest';
  return html`<section><h3>${title}</h3><div class="columns cards">${cards}</div></section>`;
}

/** One task's result. `id` is its element's id, and the prefix of all ids inside. */
export function taskView(entry: ReportEntry, id: string, folder: string): Markup {
  const { result, task, earlier, sample } = entry;
  const display = displayOf(task);
  const { notation } = display;
  const tables = groupsOf(result, task, earlier).map((group, index) => ({
    ...group,
    rows: rowsOf(group, `${id}-${index}`, display, entry.instance),
  }));
  const shown = tables.filter(({ rows }) => rows.length > 0);
  const scored = shown.filter(({ overlaps }) => !overlaps);
  const reruns = shown.filter((table) => table.earlier.length > 0);
  const grammar = result.dsl && grammarView(result.dsl, notation, ruleUsesOf(result), tables.at(-1)!.rows);
  const card = (title: string, content: Content): Content =>
    content && html`<section class="card"><h3>${title}</h3>${content}</section>`;
  return html`<article id="${id}" tabindex="-1">${heading(entry)}${verdictView(result)}${facts(entry, folder)}
    ${result.notes.map((note) => html`<p class="callout prose">${note}</p>`)}
    ${result.kind === 'synthesize' && reasonsView(result)}${conflictView(entry, display, folder)}
    ${earlier && changesView(earlier, result, reruns, notation)}${sample !== undefined && tryView(result.task, sample)}
    <div class="columns">${card('Solved', scored.length > 0 && chartView(scored, result.goal))}
    ${card('How many examples it takes', result.curve && curveView(result.curve))}</div>${card('Grammar', grammar)}
    ${shown.map(({ title, rows }) => html`<section><h3>${title}</h3>${instanceTable(rows, result.goal, folder)}</section>`)}
    ${result.kind === 'synthesize' && solutionsView(result, notation)}</article>`;
}
