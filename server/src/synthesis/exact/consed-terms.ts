import { entryOf } from '../../support/maps.js';
import type { Nonterminal, Signature } from '../../trees/grammar.js';
import { parameterIndex, type Term } from '../../trees/term.js';

export const enum Head {
  Ground,
  Operator,
  Call,
  Parameter,
}

/** A term, shared with every equal one. A `Ground` term has operators only. */
export interface ConsedTerm {
  readonly id: number;
  readonly head: Head;
  /** The index of its operator, nonterminal or parameter. */
  readonly symbol: number;
  readonly args: readonly ConsedTerm[];
  /** Its arguments may be swapped. */
  readonly mirrored: boolean;
  /** For a macro call: what it becomes under each right side that was tried. */
  expansions: Map<ConsedTerm, ConsedTerm> | undefined;
}

/** Macros that nest without end make new terms for as long as they are expanded. */
const MOST_EXPANDED_TERMS = 100_000;

/** The terms of one search. A macro call is a nonterminal of its own, so that macros need no other treatment. */
export class ConsedTerms {
  /** Their names. The leaves of instances are added as they turn up. */
  readonly operators: string[] = [];
  /** The DSL's come first, then the base language's. */
  readonly nonterminals: ReadonlyMap<string, number>;
  private readonly operatorIds = new Map<string, number>();
  private readonly mirrored: ReadonlySet<number>;
  private readonly terms = new Map<string, ConsedTerm>();
  private expanded = 0;

  constructor(signature: Signature, own: readonly Nonterminal[]) {
    this.nonterminals = new Map([...own, ...signature.nonterminals].map(({ name }, index) => [name, index]));
    // A base start may admit an expression and not its mirror image.
    const commutative = signature.operators.filter((operator) => operator.commutative && signature.start === undefined);
    this.mirrored = new Set(commutative.map(({ name }) => this.operatorId(name)));
  }

  /** `replace` may swap each ground term for one that has the same values. */
  of({ symbol, args }: Term, replace = (term: ConsedTerm): ConsedTerm => term): ConsedTerm {
    if (parameterIndex(symbol) >= 0) return this.make(Head.Parameter, parameterIndex(symbol), []);
    const below = args.map((arg) => this.of(arg, replace));
    const nonterminal = this.nonterminals.get(symbol);
    if (nonterminal !== undefined) return this.make(Head.Call, nonterminal, below);
    const term = this.apply(this.operatorId(symbol), below);
    return term.head === Head.Ground ? replace(term) : term;
  }

  /** The right side with the call's arguments put for its parameters, unless there are too many terms already. */
  expand(call: ConsedTerm, rhs: ConsedTerm): ConsedTerm | undefined {
    if (call.args.length === 0) return rhs;
    let expansion = (call.expansions ??= new Map<ConsedTerm, ConsedTerm>()).get(rhs);
    if (!expansion && this.expanded < MOST_EXPANDED_TERMS) {
      const before = this.terms.size;
      call.expansions.set(rhs, (expansion = this.substitute(rhs, call.args)));
      this.expanded += 1 + this.terms.size - before;
    }
    return expansion;
  }

  private substitute(term: ConsedTerm, given: readonly ConsedTerm[]): ConsedTerm {
    if (term.head === Head.Parameter) return given[term.symbol];
    if (term.head === Head.Ground) return term;
    const args = term.args.map((arg) => this.substitute(arg, given));
    return term.head === Head.Call ? this.make(Head.Call, term.symbol, args) : this.apply(term.symbol, args);
  }

  private apply(operator: number, args: ConsedTerm[]): ConsedTerm {
    if (this.mirrored.has(operator)) args.sort((a, b) => a.id - b.id);
    return this.make(args.every(({ head }) => head === Head.Ground) ? Head.Ground : Head.Operator, operator, args);
  }

  private make(head: Head, symbol: number, args: readonly ConsedTerm[]): ConsedTerm {
    let key = `${head} ${symbol}`;
    for (const { id } of args) key += ` ${id}`;
    const mirrored = head === Head.Operator && this.mirrored.has(symbol);
    return entryOf(this.terms, key, () => ({
      id: this.terms.size,
      head,
      symbol,
      args,
      mirrored,
      expansions: undefined,
    }));
  }

  private operatorId(name: string): number {
    return entryOf(this.operatorIds, name, () => this.operators.push(name) - 1);
  }
}
