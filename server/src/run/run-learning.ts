import { createLanguage } from '../languages/create-language.js';
import type { Language } from '../languages/language.js';
import { sequencesFor } from '../languages/sequences.js';
import { baseDsl } from '../learner/base-dsl.js';
import { distinguish } from '../learner/distinguish.js';
import { fill, type Filling } from '../learner/fill.js';
import { learn, type Learned } from '../learner/learn.js';
import { leastUntriedCost, provesUnsolved } from '../learner/sampling.js';
import { Budget, type Interruption } from '../support/budget.js';
import type { Gauge } from '../synthesis/host.js';
import { printTerm } from '../trees/term.js';
import type { LearningProblem } from './protocol.js';

/** With blanks to fill in, the search for an expression and that for doubts each end at this share of the time. */
const SHARE_WITH_BLANKS = { learning: 0.7, doubts: 0.9 };

/** An input on which a tie and the answer differ. */
export interface Distinction {
  /** As a spec would write it. */
  readonly input: string;
  /** What the answer gives. The tie gives the opposite. */
  readonly output: boolean;
}

/** The cheapest expression that is right on all examples of one instance. With blanks, it is a `Filling` too. */
export interface LearnedResult extends Partial<Filling> {
  readonly name: string;
  /** `none` is a proof that no expression of the DSL fits. */
  readonly verdict: 'found' | 'none' | 'unknown';
  /** Where the DSL came from: the spec, the data file, or neither. Absent if the run was killed. */
  readonly grammar?: 'dsl' | 'data' | 'base';
  readonly expression: string | null;
  /** The expression in the field's own notation, if the language has one. */
  readonly notation?: string;
  readonly cost: number | null;
  /** Proved: nothing cheaper fits. */
  readonly cheapest: boolean;
  /** A few other expressions that fit at the same cost. */
  readonly ties: readonly string[];
  /** The same in the field's own notation, if the language has one. */
  readonly tieNotations?: readonly string[];
  /** Proved: there are no more of them. */
  readonly allTies: boolean;
  /** For traces and words, one for each tie. It is `null` where none was found, as for an equivalent expression. */
  readonly distinctions?: readonly (Distinction | null)[];
  /** Why a proof is missing, if the language offers only some of the expressions that the data file allows. */
  readonly untried?: string;
  readonly stopped?: Interruption;
}

export function runLearning(problem: LearningProblem, gauge: Gauge): LearnedResult {
  const { instance, order, blanks } = problem;
  const language = createLanguage(problem.language);
  const ownDsl = problem.dsl ? undefined : language.ownDsl?.(instance);
  const dsl = problem.dsl ?? ownDsl ?? baseDsl(language, instance);
  let share = blanks ? SHARE_WITH_BLANKS.learning : 1;
  const budget = new Budget(Infinity, () => gauge.interruption(share));
  const learned = learn(language, instance, dsl, order, budget);
  const { status, expression, cost, cheapest, ties, allTies, stopped } = learned;
  if (blanks) share = SHARE_WITH_BLANKS.doubts;
  // Only a user's operators can make this take long. Otherwise a limit would throw away more than it saves.
  const distinctions = distinctionsOf(problem, language, learned, problem.language.semantics ? budget : new Budget());
  const filling = blanks && fill({ language, instance, dsl, order }, learned, blanks, budget);
  const given = problem.dsl ?? (ownDsl ? 'data' : 'base');
  const untriedFrom = leastUntriedCost(language, instance, given, order);
  const isNone = status === 'unsolved' && provesUnsolved(language, instance, given, order);
  const reach = cost ?? Infinity;
  return {
    name: instance.name,
    verdict: isNone ? 'none' : status === 'found' ? status : 'unknown',
    grammar: problem.dsl ? 'dsl' : ownDsl ? 'data' : 'base',
    expression: expression && printTerm(expression),
    notation: expression ? language.notation?.(expression, instance) : undefined,
    cost,
    cheapest: cheapest && reach <= untriedFrom,
    ties: ties.map(printTerm),
    ...(language.notation && ties.length > 0 && { tieNotations: ties.map((tie) => language.notation!(tie, instance)) }),
    allTies: allTies && reach < untriedFrom,
    ...(distinctions && { distinctions }),
    ...(filling && { ...filling, allDoubtful: filling.allDoubtful && reach < untriedFrom }),
    ...(!isNone && reach > untriedFrom && { untried: `Its file ${language.vocabulary(instance).sampling!.reason}.` }),
    stopped,
  };
}

function distinctionsOf(
  { language: definition, instance }: LearningProblem,
  language: Language,
  { expression, ties }: Learned,
  budget: Budget,
): (Distinction | null)[] | undefined {
  const sequences = expression && ties.length > 0 && sequencesFor(definition, instance, [expression, ...ties]);
  if (!sequences) return undefined;
  return distinguish(language, instance, expression, ties, sequences, budget).map((example) => {
    if (!example) return null;
    const shown = language.showExample(instance, example);
    return { input: shown.slice(0, shown.lastIndexOf(' => ')), output: example.output as boolean };
  });
}
