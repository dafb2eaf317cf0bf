import type { Example, Instance, Language } from '../languages/language.js';
import type { Sequences } from '../languages/sequences.js';
import { unlessLimited, type Budget } from '../support/budget.js';
import { Random } from '../support/random.js';
import type { Term } from '../trees/term.js';
import { outputsOf } from './apply.js';
import { evaluate } from './kernels.js';

type Sequence = readonly number[];

const BATCH = 50;
/** An equivalent tie uses all of these up, and must not make a quick answer slow. */
const MOST_ENUMERATED = 100;
const MOST_EDITED = 150;
const LONGEST_EDITED = 60;
const STEPS_FOR_AN_INPUT = 200;

/**
 * For each tie, a short input on which it differs from the answer, with the answer's label, if one turns up before the
 * budget ends. The shortest inputs are all tried, and then random edits of the examples. The first that tells is shrunk.
 */
export function distinguish(
  language: Language,
  instance: Instance,
  answer: Term,
  ties: readonly Term[],
  sequences: Sequences,
  budget: Budget,
): (Example | undefined)[] {
  const exampleFor = (tie: Term, sequence: Sequence): Example | undefined => {
    const inputs = sequences.inputsOf(sequence);
    budget.spend(inputs.length * STEPS_FOR_AN_INPUT);
    const [own, other] = [answer, tie].map((expression) => outputsOf(language, instance, expression, inputs));
    return inputs
      .map((input, at) => ({ input, output: own[at] }))
      .find(({ output }, at) => output !== null && other[at] !== null && output !== other[at]);
  };
  const found = new Map<Term, Example | undefined>();
  const tryBatch = (batch: readonly Sequence[]): void => {
    const examples = batch.flatMap(sequences.inputsOf).map((input) => ({ input, output: true }));
    const algebra = language.bind(instance, examples);
    budget.spend(examples.length * STEPS_FOR_AN_INPUT);
    const value = evaluate(algebra, answer);
    // Many ties are equivalent, and equal values rule out a whole batch at once.
    for (const tie of ties.filter((each) => !found.has(each) && evaluate(algebra, each) !== value)) {
      const tells = (sequence: Sequence): boolean => exampleFor(tie, sequence) !== undefined;
      const first = batch.find(tells);
      if (first) found.set(tie, exampleFor(tie, shrunk(first, sequences.shortest, tells)));
    }
  };
  unlessLimited(() => {
    for (const candidates of [enumerated(sequences), edited(sequences)]) {
      for (let batch; found.size < ties.length && (batch = take(candidates)).length > 0;) tryBatch(batch);
    }
  });
  return ties.map((tie) => found.get(tie));
}

function take(candidates: Iterator<Sequence>): Sequence[] {
  return Array.from({ length: BATCH }, () => candidates.next()).flatMap(({ done, value }) =>
    done ? [] : [value as Sequence],
  );
}

function* enumerated({ letters, shortest }: Sequences): Generator<Sequence> {
  const queue: Sequence[] = [[]];
  for (const sequence of queue) {
    if (sequence.length >= shortest) yield sequence;
    for (let letter = 0; letter < letters && queue.length < MOST_ENUMERATED && sequence.length < BATCH; letter++) {
      queue.push([...sequence, letter]);
    }
  }
}

/** Each edit removes a stretch, puts in a letter or a stretch of an example, or does both. */
function* edited({ letters, shortest, examples }: Sequences): Generator<Sequence> {
  const random = new Random(1);
  const stretchOf = (sequence: Sequence): Sequence =>
    sequence.slice(random.int(sequence.length)).slice(0, 1 + random.int(5));
  for (let count = 0; count < MOST_EDITED; count++) {
    const sequence = random.pick(examples).slice(0, LONGEST_EDITED);
    for (let edits = 1 + random.int(3); edits > 0; edits--) {
      const added = random.pick([[], [random.int(letters)], stretchOf(random.pick(examples))]);
      sequence.splice(random.int(sequence.length + 1), random.pick([0, 1, random.int(sequence.length)]), ...added);
    }
    if (sequence.length >= shortest) yield sequence;
  }
}

/** No single letter can be left out of the result, or be replaced by the plainest. */
function shrunk(sequence: Sequence, shortest: number, tells: (sequence: Sequence) => boolean): Sequence {
  const simpler = [
    ...(sequence.length > shortest ? sequence.map((_, at) => sequence.toSpliced(at, 1)) : []),
    ...sequence.flatMap((letter, at) => (letter > 0 ? [sequence.with(at, 0)] : [])),
  ].find(tells);
  return simpler ? shrunk(simpler, shortest, tells) : sequence;
}
