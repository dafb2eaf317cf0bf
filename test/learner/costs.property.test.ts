import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expressionCost } from '../../server/src/learner/expression-cost.js';
import { learn } from '../../server/src/learner/learn.js';
import { Learner } from '../../server/src/learner/learner.js';
import { Budget } from '../../server/src/support/budget.js';
import { costOf, withCost, type Nonterminal, type Rule } from '../../server/src/trees/grammar.js';
import { parameterSymbol, term } from '../../server/src/trees/term.js';
import { checkTasks, toLanguage } from '../support/arbitraries.js';
import { bruteCheck, bruteCost, bruteKind, type PlainCheck } from '../support/brute-force.js';

const CONFIGURATIONS = [[], ['workBackwards'], ['trainingFirst']] as const;
const STEPS = 20_000_000;

interface Grammar {
  readonly nonterminals: readonly Nonterminal[];
  readonly rules: readonly Rule[];
}

function priced<G extends Grammar>(grammar: G, costs: readonly number[]): G {
  return { ...grammar, rules: grammar.rules.map((rule, index) => withCost(rule, costs[index % costs.length])) };
}

/** Each rule of cost c becomes c rules of cost 1. */
function chained<G extends Grammar>(grammar: G, prefix: string): G {
  const nonterminals = [...grammar.nonterminals];
  const rules = grammar.rules.flatMap((rule, index) => {
    const owner = nonterminals.find(({ name }) => name === rule.lhs)!;
    const names = Array.from({ length: costOf(rule) }, (_, link) => (link ? `${prefix}${index}_${link}` : rule.lhs));
    nonterminals.push(...names.slice(1).map((name) => ({ ...owner, name })));
    const params = owner.params.map((_, position) => term(parameterSymbol(position)));
    return names.map((lhs, link) => ({ lhs, rhs: names[link + 1] ? term(names[link + 1], ...params) : rule.rhs }));
  });
  return { ...grammar, nonterminals, rules };
}

function withCosts(task: PlainCheck, costs: readonly number[]): PlainCheck {
  const plain = { ...task.plain, signature: priced(task.plain.signature, costs.toReversed()) };
  return { ...task, plain, dsl: priced(task.dsl, costs) };
}

function asChains(task: PlainCheck): PlainCheck {
  const plain = { ...task.plain, signature: chained(task.plain.signature, 'Base') };
  return { ...task, plain, dsl: chained(task.dsl, 'Link') };
}

const costsFrom = (...choices: number[]) => fc.array(fc.constantFrom(...choices), { minLength: 7, maxLength: 7 });

describe.each([false, true])('a rule with a cost (macros: %s)', (macros) => {
  it('means what a chain of rules means', () => {
    const seen = new Set();
    fc.assert(
      fc.property(checkTasks({ macros }), costsFrom(1, 1, 2, 3, 5), fc.boolean(), (drawn, costs, shortcuts) => {
        const task = withCosts(drawn, costs);
        const { plain, dsl, goal, order } = asChains(task);
        const language = toLanguage(task.plain, shortcuts);
        for (const instance of task.instances) {
          const { status, cost } = bruteCheck(plain, instance, dsl, goal, order, { maxCost: 30 });
          if (status === 'unknown') continue;
          seen.add(`${order} ${status}`);
          for (const disabled of CONFIGURATIONS) {
            const outcome = new Learner(language, instance, goal, order, disabled).check(task.dsl, new Budget(STEPS));
            expect({ disabled, status: outcome.status, cost: outcome.cost }).toEqual({ disabled, status, cost });
            for (const kind of ['solution', 'overfit'] as const) {
              const expression = outcome[kind]?.expression;
              if (!expression) continue;
              expect(bruteKind(plain, instance, goal, expression)).toBe(kind);
              expect(bruteCost(plain, instance, dsl, order, expression, cost!)).toBe(cost);
              expect(expressionCost(language, instance, task.dsl, order, expression, new Budget(STEPS))).toBe(cost);
            }
          }
          if (goal !== 'adequate') continue;
          expect(learn(language, instance, task.dsl, order, new Budget(STEPS)).cost).toBe(cost);
        }
      }),
      { seed: 4, numRuns: 150 },
    );
    expect(seen.size).toBe(8);
  });

  it('takes about as many steps when all costs are a million times as large', () => {
    fc.assert(
      fc.property(checkTasks({ macros }), costsFrom(1, 2, 3), fc.boolean(), (drawn, costs, shortcuts) => {
        const [small, large] = [1, 1_000_000].map((factor) => {
          const { plain, dsl, goal, order, instances } = withCosts(
            drawn,
            costs.map((cost) => cost * factor),
          );
          const budget = new Budget();
          const learner = new Learner(toLanguage(plain, shortcuts), instances[0], goal, order);
          const { status, cost } = learner.attempt(dsl, budget, factor === 1 ? 100_000 : STEPS / 20);
          return { status, cost: cost && cost / factor, steps: budget.spent };
        });
        fc.pre(small.status !== 'unknown');
        expect([large.status, large.cost]).toEqual([small.status, small.cost]);
        expect(large.steps).toBeLessThan(2 * small.steps + 5000);
      }),
      { seed: 5, numRuns: 150 },
    );
  });
});
