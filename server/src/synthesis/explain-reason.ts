import type { Example, Instance } from '../languages/language.js';
import { withLeavesOf } from '../learner/apply.js';
import { baseDsl } from '../learner/base-dsl.js';
import { Learner } from '../learner/learner.js';
import { isSolved, type Outcome } from '../learner/outcome.js';
import type { Budget } from '../support/budget.js';
import { groupBy } from '../support/maps.js';
import { printAlternative, type Dsl } from '../trees/grammar.js';
import { learnerFor } from './checkers.js';
import { describeOutcome } from './describe.js';
import { isNone, proveAny } from './prove.js';
import type { Explanation } from './result.js';
import type { Setting } from './setting.js';
import { EXPLAINING } from './thresholds.js';

export type Reason = Pick<Explanation, 'reason' | 'text'>;

const MOST_SHOWN_EXAMPLES = 6;

/**
 * Why no DSL solves the setting's instances together. Gives `undefined` if `steps` for each question are too few,
 * and `never` if no number would do. `nearMiss` is a DSL that solves all but the last, if one is known.
 */
export function findReason(
  setting: Setting,
  nearMiss: Dsl | undefined,
  steps: number,
  budget: Budget,
): Reason | 'never' | undefined {
  const adequate = setting.goal === 'adequate' ? undefined : proveAny({ ...setting, goal: 'adequate' }, steps, budget);
  if (adequate?.best) return overfitReason(setting, adequate.best.dsl, steps, budget);

  const baseSteps = Math.min(steps, EXPLAINING.mostBaseSteps);
  const outcomes = setting.instances.map((instance) =>
    baseOutcome(setting, instance, allExamples(instance), baseSteps, budget),
  );
  const hopeless = outcomes.findIndex(({ status }) => status === 'unsolved');
  if (hopeless >= 0) return baseReason(setting, setting.instances[hopeless], baseSteps, budget);
  if (steps < EXPLAINING.mostBaseSteps && outcomes.some(({ status }) => status === 'unknown')) return undefined;
  if (adequate && !isNone(adequate)) return adequate.exhausted ? 'never' : undefined;
  return metaGrammarReason(setting, outcomes, nearMiss);
}

function overfitReason(setting: Setting, dsl: Dsl, steps: number, budget: Budget): Reason | undefined {
  const { language, instances, goal } = setting;
  for (const instance of instances) {
    const outcome = learnerFor(setting, instance).attempt(dsl, budget, steps);
    if (!outcome.overfit || isSolved(outcome.status, goal)) continue;
    const { overfit, overfitFails, cost } = describeOutcome(language, instance, outcome);
    const adequate = learnerFor({ ...setting, goal: 'adequate' }, instance).attempt(dsl, budget, steps);
    const { solution, cost: solutionCost } = describeOutcome(language, instance, adequate);
    if (solution === null) return undefined;
    const what = instances.length === 1 ? 'a solution' : 'a solution for each';
    const when = goal === 'strict' ? 'first, or at the same cost' : 'first';
    return {
      reason: 'overfit',
      text:
        `Every DSL that can express ${what} lets an overfit in ${when}. For example, under ${showDsl(dsl)} ` +
        `the solution ${solution} of ${instance.name} costs ${solutionCost}, but ${overfit} fits the training ` +
        `examples at cost ${cost} and gets the test example ${overfitFails!.example} wrong.`,
    };
  }
  return undefined;
}

/** Shows a few examples that no expression gets right together. */
function baseReason(setting: Setting, instance: Instance, steps: number, budget: Budget): Reason {
  let examples = allExamples(instance);
  for (let length = examples.length >> 1; length > 0; length >>= 1) {
    for (let end = examples.length; end > 0; end -= length) {
      const fewer = examples.toSpliced(Math.max(0, end - length), Math.min(length, end));
      if (fewer.length > 0 && baseOutcome(setting, instance, fewer, steps, budget).status === 'unsolved') {
        examples = fewer;
      }
    }
  }
  const shown = examples
    .slice(0, MOST_SHOWN_EXAMPLES)
    .map((example) => setting.language.showExample(instance, example));
  const which =
    examples.length > shown.length
      ? `all of its ${allExamples(instance).length} examples`
      : `${shown.length === 1 ? 'its example' : 'these examples together:'} ${shown.join('; ')}`;
  return {
    reason: 'base-language',
    text:
      `The base language cannot solve ${instance.name}, so no meta-grammar would help: ` +
      `no expression is right on ${which}.`,
  };
}

function metaGrammarReason(setting: Setting, base: readonly Outcome[], nearMiss: Dsl | undefined): Reason {
  const { language, instances } = setting;
  const last = instances[instances.length - 1];
  const { solution } = describeOutcome(language, last, base[instances.length - 1]);
  if (instances.length === 1) {
    const example =
      solution === null
        ? 'Whether the base language has one was not settled.'
        : `The base language has one, such as ${solution}, but no DSL derives it or any other.`;
    return { reason: 'meta-grammar', text: `The meta-grammar cannot express a solution. ${example}` };
  }
  const claim = 'The meta-grammar cannot express a solution for each of them in one DSL.';
  if (!nearMiss) return { reason: 'meta-grammar', text: claim };
  const others = instances.length === 2 ? instances[0].name : 'each of the others';
  const missed = solution === null ? last.name : `${last.name}, which the base language solves by ${solution}`;
  const example = `For example, ${showDsl(nearMiss)} has a solution for ${others} but none for ${missed}.`;
  return { reason: 'meta-grammar', text: `${claim} ${example}` };
}

/** The base DSL on some examples. The language still sees the whole instance, whose leaves may stem from the rest. */
function baseOutcome(
  setting: Setting,
  instance: Instance,
  train: readonly Example[],
  steps: number,
  budget: Budget,
): Outcome {
  const language = withLeavesOf(setting.language, instance);
  const learner = new Learner(language, { ...instance, train, test: [] }, 'adequate', 'size', setting.disabled);
  return learner.attempt(baseDsl(language, instance), budget, steps);
}

function allExamples({ train, test }: Instance): readonly Example[] {
  return [...train, ...test];
}

function showDsl({ rules }: Dsl): string {
  const lines = [...groupBy(rules, ({ lhs }) => lhs)].map(
    ([lhs, own]) => `${lhs} -> ${own.map(printAlternative).join(' | ')};`,
  );
  return `{ ${lines.join(' ')} }`;
}
