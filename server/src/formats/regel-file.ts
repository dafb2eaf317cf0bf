import type { DataFile } from './data-file.js';
import { checkWordLength, errorIn, type Line } from './lines.js';

const EXAMPLES_HEADING = /^\/\/\s*ex(amples?)?\s*:?$/i;
const TARGET_HEADING = /^\/\/\s*(gt|ground[ _-]?truth)\s*:?$/i;
/** Nothing is escaped, so a word runs to the last quote. */
const EXAMPLE = /^["“](.*)["”]\s*,\s*([+-])$/s;

/** Reads Regel's sections, each under a heading such as `// examples`. `undefined` for any other file. Throws `InputError`. */
export function readRegel(lines: readonly Line[]): DataFile | undefined {
  const listed = linesUnder(EXAMPLES_HEADING, lines);
  if (!listed.some(({ text }) => EXAMPLE.test(text))) return undefined;
  const examples = listed.map((line) => {
    const found = EXAMPLE.exec(line.text);
    if (!found) throw errorIn(line, 'An example is a word in quotes, a comma, and + or -, like this: "12",+');
    const [, input, sign] = found;
    checkWordLength(line, [...input].length);
    return { input, output: sign === '+', line: line.line };
  });
  const target = linesUnder(TARGET_HEADING, lines).at(0)?.text;
  return { kind: 'samples', samples: [{ examples, ...(target !== undefined && { target }) }], warnings: [] };
}

function linesUnder(heading: RegExp, lines: readonly Line[]): Line[] {
  let isInside = false;
  return lines.filter(({ text }) => {
    if (!text.startsWith('//')) return isInside;
    isInside = heading.test(text);
    return false;
  });
}
