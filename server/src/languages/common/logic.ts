import type { Nonterminal, Operator, Signature } from '../../trees/grammar.js';
import type { Example, Instance, Vocabulary } from '../language.js';
import { checkNamedLeaves, Leaves, occurring, spellProposition } from './leaves.js';

export const FORMULA = 'formula';

export function unary(name: string, doc: string, sort = FORMULA): Operator {
  return { name, params: [sort], sort, doc };
}

export function binary(name: string, doc: string, sort = FORMULA): Operator {
  return { name, params: [sort, sort], sort, doc };
}

export function commutative(operator: Operator): Operator {
  return { ...operator, commutative: true };
}

export const CONNECTIVES: readonly Operator[] = [
  unary('not', 'The formula does not hold.'),
  commutative(binary('and', 'Both formulas hold.')),
  commutative(binary('or', 'At least one of the formulas holds.')),
  binary('implies', 'If the first formula holds, so does the second.'),
];

const PROP: Nonterminal = { name: 'Prop', params: [], sort: FORMULA, doc: 'Any proposition of the instance.' };

/** The `context` of an instance whose file lists its propositions. */
type PropositionContext = { readonly propositions: readonly string[] };

/** The symbols of a logic over propositions: its own operators, the connectives, `Prop` and the named leaves. */
export class PropositionalSymbols {
  readonly signature: Signature;
  private readonly leaves: Leaves;

  /** Throws `InputError` if a named leaf clashes. */
  static check(operators: readonly Operator[], named: readonly string[]): void {
    checkNamedLeaves(named, [...operators, ...CONNECTIVES, PROP]);
  }

  constructor(operators: readonly Operator[], named: readonly string[]) {
    this.leaves = new Leaves(PROP, named, 'proposition');
    this.signature = this.leaves.signature(FORMULA, [...operators, ...CONNECTIVES]);
  }

  /** An instance's propositions are those that its file lists, or else the named ones and those that occur. */
  vocabulary(instance: Instance, valuationsOf: (example: Example) => readonly (readonly string[])[]): Vocabulary {
    const names = (instance.context as PropositionContext | undefined)?.propositions ?? [
      ...this.leaves.named.keys(),
      ...occurring(instance, (example) => valuationsOf(example).flat()),
    ];
    return this.leaves.vocabulary(names, (name) => spellProposition(name, this.signature));
  }
}
