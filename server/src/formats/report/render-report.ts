import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { html } from './markup.js';
import { SCRIPT } from './script.js';
import { STYLE } from './style.js';
import { taskView, type ReportEntry } from './task-view.js';

interface ReportPlace {
  /** The spec's path. */
  readonly spec: string;
  /** Links to the source are relative to this folder, where the page is written. */
  readonly folder: string;
}

function allow(source: string): string {
  return `'sha256-${createHash('sha256').update(source).digest('base64')}'`;
}

/** The results of a spec's tasks as one page. It loads nothing, and only its own script and style can take effect. */
export function renderReport(entries: readonly ReportEntry[], { spec, folder }: ReportPlace): string {
  const policy =
    `default-src 'none'; style-src ${allow(STYLE)}; script-src ${allow(SCRIPT)}; ` +
    `base-uri 'none'; form-action 'none'`;
  const title = html`${basename(spec)}`;
  const links = entries.map(({ result }, index) => html`<a href="#task${index}">${result.task}</a>`);
  const contents = entries.length > 1 && html`<nav aria-label="Tasks">${links}</nav>`;
  const tasks = entries.map((entry, index) => taskView(entry, `task${index}`, folder));
  const body = html`<h1>${title}</h1>${contents}<main>${tasks}</main>`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title.source} - dslsmith</title>
<style>${STYLE}</style>
</head>
<body>
${body.source}
<script>${SCRIPT}</script>
</body>
</html>
`;
}
