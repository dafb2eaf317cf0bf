import { FINITE, packTrace } from '../languages/ltl/trace.js';
import { plural } from '../support/plural.js';
import type { DataFile, DataWarning } from './data-file.js';
import { contentLines, errorIn, excerpt, isDivider, type Line } from './lines.js';

const SEPARATOR_OF_LOOP = '::';
/** The fourth section of samples2LTL, which writes `None` or `-1` for a depth or a target that it does not know. */
const DEPTH = /^(-?\d+|None)$/;
const LETTERS = 'pqrstuvwxyz';

/** Reads the `.trace` files of Scarlet and of samples2LTL. Throws `InputError`. */
export function readTraces(text: string): DataFile {
  const lines = contentLines(text);
  const traceLike = lines.filter((line) => /^[01]\s*([,;:]|$)/.test(line.text));
  const divided = lines.some(isDivider);
  if (divided ? traceLike.length === 0 : !traceLike.some((line) => /[;:]/.test(line.text))) {
    return { kind: 'other', reason: 'it has no traces such as 1,0;0,1' };
  }
  if (!divided) throw errorIn(lines.at(-1)!, 'A line --- must follow the positive traces, and there is none.');

  const [positives, negatives, operators = [], extras = [], targets = []] = sectionsOf(lines);
  const stray = [...operators, ...extras].find((line) => /^[01]\s*[,;:]/.test(line.text));
  if (stray) throw errorIn(stray, 'This trace comes after the second ---, where the negative traces have ended.');
  const traces = [...positives, ...negatives];
  if (traces.length === 0) return { kind: 'other', reason: 'it has no traces before its second ---' };

  const loopsByDefault = extras.length > 0 && DEPTH.test(extras[0].text);
  const propositions =
    extras.length > 0 && !loopsByDefault ? readNames(extras[0]) : defaultNames(traces, loopsByDefault);
  const reader = new TraceReader(propositions, loopsByDefault ? 0 : FINITE);
  const examples = traces.map((trace, index) => ({
    input: reader.read(trace),
    output: index < positives.length,
    line: trace.line,
  }));
  const target = targets.find(({ text }) => text !== 'None')?.text;
  return {
    kind: 'samples',
    samples: [{ examples, context: { propositions }, ...(target !== undefined && { target }) }],
    warnings: extras.length === 0 ? warnOfDialect(traces) : [],
  };
}

function sectionsOf(lines: readonly Line[]): Line[][] {
  const sections: Line[][] = [[]];
  for (const line of lines) {
    if (isDivider(line)) sections.push([]);
    else sections[sections.length - 1].push(line);
  }
  return sections;
}

function readNames(line: Line): string[] {
  const names = new Set<string>();
  for (const name of line.text
    .replace(/,$/, '')
    .split(',')
    .map((part) => part.trim())) {
    if (name === '') throw errorIn(line, 'A proposition has no name. List them like this: p,q');
    if (names.has(name)) throw errorIn(line, `The proposition ${excerpt(name)} is listed twice.`);
    names.add(name);
  }
  return [...names];
}

/** Scarlet's names if all traces are finite and its letters suffice, and otherwise those of samples2LTL. */
function defaultNames(traces: readonly Line[], loopsByDefault: boolean): string[] {
  const values = traces[0].text.split(/[;:]/)[0].split(',');
  const finite = !loopsByDefault && !traces.some(({ text }) => text.includes(SEPARATOR_OF_LOOP));
  return values.map((_, index) => (finite && values.length <= LETTERS.length ? LETTERS[index] : `x${index}`));
}

function warnOfDialect(traces: readonly Line[]): DataWarning[] {
  const open = traces.find(({ text }) => !text.includes(SEPARATOR_OF_LOOP));
  if (!open) return [];
  const message =
    'A trace without :: was read as finite, since the file has no fourth section to say what it means. ' +
    'Name the propositions there to confirm that, or write a number there to make such traces loop back to step 0.';
  return [{ message, place: { line: open.line } }];
}

class TraceReader {
  private readonly steps = new Map<string, readonly string[]>();

  constructor(
    private readonly propositions: readonly string[],
    private readonly defaultLoop: number,
  ) {}

  read(line: Line): string {
    const split = line.text.indexOf(SEPARATOR_OF_LOOP);
    const body = split < 0 ? line.text : line.text.slice(0, split);
    let offset = 0;
    const steps = body
      .trimEnd()
      .replace(/;$/, '')
      .split(';')
      .map((text) => {
        const step = this.steps.get(text) ?? this.readStep(text, line, offset);
        offset += text.length + 1;
        return step;
      });
    if (split < 0) return packTrace({ steps, loop: this.defaultLoop });
    const loop = line.text.slice(split + SEPARATOR_OF_LOOP.length).trim();
    if (!/^\d+$/.test(loop) || Number(loop) >= steps.length) {
      const message = `The trace must loop back to a step from 0 to ${steps.length - 1}, not ${excerpt(loop)}.`;
      throw errorIn(line, message, split);
    }
    return packTrace({ steps, loop: Number(loop) });
  }

  private readStep(text: string, line: Line, offset: number): readonly string[] {
    const values = text.split(',').map((value) => value.trim());
    const bad = values.find((value) => value !== '0' && value !== '1');
    if (bad !== undefined) throw errorIn(line, `Each value of a step must be 0 or 1, not ${excerpt(bad)}.`, offset);
    const { propositions } = this;
    if (values.length !== propositions.length) {
      const [found, wanted] = [plural(values.length, 'value'), plural(propositions.length, 'proposition')];
      throw errorIn(line, `This step has ${found}, but the file has ${wanted}.`, offset);
    }
    const step = propositions.filter((_, index) => values[index] === '1').sort();
    this.steps.set(text, step);
    return step;
  }
}
