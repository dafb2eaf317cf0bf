import { basename, relative, sep } from 'node:path';
import type { SourcePlace } from '../../spec/loaded-spec.js';
import { html, type Markup } from './markup.js';

/** The path is relative to the page's folder, so a shared page tells nothing of the machine, and names no scheme. */
export function sourceLink({ file, line }: Pick<SourcePlace, 'file' | 'line'>, folder: string, text?: string): Markup {
  const path = relative(folder, file).split(sep).map(encodeURIComponent).join('/');
  const place = `${basename(file)}:${line}`;
  return html`<a href="./${path}" data-line="${line}" title="${place}">${text ?? place}</a>`;
}
