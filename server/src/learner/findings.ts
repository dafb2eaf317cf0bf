import type { Term } from '../trees/term.js';
import { witnessOf, type Derivation } from './derivation.js';
import type { Outcome, Row, Status, Witness } from './outcome.js';

/** Which fitting expressions settle a check. */
export type Enough = 'solution' | 'overfit' | 'both';

/** What one check has learned so far. It outlives a budget that ends, so that `unknown` can still say something. */
export class Findings {
  costAtLeast = 1;
  rows: Row[] = [];
  private readonly solutions: Witness[] = [];
  private readonly overfits: Witness[] = [];

  constructor(
    private readonly enough: Enough,
    private readonly keep: number,
  ) {}

  get anythingFits(): boolean {
    return this.solutions.length + this.overfits.length > 0;
  }

  /** Whether more fitting expressions could not change what the caller asked for. */
  get settled(): boolean {
    return this.hasEach(1);
  }

  /** Notes an expression that fits at `costAtLeast`. Returns true once no more are wanted. */
  add(isSolution: boolean, derivation: () => Derivation): boolean {
    const kept = isSolution ? this.solutions : this.overfits;
    if (kept.length < this.keep) kept.push(witnessOf(derivation()));
    return this.hasEach(this.keep);
  }

  /** The status, given that all that fits at `costAtLeast` has been added or the check is settled. */
  get status(): Status {
    if (this.solutions.length === 0) return 'overfits';
    return this.overfits.length === 0 ? 'generalizes' : 'tied';
  }

  outcome(status: Status): Outcome {
    const expressions = (witnesses: readonly Witness[]): Term[] => witnesses.map(({ expression }) => expression);
    return {
      status,
      cost: this.anythingFits ? this.costAtLeast : null,
      costAtLeast: this.costAtLeast,
      solution: this.solutions[0] ?? null,
      overfit: this.overfits[0] ?? null,
      solutions: expressions(this.solutions),
      overfits: expressions(this.overfits),
      rows: this.rows,
    };
  }

  private hasEach(count: number): boolean {
    return (
      (this.enough === 'overfit' || this.solutions.length >= count) &&
      (this.enough === 'solution' || this.overfits.length >= count)
    );
  }
}
