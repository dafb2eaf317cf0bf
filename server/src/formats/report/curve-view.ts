import { plural } from '../../support/plural.js';
import type { Curve } from '../../synthesis/result.js';
import { savingOf } from '../score-wording.js';
import { html, type Markup } from './markup.js';

const [WIDTH, HEIGHT] = [360, 190];
const [LEFT, RIGHT, TOP, BOTTOM] = [32, WIDTH - 14, 10, HEIGHT - 34];
const LINES = [
  { side: 'base', label: 'Base DSL', shift: -1.5 },
  { side: 'own', label: 'This DSL', shift: 1.5 },
] as const;

/** The score against the number of training examples. A whisker reaches as high as `unknown` instances could lift it. */
export function curveView(curve: Curve): Markup {
  const { total, points } = curve;
  const [fewest, most] = [points[0].examples, points.at(-1)!.examples];
  const x = (examples: number): number =>
    Math.round(LEFT + 8 + ((RIGHT - LEFT - 8) * Math.log(examples / fewest)) / Math.log(most / fewest));
  const y = (count: number): number => Math.round(BOTTOM - ((BOTTOM - TOP) * count) / total);
  const grid = [...new Set([0, Math.round(total / 2), total])].map(
    (count) => html`<line class="grid" x1="${LEFT}" x2="${RIGHT}" y1="${y(count)}" y2="${y(count)}"/>
      <text x="${LEFT - 6}" y="${y(count) + 3}" text-anchor="end">${count}</text>`,
  );
  const ticks = points.map(
    ({ examples }) => html`<text x="${x(examples)}" y="${BOTTOM + 14}" text-anchor="middle">${examples}</text>`,
  );
  const lines = LINES.map(({ side, label, shift }) => {
    const known = points
      .map((point) => ({ ...point[side], examples: point.examples }))
      .filter(({ unknown }) => unknown < total);
    const marks = known.map(({ examples, solved, unknown }) => {
      const at = x(examples) + shift;
      return html`${unknown > 0 && html`<line x1="${at}" x2="${at}" y1="${y(solved)}" y2="${y(solved + unknown)}"/>`}
        <circle cx="${at}" cy="${y(solved)}" r="3"><title>${label}, ${plural(examples, 'example')}: ${solved} of
        ${total}${unknown > 0 && `, with ${unknown} unknown`}</title></circle>`;
    });
    const path = known.map(({ examples, solved }) => `${x(examples) + shift},${y(solved)}`).join(' ');
    return html`<g class="${side}"><polyline points="${path}"/>${marks}</g>`;
  });
  const description = points.map(
    ({ examples, own, base }) => `with ${plural(examples, 'example')}, ${own.solved} against ${base.solved}`,
  );
  const anyUnknown = points.some(({ own, base }) => own.unknown + base.unknown > 0);
  return html`<svg class="curve" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img"
    aria-label="Solved by this DSL and by the base DSL, at the least: ${description.join('; ')}">${grid}${ticks}${lines}
    <text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 4}" text-anchor="middle">training examples</text></svg>
    <p class="legend">${LINES.map(({ side, label }) => html`<span class="${side}"><i></i>${label}</span>`)}</p>
    <p class="quiet">Solved, of ${plural(total, 'fresh holdout instance')}. ${savingOf(curve)}
    ${anyUnknown && 'These checks are short: a whisker shows how many instances they left unknown.'}</p>`;
}
