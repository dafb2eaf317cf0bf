import { titleCase } from './characters.js';
import { UNDEFINED, type TextPool } from './pool.js';
import { STEPS, type StepName } from './symbols.js';

/** An operator on one example, where all of its arguments are defined. */
export type CellFunction = (a: number, b: number, c: number, d: number) => number;

/** `offsets` are those of all matches, and `at` is the index among them of the start of the chosen one. */
type Cut = (text: string, offsets: readonly number[], at: number) => string;

const CUTS: Record<StepName, Cut> = {
  match: (text, offsets, at) => text.slice(offsets[at], offsets[at + 1]),
  field: (text, offsets, at) => text.slice(at === 0 ? 0 : offsets[at - 1], offsets.at(at)).trim(),
  before: (text, offsets, at) => text.slice(0, offsets[at]).trim(),
  after: (text, offsets, at) => text.slice(offsets[at + 1]).trim(),
  onward: (text, offsets, at) => text.slice(offsets[at]),
  through: (text, offsets, at) => text.slice(0, offsets[at + 1]),
};

/** How many results a step can choose from, beyond one for each match. */
export function extraParts(step: StepName): number {
  return step === 'field' ? 1 : 0;
}

/** All operators but `when`, which is defined where one of its branches is not. */
export function cellFunctions(pool: TextPool): ReadonlyMap<string, CellFunction> {
  const mapped = (change: (text: string) => string): CellFunction => {
    const results = new Map<number, number>();
    return (cell) => {
      let result = results.get(cell);
      if (result === undefined) results.set(cell, (result = pool.intern(change(pool.text(cell)))));
      return result;
    };
  };
  const same: CellFunction = (cell) => cell;
  const concat: CellFunction = (first, second) => pool.intern(pool.text(first) + pool.text(second));
  return new Map<string, CellFunction>([
    ['copy', same],
    ['upper', mapped((text) => text.toUpperCase())],
    ['lower', mapped((text) => text.toLowerCase())],
    ['title', mapped(titleCase)],
    ['write', same],
    ['join', (first, string, second) => pool.intern(pool.text(first) + pool.text(string) + pool.text(second))],
    ['prepend', concat],
    ['append', concat],
    ['whole', same],
    ['slice', (span, from, to) => slice(pool, span, from, to)],
    ['replace', (span, token, string) => replace(pool, span, token, string)],
    ['each', (span, token, string) => each(pool, span, token, string)],
    ...STEPS.map((name) => [name, step(pool, name)] as const),
    ['trim', mapped((text) => text.trim())],
    ['has', (span, token, k) => Number(k !== 0 && Math.abs(k) <= pool.matches(span, token).count)],
    ['begins', (span, token) => Number(pool.matches(span, token).offsets.at(0) === 0)],
    ['literal', (string) => pool.literalToken(pool.text(string))],
    ['left', (count) => (count < 0 ? UNDEFINED : count)],
    ['right', (count) => (count < 0 ? UNDEFINED : -1 - count)],
  ]);
}

function step(pool: TextPool, name: StepName): CellFunction {
  const [cut, slot, extra] = [CUTS[name], STEPS.indexOf(name), extraParts(name)];
  return (span, token, k) => {
    const { count, offsets, steps } = pool.matches(span, token);
    const index = k > 0 ? k - 1 : count + extra + k;
    if (index < 0 || index >= count + extra) return UNDEFINED;
    if (count === 0) return pool.intern(cut(pool.text(span), offsets, 0));
    return (steps[index * STEPS.length + slot] ??= pool.intern(cut(pool.text(span), offsets, 2 * index)));
  };
}

function slice(pool: TextPool, span: number, from: number, to: number): number {
  const start = pool.offset(span, from);
  const end = pool.offset(span, to);
  return start < end ? pool.intern(pool.text(span).slice(start, end)) : UNDEFINED;
}

function replace(pool: TextPool, span: number, token: number, string: number): number {
  const { offsets } = pool.matches(span, token);
  if (offsets.length === 0) return span;
  const text = pool.text(span);
  let result = text.slice(0, offsets[0]);
  for (let at = 1; at < offsets.length; at += 2)
    result += pool.text(string) + text.slice(offsets[at], offsets.at(at + 1));
  return pool.intern(result);
}

function each(pool: TextPool, span: number, token: number, string: number): number {
  const { offsets } = pool.matches(span, token);
  const text = pool.text(span);
  let result = '';
  for (let at = 0; at < offsets.length; at += 2)
    result += (at > 0 ? pool.text(string) : '') + CUTS.match(text, offsets, at);
  return pool.intern(result);
}
