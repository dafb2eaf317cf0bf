import type { Term } from '../trees/term.js';
import type { Witness } from './outcome.js';

/** The `rule` of a step that applies none of the DSL's rules. */
export const NO_RULE = -1;

export interface Step {
  /** The operator, or `undefined` for a step that only passes on its child. */
  readonly symbol: string | undefined;
  readonly rule: number;
}

/** A parse. Children may be shared. */
export interface Derivation {
  readonly step: Step;
  readonly children: readonly Derivation[];
}

export function witnessOf(root: Derivation): Witness {
  const rules = new Set<number>();
  const known = new Map<Derivation, Term>();
  const expressionOf = (derivation: Derivation): Term => {
    let expression = known.get(derivation);
    if (!expression) {
      const { symbol, rule } = derivation.step;
      if (rule !== NO_RULE) rules.add(rule);
      const args = derivation.children.map(expressionOf);
      expression = symbol === undefined ? args[0] : { symbol, args };
      known.set(derivation, expression);
    }
    return expression;
  };
  const expression = expressionOf(root);
  return { expression, rules: [...rules].sort((a, b) => a - b) };
}
