import { createHash } from 'node:crypto';
import { html, type Content } from './markup.js';
import { SCRIPT } from './script.js';
import { STYLE } from './style.js';

function allow(source: string): string {
  return `'sha256-${createHash('sha256').update(source).digest('base64')}'`;
}

/** A whole page. It loads nothing, and only its own script and style can take effect. */
export function renderPage(title: string, body: Content): string {
  const policy =
    `default-src 'none'; style-src ${allow(STYLE)}; script-src ${allow(SCRIPT)}; ` +
    `base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${html`${title}`.source} - dslsmith</title>
<style>${STYLE}</style>
</head>
<body>
${html`<h1>${title}</h1>${body}`.source}
<script>${SCRIPT}</script>
</body>
</html>
`;
}
