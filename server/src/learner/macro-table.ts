import type { Value } from '../languages/language.js';
import type { Budget } from '../support/budget.js';
import { combineCosts } from './cost-model.js';
import { NO_RULE, type Derivation } from './derivation.js';
import type { JointAlgebra } from './joint-algebra.js';
import { kernelsOf, type Kernels } from './kernels.js';
import type { Body, Definition } from './macro-grammar.js';
import type { Order } from './outcome.js';
import { applyKernel } from './tuples.js';

/**
 * A value with its least cost and a parse. The parse stops at parameters, because calls whose arguments have the same
 * values and costs share their entries, though the arguments are different expressions.
 */
export type Entry = { readonly value: Value; readonly cost: number } & (
  | { readonly kind: 'parameter'; readonly index: number }
  | { readonly kind: 'operator'; readonly symbol: string; readonly children: readonly Entry[] }
  | { readonly kind: 'rule'; readonly rule: number; readonly body: Entry }
  | { readonly kind: 'call'; readonly result: Entry; readonly args: readonly Entries[] }
);

export type Entries = ReadonlyMap<Value, Entry>;

export interface Answer {
  readonly entries: Entries;
  /** The allowance must grow by this much before anything more is derived. */
  readonly shortfall: number;
}

const NOTHING: Entries = new Map();
const STEPS_FOR_AN_ENTRY = 6;

/** The recursion table for macros that cannot be unfolded: values by (nonterminal, arguments, allowance). */
export class MacroTable {
  private readonly kernels: Kernels;
  private readonly known = new Map<string, Answer>();
  /** Of the query being answered. */
  private shortfall = Infinity;

  constructor(
    private readonly algebra: JointAlgebra,
    private readonly order: Order,
    private readonly budget: Budget,
  ) {
    this.kernels = kernelsOf(algebra);
  }

  /** The values that a nonterminal derives from these arguments at a cost of at most `allowance`. */
  query(callee: Definition, args: readonly Entries[], allowance: number): Answer {
    const key = `${callee.id} ${allowance} ${args.map(fingerprint).join('|')}`;
    this.budget.spend(STEPS_FOR_AN_ENTRY + key.length);
    const known = this.known.get(key);
    if (known) return known;
    const outer = this.shortfall;
    this.shortfall = Infinity;
    const entries = new Map<Value, Entry>();
    for (const { rule, cost: own, body } of callee.rules) {
      if (!this.affords(own, allowance)) continue;
      for (const entry of this.evaluate(body, args, allowance - own).values()) {
        const { value } = entry;
        const cost = own + entry.cost;
        if (improves(entries, value, cost)) entries.set(value, { kind: 'rule', value, cost, rule, body: entry });
      }
    }
    const answer = { entries, shortfall: this.shortfall };
    this.known.set(key, answer);
    this.shortfall = outer;
    return answer;
  }

  private affords(cost: number, allowance: number): boolean {
    if (cost > allowance) this.shortfall = Math.min(this.shortfall, cost - allowance);
    return cost <= allowance;
  }

  private evaluate(body: Body, params: readonly Entries[], allowance: number): Entries {
    if (body.kind === 'operator') {
      return this.combine(
        body.symbol,
        body.args.map((arg) => this.evaluate(arg, params, allowance)),
        allowance,
      );
    }
    const entries = new Map<Value, Entry>();
    if (body.kind === 'parameter') {
      for (const { value, cost } of params[body.index].values()) {
        if (this.affords(cost, allowance)) entries.set(value, { kind: 'parameter', value, cost, index: body.index });
      }
    } else if (this.affords(cheapestRule(body.callee), allowance)) {
      const room = allowance - cheapestRule(body.callee);
      const args = body.args.map((arg, position) =>
        body.callee.used.has(position) ? this.evaluate(arg, params, room) : NOTHING,
      );
      const answer = this.query(body.callee, args, allowance);
      this.shortfall = Math.min(this.shortfall, answer.shortfall);
      for (const result of answer.entries.values()) {
        entries.set(result.value, { kind: 'call', value: result.value, cost: result.cost, result, args });
      }
    }
    this.budget.spend(entries.size * STEPS_FOR_AN_ENTRY);
    return entries;
  }

  private combine(symbol: string, parts: readonly Entries[], allowance: number): Entries {
    const entries = new Map<Value, Entry>();
    const kernel = this.kernels(symbol);
    const cheapestFirst = parts.map((part) => [...part.values()].sort((a, b) => a.cost - b.cost));
    const children: Entry[] = [];
    const choose = (position: number, cost: number): void => {
      this.budget.spend(this.algebra.weight + 1);
      if (position === parts.length) {
        const value = applyKernel(
          kernel,
          children.map((child) => child.value),
        );
        if (!improves(entries, value, cost)) return;
        this.budget.spend(STEPS_FOR_AN_ENTRY);
        entries.set(value, { kind: 'operator', value, cost, symbol, children: [...children] });
        return;
      }
      for (const entry of cheapestFirst[position]) {
        const combined = combineCosts(this.order, cost, entry.cost);
        if (!this.affords(combined, allowance)) break;
        children[position] = entry;
        choose(position + 1, combined);
      }
    };
    choose(0, 0);
    return entries;
  }
}

function cheapestRule({ rules }: Definition): number {
  return rules.reduce((least, { cost }) => Math.min(least, cost), Infinity);
}

function improves(entries: Entries, value: Value, cost: number): boolean {
  return cost < (entries.get(value)?.cost ?? Infinity);
}

/** Fixed widths keep the key's length, and so the steps charged for it, independent of the values' ids. */
function fingerprint(entries: Entries): string {
  return [...entries.values()]
    .sort((a, b) => a.value - b.value)
    .map(({ value, cost }) =>
      String.fromCharCode(value >>> 16, value & 0xffff, cost / 2 ** 32, cost >>> 16, cost & 0xffff),
    )
    .reduce((text, entry) => text + entry, `${entries.size}:`);
}

/** The arguments of the call that an entry stands in, and the scope in which they were written. */
interface Scope {
  readonly args: readonly Entries[];
  readonly outer?: Scope;
}

/** Completes an entry's parse by filling each parameter from its own call. */
export function derivationOf(entry: Entry, budget: Budget, scope: Scope = { args: [] }): Derivation {
  budget.spend(STEPS_FOR_AN_ENTRY);
  switch (entry.kind) {
    case 'parameter':
      return derivationOf(scope.args[entry.index].get(entry.value) as Entry, budget, scope.outer);
    case 'call':
      return derivationOf(entry.result, budget, { args: entry.args, outer: scope });
    case 'rule':
      return { step: { symbol: undefined, rule: entry.rule }, children: [derivationOf(entry.body, budget, scope)] };
    case 'operator':
      return {
        step: { symbol: entry.symbol, rule: NO_RULE },
        children: entry.children.map((child) => derivationOf(child, budget, scope)),
      };
  }
}
