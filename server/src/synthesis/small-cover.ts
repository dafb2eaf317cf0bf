import type { Instance, Language } from '../languages/language.js';
import { canCompose, canCover, composeFitting } from '../learner/compose.js';
import type { Budget } from '../support/budget.js';
import type { Dsl } from '../trees/grammar.js';
import { termSize, type Term } from '../trees/term.js';
import { SEEDING } from './thresholds.js';

export function isCoverable(language: Language, instance: Instance): boolean {
  return !canCompose(language, instance) && canCover(language, instance);
}

/** A solution put together from small formulas, or none. A large one would only list the examples. */
export function smallCovers(language: Language, instance: Instance, dsl: Dsl, steps: number, budget: Budget): Term[] {
  if (!isCoverable(language, instance)) return [];
  const expression = budget.attempt(steps, (part) => composeFitting(language, instance, dsl, part))?.expression;
  const largest = (instance.train.length + instance.test.length) / SEEDING.examplesForASymbol;
  return expression && termSize(expression) <= largest ? [expression] : [];
}
