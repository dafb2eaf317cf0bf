import type { Datum, Example, Instance, Language, LanguageDefinition } from '../../languages/language.js';
import { FINITE, TraceCache } from '../../languages/ltl/trace.js';
import { plural } from '../../support/plural.js';
import { html, type Content } from './markup.js';
import { planePicture } from './plane-picture.js';
import { tracePicture } from './trace-picture.js';

/** How many training examples are shown, and how many test examples, so that a large instance stays light. */
const MOST_POINTS = 150;
const MOST_ROWS = { train: 8, test: 3 };
const LONGEST_TEXT = 200;
/** Past it, the length of an axis may overflow. */
const LARGEST_COORDINATE = 1e300;

interface Shown {
  readonly example: Example;
  readonly test: boolean;
  readonly missed: boolean;
  readonly text: string;
}

/** The first examples of each kind, and always the one that the overfit gets wrong. */
function choose(language: Language, instance: Instance, most: typeof MOST_ROWS, missed: number | undefined): Shown[] {
  const shown = (example: Example, test: boolean, wrong: boolean): Shown => {
    const text = language.showExample(instance, example);
    const short = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
    return { example, test, missed: wrong, text: short };
  };
  const tests = [...instance.test.slice(0, most.test).keys()];
  if (missed !== undefined && missed >= most.test) tests[most.test - 1] = missed;
  return [
    ...instance.train.slice(0, most.train).map((example) => shown(example, false, false)),
    ...tests.map((index) => shown(instance.test[index], true, index === missed)),
  ];
}

/** The names of the inputs, if the examples are points in the plane. */
function axesOf({ builtin, semantics }: LanguageDefinition, { train, test }: Instance): string[] | undefined {
  if (builtin || semantics?.inputs.length !== 2 || train.length + test.length === 0) return undefined;
  const drawable = [...train, ...test].every(({ input }) =>
    (input as Datum[]).every((value) => typeof value === 'number' && Math.abs(value) <= LARGEST_COORDINATE),
  );
  return drawable ? semantics.inputs.map(({ name }) => name) : undefined;
}

function points(shown: readonly Shown[], axes: readonly string[]): Content {
  return planePicture(
    shown.map(({ example: { input, output }, test, missed, text }) => {
      const [x, y] = input as number[];
      return { x, y, label: typeof output === 'boolean' ? output : undefined, test, missed, title: text };
    }),
    axes,
  );
}

function rows(shown: readonly Shown[], cells: (each: Shown, index: number) => Content): Content {
  return html`<div class="scroll"><table class="examples">${shown.map(
    (each, index) => html`
    <tr class="${each.missed && 'missed'}"><th scope="row">${each.test ? 'test' : 'train'}${
      each.missed && html`<br>missed`
    }</th>${cells(each, index)}</tr>`,
  )}</table></div>`;
}

function timelines(shown: readonly Shown[]): Content {
  const cache = new TraceCache();
  const traces = shown.map(({ example }) => cache.of(example));
  const propositions = [...new Set(traces.flatMap(({ steps }) => steps.flat()))].sort();
  return rows(shown, ({ example, text }, index) => {
    const { steps, loop } = traces[index];
    const picture = tracePicture({ steps, loop: loop === FINITE ? undefined : loop }, propositions, text);
    const tone = example.output ? 'positive' : 'negative';
    return html`<th>${String(example.output)}</th><td class="${tone}">${picture}</td>`;
  });
}

/** An instance's examples, as a picture where the language has one. `missed` indexes its test examples. */
export function examplesView(
  definition: LanguageDefinition,
  language: Language,
  instance: Instance,
  missed?: number,
): Content {
  const axes = axesOf(definition, instance);
  const shown = choose(language, instance, axes ? { train: MOST_POINTS, test: MOST_POINTS } : MOST_ROWS, missed);
  const total = instance.train.length + instance.test.length;
  return [
    axes
      ? points(shown, axes)
      : definition.builtin?.name === 'ltl'
        ? timelines(shown)
        : rows(shown, ({ text }) => html`<td><code>${text}</code></td>`),
    html`<p class="quiet">${shown.length < total && `Showing ${shown.length} of `}${plural(total, 'example')}:
      ${instance.train.length} for training and ${instance.test.length} for the test.</p>`,
  ];
}
