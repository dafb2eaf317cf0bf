import { html, type Markup } from './markup.js';

interface Point {
  readonly x: number;
  readonly y: number;
  /** Absent if the output is not a Boolean. */
  readonly label?: boolean;
  readonly test: boolean;
  /** The overfit is wrong here. */
  readonly missed: boolean;
  readonly title: string;
}

const WIDTH = 320;
const HEIGHT = 240;
const MARGIN = { left: 40, right: 8, top: 8, bottom: 32 };

interface Axis {
  readonly ticks: readonly number[];
  position(value: number): number;
}

/** Maps the values, with some room around them, onto `from` to `to`. Ticks are 1, 2 or 5 times a power of ten apart. */
function axis(values: readonly number[], from: number, to: number): Axis {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const room = (most - least) / 10 || Math.max(1, Math.abs(least) / 10);
  const [low, span] = [least - room, most - least + 2 * room];
  const power = 10 ** Math.floor(Math.log10(span / 6));
  const step = power * ([1, 2, 5].find((factor) => span / (factor * power) <= 7) ?? 10);
  const first = Math.ceil(low / step);
  const ticks = Array.from({ length: 8 }, (_, index) => Number(((first + index) * step).toPrecision(12)));
  return {
    ticks: ticks.filter((tick) => tick >= low && tick <= low + span),
    position: (value) => Math.round(10 * (from + ((to - from) * (value - low)) / span)) / 10,
  };
}

/** Shape tells the label, so that colour is not needed to read it. */
function mark({ label, test, missed, title }: Point, x: number, y: number): Markup {
  const classes = [test ? 'test' : 'train', label !== undefined && (label ? ' positive' : ' negative')];
  const shape =
    label === false
      ? html`<rect class="${classes}" x="${x - 3.5}" y="${y - 3.5}" width="7" height="7"><title>${title}</title></rect>`
      : html`<circle class="${classes}" cx="${x}" cy="${y}" r="4"><title>${title}</title></circle>`;
  return html`${missed && html`<circle class="missed" cx="${x}" cy="${y}" r="9"/>`}${shape}`;
}

/** Examples of a language with two numeric inputs, as points in the plane. */
export function planePicture(points: readonly Point[], [xName, yName]: readonly string[]): Markup {
  const [right, bottom] = [WIDTH - MARGIN.right, HEIGHT - MARGIN.bottom];
  const xs = axis(
    points.map(({ x }) => x),
    MARGIN.left,
    right,
  );
  const ys = axis(
    points.map(({ y }) => y),
    bottom,
    MARGIN.top,
  );
  const xTicks = xs.ticks.map(
    (tick) => html`<path class="grid" d="M${xs.position(tick)} ${MARGIN.top}V${bottom}"/>
    <text x="${xs.position(tick)}" y="${bottom + 13}" text-anchor="middle">${tick}</text>`,
  );
  const yTicks = ys.ticks.map(
    (tick) => html`<path class="grid" d="M${MARGIN.left} ${ys.position(tick)}H${right}"/>
    <text x="${MARGIN.left - 5}" y="${ys.position(tick) + 3}" text-anchor="end">${tick}</text>`,
  );
  // Training points and the missed one are drawn last, so that a crowd of test points cannot hide them.
  const layer = ({ test, missed }: Point): number => (missed ? 2 : test ? 0 : 1);
  const marks = points
    .toSorted((a, b) => layer(a) - layer(b))
    .map((point) => mark(point, xs.position(point.x), ys.position(point.y)));
  const key = [
    points.some(({ label }) => label !== undefined) && 'Circles are true and squares false. ',
    'Training points are filled.',
    points.some(({ missed }) => missed) && ' The overfit gets the ringed one wrong.',
  ];
  return html`<svg class="plane" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img"
    aria-label="The examples by ${xName} and ${yName}">
    <path class="frame" d="M${MARGIN.left} ${MARGIN.top}H${right}V${bottom}H${MARGIN.left}z"/>
    ${xTicks}${yTicks}
    <text x="${(MARGIN.left + right) / 2}" y="${HEIGHT - 4}" text-anchor="middle">${xName}</text>
    <text transform="translate(9 ${(MARGIN.top + bottom) / 2}) rotate(-90)" text-anchor="middle">${yName}</text>
    ${marks}</svg><p class="quiet">${key}</p>`;
}
