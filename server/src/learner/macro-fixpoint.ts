import type { Algebra, Value } from '../languages/language.js';
import type { Budget } from '../support/budget.js';
import { kernelsOf } from './kernels.js';
import type { Body, Definition } from './macro-grammar.js';
import { applyKernel, forEachTuple } from './tuples.js';

interface Query {
  readonly callee: Definition;
  readonly args: readonly (readonly Value[])[];
  readonly values: Set<Value>;
}

const STEPS_FOR_A_CALL = 8;

/**
 * Whether the start derives a right value at any cost. Costs play no part, so an argument is a plain set, and over
 * finitely many values there are finitely many queries. Otherwise it may run until the budget ends.
 */
export function derivesRightValue(start: Definition, algebra: Algebra, budget: Budget): boolean {
  const kernels = kernelsOf(algebra);
  const queries = new Map<string, Query>();
  let changed = true;

  const ask = (callee: Definition, args: readonly Value[][]): Query => {
    budget.spend(args.reduce((steps, values) => steps + values.length, STEPS_FOR_A_CALL));
    const key = `${callee.id} ${args.map((values) => values.toSorted((a, b) => a - b).join()).join('|')}`;
    let query = queries.get(key);
    if (!query) {
      queries.set(key, (query = { callee, args, values: new Set() }));
      changed = true;
    }
    return query;
  };

  const evaluate = (body: Body, params: Query['args']): Value[] => {
    if (body.kind === 'parameter') return [...params[body.index]];
    if (body.kind === 'call') {
      const args = body.args.map((arg, position) => (body.callee.used.has(position) ? evaluate(arg, params) : []));
      return [...ask(body.callee, args).values];
    }
    const kernel = kernels(body.symbol);
    const values = new Set<Value>();
    forEachTuple(
      body.args.map((arg) => evaluate(arg, params)),
      false,
      budget,
      algebra.weight + 1,
      (args) => {
        values.add(applyKernel(kernel, args));
        return false;
      },
    );
    return [...values];
  };

  const root = ask(start, []);
  while (changed) {
    changed = false;
    for (const { callee, args, values } of [...queries.values()].reverse()) {
      const before = values.size;
      for (const { body } of callee.rules) for (const value of evaluate(body, args)) values.add(value);
      budget.spend(values.size);
      changed ||= values.size > before;
    }
    if ([...root.values].some((value) => algebra.right(value))) return true;
  }
  return false;
}
