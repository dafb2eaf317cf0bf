import { answerView, type Answer } from './answer-view.js';
import { html, type Markup } from './markup.js';

const ROWS = 4;

/** Lines of `input => output`, some without an output, to show what can be typed. */
export function tryView(task: string, sample: string): Markup {
  const lines = sample.split('\n');
  const placeholder = (lines.length > ROWS ? [...lines.slice(0, ROWS - 1), lines.at(-1)] : lines).join('\n');
  return html`<section class="card try" data-task="${task}"><h3><label for="typed">Try it</label></h3>
    <p class="quiet">Type one example on each line, as <code>input => output</code>. Leave an output out to have it
    filled in. <button class="link" data-sample="${sample}">Start from a sample</button></p>
    <textarea id="typed" rows="${ROWS}" wrap="off" spellcheck="false" placeholder="${placeholder}"></textarea>
    <div class="answers" aria-live="polite"><div data-grammar="dsl"></div><div data-grammar="base"></div></div></section>`;
}

/** One half of what the box answers. A `partial` answer is shown while the search goes on. */
export function trialView(grammar: 'dsl' | 'base', answer: Answer, partial: boolean): Markup {
  const title = grammar === 'dsl' ? 'This DSL' : 'The base DSL';
  if (!partial) return html`<h4>${title}</h4>${answerView(answer, true)}`;
  const soFar = { ...answer, learned: { ...answer.learned, stopped: undefined } };
  return html`<h4>${title}: still searching…</h4>${answer.learned.expression !== null && answerView(soFar, true)}`;
}

/** A line is often unfinished, so this is a hint and no alarm. */
export function trialHint(message: string, line?: number): Markup {
  return html`<p class="callout prose hint">${line !== undefined && `Line ${line}: `}${message}</p>`;
}
