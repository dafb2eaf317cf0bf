import type { Algebra, Instance, Language, Value } from '../../languages/language.js';
import { bindInstance, type JointAlgebra } from '../../learner/joint-algebra.js';
import { Learner } from '../../learner/learner.js';
import type { Budget } from '../../support/budget.js';
import { WordTable } from '../../support/word-table.js';
import { ruleKindsOf } from '../../trees/rule-kinds.js';
import type { Setting } from '../setting.js';
import { laterEdges } from './listing-size.js';
import { unionDsl } from './union-dsl.js';

/** Whether all the rules of the space together still derive no solution of the instance. */
export function lacksSolution({ language, space, disabled }: Setting, instance: Instance, budget: Budget): boolean {
  return (
    new Learner(language, instance, 'adequate', 'depth', disabled).check(unionDsl(space), budget).status === 'unsolved'
  );
}

/**
 * Whether each expression of the space that solves one of the instances is an overfit of another. No DSL is then
 * `strict` on all: its cheapest expression that fits any of them would have to solve each one that it fits.
 */
export function solutionsAllOverfit(setting: Setting, budget: Budget): boolean {
  return noExpression(setting, budget, (solved, overfitted) => solved > 0 && overfitted === 0);
}

/** Whether no expression of the space solves all the instances. That settles it if a DSL has only one expression. */
export function lacksCommonSolution(setting: Setting, budget: Budget): boolean {
  return noExpression(setting, budget, (solved) => solved === setting.instances.length);
}

/** True only if no DSL derives two expressions: none has two rules for one nonterminal, or uses a base nonterminal. */
export function derivesOneExpression({ space, language }: Setting): boolean {
  const base = new Set(language.signature.nonterminals.map(({ name }) => name));
  if (ruleKindsOf(space).transitions.some(({ symbol }) => base.has(symbol))) return false;
  return laterEdges(space).length === 0;
}

/** Tells from how many instances an expression solves, and how many it overfits, whether it is what is looked for. */
type Wanted = (solved: number, overfitted: number) => boolean;

/** True only if all the rules of the space together derive no wanted expression. */
function noExpression({ language, instances, space, disabled }: Setting, budget: Budget, wanted: Wanted): boolean {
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
  return learner.check(unionDsl(space), budget).status === 'unsolved';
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
