import { baseDsl } from '../../learner/base-dsl.js';
import { canCompose, composeFitting } from '../../learner/compose.js';
import { checkStepwise } from '../../learner/stepwise.js';
import type { Budget } from '../../support/budget.js';
import { Random } from '../../support/random.js';
import { withCost, type Dsl, type Rule } from '../../trees/grammar.js';
import { startsOf } from '../../trees/meta-grammar.js';
import { term } from '../../trees/term.js';
import { allowance } from '../checkers.js';
import type { JobKind } from '../jobs.js';
import type { Setting } from '../setting.js';
import { smallCovers } from '../small-cover.js';
import { SEEDING } from '../thresholds.js';
import { WitnessFinder } from './witness-finder.js';
import { Fragments } from './fragments.js';
import { Knowledge, type KnowledgeData } from './knowledge.js';
import { ParseSampler } from './parse-sampler.js';
import { wholeSpaceDsl } from './whole-space.js';

export interface Seeding {
  readonly instances: readonly number[];
  /** For each instance and each DSL that is tried on it. */
  readonly steps: number;
  /** The best DSL so far. Its rules bring large solutions within reach. */
  readonly rules?: readonly Rule[];
}

export const SEED: JobKind<Seeding, { knowledge: KnowledgeData; unseeded: number[] }> = {
  name: 'seed',
  run(seeding, output, { bench, set, budget }) {
    const knowledge = new Knowledge(bench.instances(set).length);
    output.unseeded = seed(bench.setting(set), knowledge, seeding, budget);
    output.knowledge = knowledge.toData();
  },
};

/** Looks for solutions of some instances, for the annealing to aim at. Gives the instances that still have none. */
export function seed(setting: Setting, knowledge: Knowledge, seeding: Seeding, budget: Budget): number[] {
  const { language, space } = setting;
  const finder = new WitnessFinder(setting, knowledge, budget);
  const sampler = new ParseSampler(new Fragments(setting, knowledge.shapes), new Random(1), budget);
  const starts = startsOf(space);
  const isExpressible = (shape: number): boolean =>
    Array.from({ length: SEEDING.triesToParse }).some(() => starts.some((start) => sampler.sample(start, shape, [])));
  /** Reaches solutions far larger than a table can. Where it finds none, a table is not worth trying. */
  const noteComposed = (index: number, dsl: Dsl, part: Budget): boolean => {
    const composed = composeFitting(language, setting.instances[index], dsl, part);
    if (composed) finder.note(index, { solutions: [composed.expression], overfits: [] });
    return composed !== undefined;
  };
  const noteCheapest = (index: number, dsl: Dsl, part: Budget): void => {
    const checks = checkStepwise(language, setting.instances[index], dsl, SEEDING.solutionsKept, [], part);
    for (const found of checks) finder.note(index, setting.goal === 'adequate' ? { ...found, overfits: [] } : found);
  };

  return seeding.instances.filter((index) => {
    const instance = setting.instances[index];
    const composes = canCompose(language, instance);
    const learnWith = (dsl: Dsl): boolean => {
      const steps = allowance(instance, seeding.steps);
      const composed = composes ? budget.attempt(steps, (part) => noteComposed(index, dsl, part)) : undefined;
      if (!composes || composed) {
        budget.attempt(steps, (part) => noteCheapest(index, dsl, part));
      }
      return knowledge.solutions[index].some(isExpressible);
    };
    const base = baseDsl(language, instance);
    const own = seeding.rules && { nonterminals: space.nonterminals, rules: seeding.rules };
    if (own && learnWith(own)) return false;
    if (learnWith(own ? combined(base, own) : base)) return false;
    const whole = wholeSpaceDsl(space);
    if (whole && learnWith(whole)) return false;
    // It is tried again all the same, since a cover is seldom the smallest.
    const steps = allowance(instance, seeding.steps) * SEEDING.coveringShare;
    finder.note(index, { solutions: smallCovers(language, instance, base, steps, budget), overfits: [] });
    return true;
  });
}

/** The base DSL, with a way into each plain nonterminal of another DSL, whose rules are made as cheap as its own. */
function combined(base: Dsl, other: Dsl): Dsl {
  const bridges = other.nonterminals.flatMap(({ name, params, sort }) => {
    const twin = params.length === 0 ? base.nonterminals.find((nonterminal) => nonterminal.sort === sort) : undefined;
    return twin ? [{ lhs: twin.name, rhs: term(name) }] : [];
  });
  return {
    nonterminals: [...base.nonterminals, ...other.nonterminals],
    rules: [...base.rules, ...bridges, ...other.rules.map((rule) => withCost(rule, 1))],
  };
}
