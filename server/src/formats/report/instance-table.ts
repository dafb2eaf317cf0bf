import type { Goal, Status } from '../../learner/outcome.js';
import type { InstanceSource } from '../../spec/loaded-spec.js';
import type { InstanceResult, TableRow } from '../../synthesis/result.js';
import { filtersView, tagsOf } from './instance-filters.js';
import { html, joined, type Content, type Markup } from './markup.js';
import type { Notation } from './notation.js';
import { sourceLink } from './source-link.js';
import { STATUSES, STATUS_MEANINGS, STATUS_SIGNS } from './wording.js';

const LONGEST_IN_A_ROW = 300;

export interface InstanceRow {
  readonly id: string;
  readonly instance: InstanceResult;
  readonly base?: InstanceResult;
  /** In the last run. */
  readonly before?: InstanceResult;
  readonly notation: Notation;
  readonly source?: InstanceSource;
  readonly examples?: Content;
  /** The page opens at this row. */
  readonly first: boolean;
}

function sign(status: Status): Markup {
  return html`<span aria-hidden="true">${STATUS_SIGNS[status]}</span>`;
}

function statusCell(instance: InstanceResult | undefined): Markup {
  if (!instance) return html`<td></td>`;
  const { status } = instance;
  return html`<td class="status ${status}" data-key="${STATUSES.indexOf(status)}">${sign(status)}${status}</td>`;
}

function witness(kind: 'solution' | 'overfit', { instance, notation }: InstanceRow): Content {
  const expression = instance[kind];
  if (expression === null) return undefined;
  const status = kind === 'solution' ? 'generalizes' : 'overfits';
  return html`<div><span class="status ${status}">${sign(status)}<b>${kind}</b></span> ${notation.code(expression)}</div>`;
}

function recursionTable(shown: InstanceRow): Content {
  const { table, cost, solution, overfit } = shown.instance;
  const unlisted = cost !== null && !table.some((row) => row.cost === cost);
  // Where rules have costs, most rows are empty.
  const filled = table.filter((row) => row.values !== 0 || row.cost === cost);
  const rows: readonly TableRow[] = unlisted ? [...filled, { cost, values: null, samples: [] }] : filled;
  if (rows.length === 0) return undefined;
  const lines = rows.map((row) => {
    const others = row.samples.filter((sample) => sample !== solution && sample !== overfit);
    const values = row.values?.toLocaleString('en-US') ?? html`<span class="quiet">not counted</span>`;
    return html`<tr><td class="number">${row.cost}</td><td class="number">${values}</td>
      <td>${row.cost === cost && [witness('solution', shown), witness('overfit', shown)]}
      <span class="quiet">${joined(
        others.map((sample) => shown.notation.code(sample)),
        ' · ',
      )}</span></td></tr>`;
  });
  return html`<table class="recursion"><thead><tr><th class="number">Cost</th><th class="number">New values</th>
    <th>Expressions</th></tr></thead><tbody>${lines}</tbody></table>`;
}

function detail(row: InstanceRow, folder: string): Markup {
  const { instance, base, source, examples, notation } = row;
  const { overfitFails } = instance;
  const missedAt = overfitFails && source?.test[overfitFails.index];
  const link = missedAt && [' (', sourceLink(missedAt, folder), ')'];
  const baseWitness = base && (base.overfit ?? base.solution);
  return html`<div class="card columns"><section><h4>Recursion table</h4>${recursionTable(row)}
    <p class="quiet">${STATUS_MEANINGS[instance.status]}</p>
    ${
      overfitFails &&
      html`<p>The overfit gets this test example wrong${link}:
      <code>${overfitFails.example}</code></p>`
    }
    ${
      baseWitness &&
      html`<p>The base DSL's ${base.overfit === null ? 'solution' : 'overfit'}, at cost ${base.cost}:
      ${notation.code(baseWitness)}</p>`
    }</section>
    ${examples && html`<section><h4>Examples</h4>${examples}</section>`}</div>`;
}

/** A row for each instance, which unfolds. Each has a `tbody` of its own, so that sorting moves its detail along. */
export function instanceTable(rows: readonly InstanceRow[], goal: Goal, folder: string): Markup {
  const headers = ['Instance', 'Status', 'Cost', 'Witness', 'Base DSL', 'Source'];
  const tags = rows.map((row) => tagsOf(row, goal));
  const groups = rows.map((row, index) => {
    const { id, instance, base, source, first, notation } = row;
    const shown = instance.solution ?? instance.overfit;
    const link = source && sourceLink(source.place, folder, source.from ? 'data' : `line\u00a0${source.place.line}`);
    return html`<tbody data-tags="${tags[index].join(' ')}"><tr>
      <th scope="row"><button id="${id}" aria-expanded="false"
        ${first && html`data-first`}>${instance.name}</button></th>
      ${statusCell(instance)}<td class="number">${instance.cost}</td>
      <td>${shown !== null && notation.code(shown, LONGEST_IN_A_ROW)}</td>${statusCell(base)}<td>${link}</td></tr>
      <tr class="detail" hidden><td colspan="${headers.length}">${detail(row, folder)}</td></tr></tbody>`;
  });
  const head = headers.map(
    (header) => html`<th scope="col" class="${header === 'Cost' && 'number'}"><button>${header}</button></th>`,
  );
  return html`${filtersView(tags)}<table class="instances"><thead><tr>${head}</tr></thead>${groups}</table>`;
}
