import type { LearnedResult } from '../../run/run-learning.js';
import { plural } from '../../support/plural.js';
import { shorten } from '../shorten.js';
import { html, joined, type Content, type Markup } from './markup.js';
import type { Notation } from './notation.js';
import { STOP_LABELS } from './wording.js';

const MOST_ROWS = 200;
const LONGEST_CELL = 200;

/** An input that had no output, as it is shown. */
export interface FilledRow {
  readonly line: number;
  readonly input: string;
  /** Null where the expression is undefined. */
  readonly output: string | null;
  readonly doubtful: boolean;
}

/** An input on which the cheapest expressions give these different outputs. It has a line if it is a blank row's. */
export interface NextExample {
  readonly line?: number;
  readonly input: string;
  readonly outputs: readonly (string | null)[];
}

/** What one grammar makes of some examples. */
export interface Answer {
  readonly learned: LearnedResult;
  readonly notation: Notation;
  readonly rows: readonly FilledRow[];
  readonly next?: NextExample;
}

function cell(text: string | null): Markup {
  return text === null ? html`<i class="quiet">undefined</i>` : html`<code>${shorten(text, LONGEST_CELL, 20)}</code>`;
}

function limitView({ stopped, untried }: LearnedResult): Content {
  return [stopped && ` The search was stopped: ${STOP_LABELS[stopped]}.`, untried && ` ${untried}`];
}

function tiesView({ learned, notation, rows }: Answer): Content {
  const { ties, allTies, allDoubtful, doubtful } = learned;
  const agree = rows.length > 0 && allDoubtful && doubtful?.length === 0;
  if (ties.length === 0) return html`<p class="quiet">${allTies ? 'Nothing ties' : 'Others may tie'} with it.</p>`;
  return html`<p class="quiet">${agree && 'All the cheapest expressions agree on these rows. '}These tie with it${!allTies && ', and more may'}:</p>
    <ul class="ties">${ties.map((tie) => html`<li>${notation.code(tie)}</li>`)}</ul>`;
}

/** The rows in doubt are kept when others must go. */
function rowsView(rows: readonly FilledRow[]): Content {
  if (rows.length === 0) return undefined;
  const kept = rows.toSorted((a, b) => Number(b.doubtful) - Number(a.doubtful)).slice(0, MOST_ROWS);
  const lines = kept
    .sort((a, b) => a.line - b.line)
    .map(
      ({ input, output, doubtful }) => html`<tr class="${doubtful && 'doubtful'}"><td>${cell(input)}</td>
      <td>${cell(output)}${doubtful && html` <b title="The cheapest expressions disagree here">?</b>`}</td></tr>`,
    );
  return html`<table class="filled" aria-label="Filled-in rows">${lines}</table>
    ${kept.length < rows.length && html`<p class="quiet">Showing ${kept.length} of ${plural(rows.length, 'row')}.</p>`}`;
}

function nextView({ line, input, outputs }: NextExample, typing: boolean): Markup {
  const subject = typing
    ? html`<button class="link" data-input="${input}" data-line="${line}">${cell(input)}</button>`
    : [cell(input), line !== undefined && ` in line ${line}`];
  return html`<p class="callout tied next"><b>Add next:</b> ${subject}. The cheapest expressions give
    ${joined(outputs.map(cell), ' or ')}.</p>`;
}

/** With `typing`, the page has a Try it box, into which a click puts the example to add next. */
export function answerView(answer: Answer, typing = false): Markup {
  const { learned, notation, rows, next } = answer;
  const { verdict, expression, cost, cheapest } = learned;
  if (verdict === 'none') return html`<p class="callout none">Proved: no expression is right on every example.</p>`;
  if (expression === null) {
    return html`<p class="callout unknown">No expression was found, but one may exist.${limitView(learned)}</p>`;
  }
  return html`<p class="answer">${notation.code(expression)}</p>
    <p class="quiet">Its cost is ${cost}, ${cheapest ? 'the least' : 'not proved the least'}.${limitView(learned)}</p>
    ${rowsView(rows)}${next && nextView(next, typing)}${tiesView(answer)}`;
}
