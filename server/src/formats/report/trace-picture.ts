import { html, type Markup } from './markup.js';

interface Timeline {
  /** For each step, the propositions that hold. */
  readonly steps: readonly (readonly string[])[];
  /** The step that a lasso goes back to. */
  readonly loop?: number;
}

const MOST_STEPS = 40;
const MOST_LANES = 8;
const STEP = 13;
const LANE = 11;
const LETTER = 6;
const LONGEST_LABEL = 12;

/** A trace with a lane for each proposition and a filled cell where it holds. The caller's class gives the colour. */
export function tracePicture({ steps, loop }: Timeline, propositions: readonly string[], description: string): Markup {
  const lanes = propositions.slice(0, MOST_LANES);
  const shown = steps.slice(0, MOST_STEPS);
  const labels = lanes.map((name) => (name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name));
  const left = LETTER * Math.max(0, ...labels.map((label) => label.length)) + 6;
  const [right, bottom] = [left + STEP * shown.length, LANE * lanes.length];
  // One dashed stroke for each run of equal steps keeps a page of many traces small.
  const runs = (holds: boolean): string =>
    lanes
      .map((name, lane) => {
        const bits = shown.map((step) => (step.includes(name) === holds ? '1' : '0')).join('');
        return [...bits.matchAll(/1+/g)]
          .map((run) => `M${left + STEP * run.index} ${LANE * lane + 5}h${STEP * run[0].length}`)
          .join('');
      })
      .join('');
  const leftOut = [
    steps.length > shown.length && `${steps.length - shown.length} more steps`,
    propositions.length > lanes.length && `${propositions.length - lanes.length} more propositions`,
  ]
    .filter(Boolean)
    .join(', ');
  const looped = loop !== undefined && steps.length === shown.length;
  const back = left + STEP * (loop ?? 0) + 3;
  return html`<svg width="${right + (leftOut ? LETTER * leftOut.length + 8 : 0)}" height="${bottom + (looped ? 9 : 1)}"
    role="img"><title>${description}</title>
    ${labels.map((label, lane) => html`<text y="${LANE * lane + 8}">${label}</text>`)}
    <g stroke-width="${LANE - 2}" stroke-dasharray="${STEP - 2} 2">
    <path class="off" d="${runs(false)}"/><path class="on" d="${runs(true)}"/></g>
    ${looped && html`<path class="loop" d="M${right - 4} ${bottom}v7H${back}v-6m-3 3l3-3l3 3"/>`}
    ${leftOut && html`<text x="${right + 4}" y="8">${leftOut}</text>`}</svg>`;
}
