import type { Algebra, Instance, Language } from '../languages/language.js';
import { Budget, unlessLimited } from '../support/budget.js';
import type { Dsl, Rule } from '../trees/grammar.js';
import { term } from '../trees/term.js';
import { baseDsl } from './base-dsl.js';
import { contradictsItself, Learner } from './learner.js';
import type { Order } from './outcome.js';

/** Stands for every leaf that a sample lacks. No spec can spell it. */
const UNLISTED = '<unlisted>';
const STEPS = 2_000_000;

/** A DSL of a spec, the grammar that the instance's file brings, or the base DSL. */
export type DslSource = Dsl | 'data' | 'base';

/**
 * The least cost of an expression that the instance's `Sampling` keeps the checker from judging, or `Infinity` if the
 * DSL has none. What the checker says of lower costs is a proof.
 */
export function leastUntriedCost(language: Language, instance: Instance, source: DslSource, order: Order): number {
  const { leaves, rules, sampling } = language.vocabulary(instance);
  if (!sampling) return Infinity;
  const dsl =
    source === 'data' ? language.ownDsl!(instance)! : source === 'base' ? baseDsl(language, instance) : source;
  const sampled = new Set(rules.flatMap(({ lhs, rhs }) => (sampling.symbols.includes(lhs) ? rhs.symbol : [])));
  // A leaf that a spec names stands for itself. The other two DSLs have a rule for each leaf of a sample.
  const widen = (rule: Rule): Rule => (sampled.has(rule.rhs.symbol) ? { ...rule, rhs: term(UNLISTED) } : rule);
  const widened = dsl === source ? dsl : { ...dsl, rules: dsl.rules.map(widen) };
  const marked = new Set([UNLISTED, ...sampling.symbols]);
  // Checking a DSL finds that cost, in a language whose value is whether an expression has such a part.
  const untried: Algebra = {
    weight: 1,
    kernel: (symbol) => (marked.has(symbol) ? () => 1 : (...args) => Number(args.includes(1))),
    right: (value) => value === 1,
    firstWrong: (value) => (value === 1 ? -1 : 0),
    bytes: () => 0,
  };
  const unlistedRule = (lhs: string): Rule[] =>
    language.signature.nonterminals.some(({ name }) => name === lhs) ? [{ lhs, rhs: term(UNLISTED) }] : [];
  const marking: Language = {
    signature: { ...language.signature, start: undefined },
    vocabulary: () => ({ leaves, rules: [...rules, ...sampling.symbols.flatMap(unlistedRule)] }),
    bind: () => untried,
    showExample: () => '',
  };
  const learner = new Learner(marking, { ...instance, train: [], test: [] }, 'adequate', order);
  const outcome = unlessLimited(() => learner.check(widened, new Budget(STEPS)));
  return outcome?.status === 'unsolved' ? Infinity : (outcome?.cost ?? 1);
}

/** Whether the checker's `unsolved` is a proof, though the instance's vocabulary may be a sample. */
export function provesUnsolved(language: Language, instance: Instance, source: DslSource, order: Order): boolean {
  return leastUntriedCost(language, instance, source, order) === Infinity || contradictsItself(instance.train);
}
