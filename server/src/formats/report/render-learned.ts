import { basename } from 'node:path';
import { answerView, type Answer } from './answer-view.js';
import { html } from './markup.js';
import { renderPage } from './page.js';
import { sourceLink } from './source-link.js';

export interface LearnedPage {
  /** The DSL's name, and the path of its spec. */
  readonly dsl: string;
  readonly spec: string;
  readonly answers: readonly (Answer & { readonly file: string })[];
  readonly notes: readonly string[];
  /** Links to the data are relative to it. */
  readonly folder: string;
}

/** What a DSL makes of each instance of some data files. `save` is the title of a button for the editor. */
export function renderLearned({ dsl, spec, answers, notes, folder }: LearnedPage, save?: string): string {
  const found = answers.filter(({ learned }) => learned.verdict === 'found').length;
  const cards = answers.map(({ file, ...answer }) => {
    const name = sourceLink({ file, line: answer.next?.line ?? 1 }, folder, answer.learned.name);
    return html`<section class="card"><h3>${name}</h3>${answerView(answer)}</section>`;
  });
  return renderPage(
    basename(spec),
    html`<main><h2>Learned with ${dsl}</h2>
    ${answers.length > 1 && html`<p class="lead">It has an expression for ${found} of ${answers.length} instances.</p>`}
    ${save && html`<p><button class="primary" data-save>${save}</button></p>`}
    ${notes.map((note) => html`<p class="callout prose">${note}</p>`)}${cards}</main>`,
  );
}
