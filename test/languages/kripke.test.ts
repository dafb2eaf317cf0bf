import { describe, expect, test } from 'vitest';
import { makeStructure } from '../../server/src/languages/kripke/structure.js';
import { acceptance, builtinLanguage, expectAgreement, forSeeds, instanceOf, termOf } from '../support/builtins.js';

/** The truth of a formula in each state, by searching for paths rather than by fixpoints. */
function truths({ symbol, args }, structure) {
  const { labels, successors } = structure;
  const [a, b] = args.map((arg) => truths(arg, structure));
  const reachable = (starts, through) => {
    const found = new Set(starts);
    for (const state of found) if (through(state)) successors[state].forEach((next) => found.add(next));
    return [...found];
  };
  const someUntil = (start, hold, goal) => reachable([start], hold).some(goal);
  const someAlways = (start, hold) =>
    someUntil(
      start,
      hold,
      (state) => hold(state) && (successors[state].length === 0 || reachable(successors[state], hold).includes(state)),
    );
  return labels.map((names, state) => {
    switch (symbol) {
      case 'not':
        return !a[state];
      case 'and':
        return a[state] && b[state];
      case 'or':
        return a[state] || b[state];
      case 'implies':
        return !a[state] || b[state];
      case 'EX':
      case 'diamond':
        return successors[state].some((next) => a[next]);
      case 'AX':
      case 'box':
        return successors[state].every((next) => a[next]);
      case 'EF':
        return someUntil(
          state,
          () => true,
          (s) => a[s],
        );
      case 'AG':
        return !someUntil(
          state,
          () => true,
          (s) => !a[s],
        );
      case 'EG':
        return someAlways(state, (s) => a[s]);
      case 'AF':
        return !someAlways(state, (s) => !a[s]);
      case 'EU':
        return someUntil(
          state,
          (s) => a[s],
          (s) => b[s],
        );
      case 'AU':
        return (
          !someAlways(state, (s) => !b[s]) &&
          !someUntil(
            state,
            (s) => !b[s],
            (s) => !a[s] && !b[s],
          )
        );
      default:
        return names.includes(symbol);
    }
  });
}

const plain = {
  result: (formula, structure) => truths(formula, structure).flatMap((holds, state) => (holds ? [state] : [])),
  accepts: (formula, structure) => structure.initial.every((state) => truths(formula, structure)[state]),
};

function randomStructure(random, most) {
  const labels = random.list(1, most, () => ['p', 'q'].filter((name) => random.chance(name === 'p' ? 0.7 : 0.3)));
  const state = () => random.int(0, labels.length - 1);
  return makeStructure(
    labels,
    random.list(0, 2 * labels.length, () => [state(), state()]),
    random.list(1, 2, state),
  );
}

describe.each(['modal', 'ctl'])('%s', (name) => {
  test('agrees with a plain evaluator, with dead ends and several initial states', () => {
    forSeeds(50, (random) =>
      expectAgreement(
        random,
        name,
        ['p', 'q'],
        random.list(0, 10, () => randomStructure(random, 7)),
        plain,
      ),
    );
  });

  test('agrees with it on structures that span several words', () => {
    forSeeds(8, (random) =>
      expectAgreement(
        random,
        name,
        ['p', 'q'],
        random.list(1, 2, () => randomStructure(random, 70)),
        plain,
      ),
    );
  });
});

test('a dead end is a whole path', () => {
  const deadEnd = makeStructure([['p']], [], [0]);
  expect(acceptance('ctl', [], deadEnd, 'AX(q)', 'EG(p)', 'AG(p)', 'AF(p)')).not.toContain(false);
  expect(acceptance('ctl', [], deadEnd, 'EX(p)', 'AF(q)', 'AU(p, q)')).not.toContain(true);
});

test.each([
  ['ctl', 'AG(implies(p, AF(q)))', 'AG(p -> AF q)'],
  ['ctl', 'not(EU(or(p, q), AU(p, EX(q))))', '!E[(p | q) U A[p U EX q]]'],
  ['modal', 'box(and(diamond(p), not(box(q))))', '[](<>p & ![]q)'],
])('%s writes %s as %s', (name, prefix, notation) => {
  expect(builtinLanguage(name).notation(termOf(prefix), instanceOf([]))).toBe(notation);
});
