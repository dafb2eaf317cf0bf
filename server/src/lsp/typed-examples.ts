import type { Example } from '../languages/language.js';
import type { Expression } from '../languages/user/expression.js';
import type { LoadedLanguage } from '../spec/loaded-spec.js';
import { readLiteral } from '../spec/read-literal.js';
import { InputError } from '../support/input-error.js';
import { plural } from '../support/plural.js';

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const STRINGS = String.raw`(?:${STRING}|\(\s*${STRING}(?:\s*,\s*${STRING})*\s*\))`;
const QUOTED = new RegExp(`^${STRINGS}$`);
/** The input of a line: up to the first arrow that is not between quotes, or failing that up to the first arrow. */
const INPUT = new RegExp(`^(?:(?:${STRING}|[^"])*?|.*?)(?==>)`);

/** One line of the box. */
export interface TypedRow {
  /** Counts from 1. */
  readonly line: number;
  /** If the row is blank, the output is that of the sample, which only stands in. */
  readonly example: Example;
  readonly blank: boolean;
}

interface Cells {
  readonly inputs: readonly string[];
  readonly output: string;
}

function sidesOf(line: string): [input: string, output: string] {
  const input = QUOTED.test(line.trim()) ? line : (INPUT.exec(line)?.[0] ?? line);
  return [input.trim(), line.slice(input.length + '=>'.length).trim()];
}

/** Lines without any arrow are cells from a spreadsheet, whose last column is the output. */
function splitter(lines: readonly string[]): (line: string) => Cells {
  const width = Math.max(...lines.map((line) => line.split('\t').length));
  if (width === 1 || lines.some((line) => line.includes('=>'))) {
    return (line) => {
      const [input, output] = sidesOf(line);
      return { inputs: input.split('\t'), output };
    };
  }
  return (line) => {
    const cells = line.split('\t');
    const inputs = Array.from({ length: width - 1 }, (_, index) => cells[index] ?? '');
    return { inputs, output: cells[width - 1] ?? '' };
  };
}

/** Where the language has text, `007` and `true` are text too, and quotes are needed only to keep spaces or an arrow. */
function readCell(cell: string, isText: boolean): Expression {
  return isText && !QUOTED.test(cell) ? { kind: 'string', value: cell, at: 0 } : readLiteral(cell);
}

/** The input and the output of an example from a spec, as a user would type them. */
export function plainSides(example: string): string[] {
  const plain = (side: string): string => /^"([^"\\\s](?:[^"\\]*[^"\\\s])?)"$/.exec(side)?.[1] ?? side;
  return sidesOf(example).map((side) => (side.includes('=>') ? side : plain(side)));
}

/**
 * Reads lines of `input => output`, of which the output may be missing. `sample` is one of the language's examples
 * as a spec would write it, and tells which sides are text. Throws `InputError`, with the line as its place.
 */
export function readTypedRows(text: string, language: LoadedLanguage, sample: string): TypedRow[] {
  const [sampleInput, sampleOutput] = sidesOf(sample);
  const [textIn, textOut] = [QUOTED.test(sampleInput), QUOTED.test(sampleOutput)];
  const lines = text.split(/\r?\n/);
  const split = splitter(lines);
  let width: number | undefined;
  return lines.flatMap((typed, index) => {
    if (typed.trim() === '') return [];
    const { inputs, output } = split(typed);
    const [line, blank] = [index + 1, output === ''];
    try {
      const items = inputs.map((cell) => readCell(cell, textIn));
      const input: Expression = items.length === 1 ? items[0] : { kind: 'tuple', items, at: 0 };
      const count = input.kind === 'tuple' ? input.items.length : 1;
      if (textIn && count !== (width ??= count)) {
        throw new InputError(`This line has ${plural(count, 'input')}, and the first has ${width}.`);
      }
      const example = language.readExample(input, readCell(blank ? sampleOutput : output, textOut));
      return [{ line, example, blank }];
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.message, { line }) : error;
    }
  });
}
