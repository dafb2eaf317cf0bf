import { runTask } from '../../../server/src/synthesis/run-task.js';
import { Random } from '../../support/random.js';
import { problemsOf } from '../../support/spec.js';

const MODULUS = 17;
const range = (count) => Array.from({ length: count }, (_, index) => index);
const scramble = (index, a) => (a * a * a * (index + 2) + a * (index % 3) + 7 * index + 3) % MODULUS;

/** Two examples leave 289 behaviours, so some short expression often fits them by accident. */
export const LANGUAGE = `language L {
  input x: int, y: int;
  output int;
  op x: int = x;
  op y: int = y;
  op mix(a: int, b: int): int = (a + 2 * b) % ${MODULUS};
  ${range(6)
    .map(
      (index) =>
        `op f${index}(a: int): int = (a * a * a * ${index + 2} + a * ${index % 3} + ${7 * index + 3}) % ${MODULUS};`,
    )
    .join('\n')}
}`;

const apply = (index, inner) => (x, y) => scramble(index, inner(x, y));
const mix = (a, b) => (x, y) => (a(x, y) + 2 * b(x, y)) % MODULUS;

/** `f0(mix(A, A))`, where `A` is `f2`, `f3` or `f4` of an input: 36 concepts. */
export function plantedTargets() {
  const parts = [2, 3, 4].flatMap((index) => [apply(index, (x) => x), apply(index, (_, y) => y)]);
  return parts.flatMap((a) => parts.map((b) => apply(0, mix(a, b))));
}

/** Expressions drawn as the base DSL expects them: each as likely as any other of its size. */
export function unrelatedTargets(count, random) {
  const ofSize = (size) => {
    if (size === 1) return [(x) => x, (_, y) => y];
    const mixes = range(size - 2).flatMap((left) =>
      ofSize(left + 1).flatMap((a) => ofSize(size - 2 - left).map((b) => mix(a, b))),
    );
    return [...range(6).flatMap((index) => ofSize(size - 1).map((inner) => apply(index, inner))), ...mixes];
  };
  return range(count).map((index) => random.pick(ofSize(1 + (index % 4))));
}

export function instancesText(name, targets, random) {
  const examples = (count, target) =>
    range(count)
      .map(() => [random.int(0, MODULUS - 1), random.int(0, MODULUS - 1)])
      .map(([x, y]) => `(${x}, ${y}) => ${target(x, y)};`)
      .join(' ');
  const blocks = targets.map(
    (target, index) => `instance ${name}${index} { train { ${examples(2, target)} } test { ${examples(10, target)} } }`,
  );
  return `instances ${name} for L { ${blocks.join('\n')} }`;
}

/** 20 of the planted concepts are seen, and the other 16 are held out. */
export function plantedSpec({ meta = '', task = 'goal strict; order size;', holdoutSeed = 1 } = {}) {
  const targets = new Random(1).shuffle(plantedTargets());
  return `${LANGUAGE}
    ${instancesText('Seen', targets.slice(0, 20), new Random(1))}
    ${instancesText('Unseen', targets.slice(20), new Random(100 + holdoutSeed))}
    ${meta && `meta Space for L { ${meta} }`}
    synthesize Main { instances Seen; holdout Unseen; ${meta && 'meta Space;'} ${task} require gain; }`;
}

export async function synthesize(spec, host = {}) {
  const [problem] = await problemsOf(spec);
  return runTask(problem, { interruption: () => undefined, ...host });
}
