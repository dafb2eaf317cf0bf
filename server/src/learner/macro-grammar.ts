import { costOf, type Dsl, type Rule } from '../trees/grammar.js';
import { parameterIndex, type Term } from '../trees/term.js';
import type { BaseGrammar } from './base-grammar.js';
import { NO_RULE } from './derivation.js';

/** A right side with its names resolved. */
export type Body =
  | { readonly kind: 'parameter'; readonly index: number }
  | { readonly kind: 'operator'; readonly symbol: string; readonly args: readonly Body[] }
  | { readonly kind: 'call'; readonly callee: Definition; readonly args: readonly Body[] };

/** A nonterminal, with or without parameters. */
export interface Definition {
  readonly id: number;
  readonly rules: { readonly rule: number; readonly cost: number; readonly body: Body }[];
  /** The parameters that can end up in an expression. The others' arguments need not be evaluated. */
  readonly used: Set<number>;
}

/** Resolves a DSL and the base rules, and gives the DSL's start. */
export function resolveMacroGrammar(dsl: Dsl, base: BaseGrammar): Definition {
  const definitions: Definition[] = [];
  const define = (name: string): [string, Definition] => {
    definitions.push({ id: definitions.length, rules: [], used: new Set() });
    return [name, definitions[definitions.length - 1]];
  };
  const baseNames = new Map(base.nonterminals.map(define));
  const allNames = new Map([...baseNames, ...dsl.nonterminals.map(({ name }) => define(name))]);
  const add = (rule: Rule, origin: number, names: ReadonlyMap<string, Definition>): void => {
    names.get(rule.lhs)?.rules.push({ rule: origin, cost: costOf(rule), body: resolve(rule.rhs, names) });
  };
  for (const rule of base.rules) add(rule, NO_RULE, baseNames);
  dsl.rules.forEach((rule, index) => add(rule, index, allNames));

  const usedCount = (): number => definitions.reduce((count, { used }) => count + used.size, 0);
  for (let before = -1; before !== usedCount();) {
    before = usedCount();
    for (const { rules, used } of definitions) for (const { body } of rules) markUsed(body, used);
  }
  return allNames.get(dsl.rules[0].lhs) as Definition;
}

function resolve({ symbol, args }: Term, names: ReadonlyMap<string, Definition>): Body {
  const index = parameterIndex(symbol);
  if (index >= 0) return { kind: 'parameter', index };
  const callee = names.get(symbol);
  const resolved = args.map((arg) => resolve(arg, names));
  return callee ? { kind: 'call', callee, args: resolved } : { kind: 'operator', symbol, args: resolved };
}

function markUsed(body: Body, used: Set<number>): void {
  if (body.kind === 'parameter') {
    used.add(body.index);
    return;
  }
  body.args.forEach((arg, position) => {
    if (body.kind === 'operator' || body.callee.used.has(position)) markUsed(arg, used);
  });
}
