import { basename } from 'node:path';
import { html } from './markup.js';
import { renderPage } from './page.js';
import { taskView, type ReportEntry } from './task-view.js';

interface ReportPlace {
  /** The spec's path. */
  readonly spec: string;
  /** Links to the source are relative to this folder, where the page is written. */
  readonly folder: string;
}

/** The results of a spec's tasks as one page. */
export function renderReport(entries: readonly ReportEntry[], { spec, folder }: ReportPlace): string {
  const links = entries.map(({ result }, index) => html`<a href="#task${index}">${result.task}</a>`);
  const contents = entries.length > 1 && html`<nav aria-label="Tasks">${links}</nav>`;
  const tasks = entries.map((entry, index) => taskView(entry, `task${index}`, folder));
  return renderPage(basename(spec), html`${contents}<main>${tasks}</main>`);
}
