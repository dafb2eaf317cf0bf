import type { Random } from '../../server/src/support/random.js';

/** A lasso: a bit mask of its steps for each proposition. */
interface Trace {
  readonly length: number;
  readonly loop: number;
  readonly masks: readonly number[];
}

/** The mask of the steps at which it holds. */
type Formula = (trace: Trace) => number;

const NAMES = ['p', 'q', 'r', 's'];
const TRACES_OF_A_LABEL = 30;
const MOST_DRAWS = 5000;

const always: Formula = ({ length }) => (1 << length) - 1;
const shifted = (mask: number, { length, loop }: Trace): number => (mask >> 1) | (((mask >> loop) & 1) << (length - 1));

function not(a: Formula): Formula {
  return (trace) => always(trace) & ~a(trace);
}

function and(a: Formula, b: Formula): Formula {
  return (trace) => a(trace) & b(trace);
}

function next(a: Formula): Formula {
  return (trace) => shifted(a(trace), trace);
}

function until(a: Formula, b: Formula): Formula {
  return (trace) => {
    const waiting = a(trace);
    let mask = b(trace);
    for (let step = 0; step < trace.length; step++) mask |= waiting & shifted(mask, trace);
    return mask;
  };
}

const or = (a: Formula, b: Formula): Formula => not(and(not(a), not(b)));
const finallyOf = (a: Formula): Formula => until(always, a);
const globally = (a: Formula): Formula => not(finallyOf(not(a)));

/** Mostly a trigger and a response. */
function sampleFormula(random: Random): Formula {
  const choose = (...makers: (() => Formula)[]): Formula => random.pick(makers)();
  const prop = (): Formula => {
    const index = random.int(NAMES.length);
    return ({ masks }) => masks[index];
  };
  const literal = (): Formula => choose(prop, prop, prop, () => not(prop()));
  const state = (): Formula => choose(literal, literal, () => random.pick([and, and, or])(literal(), literal()));
  const response = (): Formula =>
    choose(
      () => next(state()),
      () => random.pick([next, finallyOf, globally])(state()),
      () => until(literal(), literal()),
      state,
    );
  const reaction = (): Formula => globally(or(not(state()), response()));
  return choose(reaction, reaction, reaction, response, () => globally(finallyOf(state())));
}

function sampleTrace(random: Random): Trace {
  const length = 3 + random.int(6);
  const mask = (): number => random.int(1 << length);
  // Sparse and dense propositions make rare labels less rare.
  const masks = NAMES.map(() => random.pick([mask(), mask() & mask(), mask() | mask()]));
  return { length, loop: random.int(length), masks };
}

function printTrace({ length, loop, masks }: Trace): string {
  const steps = Array.from({ length }, (_, step) => masks.map((mask) => (mask >> step) & 1).join());
  return `${steps.join(';')}::${loop}`;
}

/** The text of a `.trace` file, labelled by a random formula that enough traces satisfy and enough violate. */
export function sampleRequirement(random: Random): string {
  const formula = sampleFormula(random);
  const sections = [new Set<string>(), new Set<string>()];
  for (let draw = 0; draw < MOST_DRAWS; draw++) {
    const trace = sampleTrace(random);
    const section = sections[1 - (formula(trace) & 1)];
    if (section.size < TRACES_OF_A_LABEL) section.add(printTrace(trace));
    if (sections.every(({ size }) => size === TRACES_OF_A_LABEL)) {
      return [...sections.map((lines) => [...lines].join('\n')), 'G,F,X,U,!,&,|,->', NAMES.join()].join('\n---\n');
    }
  }
  return sampleRequirement(random);
}
