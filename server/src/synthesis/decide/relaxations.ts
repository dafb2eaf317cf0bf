import type { Algebra, Language, Value } from '../../languages/language.js';
import { bindInstance, type JointAlgebra } from '../../learner/joint-algebra.js';
import { Learner } from '../../learner/learner.js';
import type { Budget } from '../../support/budget.js';
import { WordTable } from '../../support/word-table.js';
import type { Dsl } from '../../trees/grammar.js';
import { ruleKindsOf } from '../../trees/rule-kinds.js';
import type { Setting } from '../setting.js';
import { laterEdges } from './listing-size.js';

/** True only if no DSL solves all the instances. `union` derives every expression that any DSL of the space does. */
type Relaxation = (setting: Setting, union: Dsl, budget: Budget) => boolean;

/** The one that can tell most about these instances, if any can. */
export function relaxationFor(setting: Setting): Relaxation | undefined {
  if (setting.instances.length === 1) return lacksSolution;
  if (derivesOneExpression(setting)) return lacksCommonSolution;
  return setting.goal === 'strict' ? solutionsAllOverfit : undefined;
}

function lacksSolution({ language, instances, disabled }: Setting, union: Dsl, budget: Budget): boolean {
  return new Learner(language, instances[0], 'adequate', 'depth', disabled).check(union, budget).status === 'unsolved';
}

/**
 * Whether each expression of the space that solves one of the instances is an overfit of another. No DSL is then
 * `strict` on all: its cheapest expression that fits any of them would have to solve each one that it fits.
 */
function solutionsAllOverfit(setting: Setting, union: Dsl, budget: Budget): boolean {
  return noExpression(setting, union, budget, (solved, overfitted) => solved > 0 && overfitted === 0);
}

/** Whether no expression of the space solves all the instances. That settles it if a DSL has only one expression. */
function lacksCommonSolution(setting: Setting, union: Dsl, budget: Budget): boolean {
  return noExpression(setting, union, budget, (solved) => solved === setting.instances.length);
}

/** True only if no DSL derives two expressions: none has two rules for one nonterminal, or uses a base nonterminal. */
export function derivesOneExpression(setting: Setting): boolean {
  return !usesBase(setting) && laterEdges(setting.space).length === 0;
}

export function usesBase({ space, language }: Setting): boolean {
  const base = new Set(language.signature.nonterminals.map(({ name }) => name));
  return ruleKindsOf(space).transitions.some(({ symbol }) => base.has(symbol));
}

/** Tells from how many instances an expression solves, and how many it overfits, whether it is what is looked for. */
type Wanted = (solved: number, overfitted: number) => boolean;

/** True only if `union` derives no wanted expression. */
function noExpression({ language, instances, disabled }: Setting, union: Dsl, budget: Budget, wanted: Wanted): boolean {
  const [first] = instances;
  const vocabulary = language.vocabulary(first);
  // With other leaves or base rules, a DSL does not derive the same expressions on each instance.
  if (instances.some((other) => JSON.stringify(language.vocabulary(other)) !== JSON.stringify(vocabulary))) {
    return false;
  }
  const { start, operators } = language.signature;
  const together: Language = {
    // The joint algebras see to a base start, but it still forbids swapping arguments.
    signature: {
      ...language.signature,
      start: undefined,
      operators: start === undefined ? operators : operators.map((operator) => ({ ...operator, commutative: false })),
    },
    vocabulary: () => vocabulary,
    bind: () =>
      productOf(
        instances.map((instance) => bindInstance(language, instance, 'strict')),
        wanted,
      ),
    showExample: (instance, example) => language.showExample(instance, example),
  };
  const learner = new Learner(together, { ...first, train: [], test: [] }, 'adequate', 'depth', disabled);
  return learner.check(union, budget).status === 'unsolved';
}

/** Values on all the instances together, of which the wanted ones are right. */
function productOf(algebras: readonly JointAlgebra[], wanted: Wanted): Algebra {
  const table = new WordTable(algebras.length);
  const part = (value: Value, index: number): Value => table.words[value * table.width + index];
  const known: boolean[] = [];
  const judge = (value: Value): boolean => {
    const fitted = algebras.filter((algebra, index) => algebra.fits(part(value, index))).length;
    const solved = algebras.filter((algebra, index) => algebra.solves(part(value, index))).length;
    return wanted(solved, fitted - solved);
  };
  const right = (value: Value): boolean => (known[value] ??= judge(value));
  return {
    right,
    firstWrong: (value) => (right(value) ? -1 : 0),
    weight: algebras.reduce((sum, { weight }) => sum + weight, 0),
    bytes: () => algebras.reduce((sum, algebra) => sum + algebra.bytes(), table.bytes),
    kernel(symbol) {
      const kernels = algebras.map((algebra) => algebra.kernel(symbol));
      return (...args) => {
        kernels.forEach((kernel, index) => (table.scratch[index] = kernel(...args.map((arg) => part(arg, index)))));
        return table.intern();
      };
    },
  };
}
