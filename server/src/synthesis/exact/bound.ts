import { dslSize } from '../../trees/grammar.js';
import type { Candidate } from '../setting.js';
import type { PoolRule } from './pool.js';

/** A DSL of the meta-grammar that the search came upon. */
export interface Find extends Candidate {
  readonly start: string;
  readonly rules: readonly PoolRule[];
  readonly size: number;
}

/** What a DSL must do to be of interest: solve more instances than `solved`, or as many with a size below `size`. */
export interface Bound {
  readonly solved: number;
  readonly size: number;
  /** It is proved that no DSL solves more. */
  readonly mostSolved: number;
  /** No DSL that only adds rules to one of these is of interest. */
  readonly listed: readonly Find[];
  /** Takes a DSL that clears the bound, which may then rise. */
  accept(find: Find): void;
}

/** How many instances a DSL of this size must solve. */
export function solvedNeeded(bound: Bound, size: number): number {
  return size < bound.size ? bound.solved : bound.solved + 1;
}

/** The largest size of interest for a DSL that solves at most so many. */
export function sizeAllowed(bound: Bound, solved: number): number {
  const most = Math.min(solved, bound.mostSolved);
  return most > bound.solved ? Infinity : most === bound.solved ? bound.size - 1 : 0;
}

/** A bound that rises to each DSL that clears it. */
export class IncumbentBound implements Bound {
  readonly listed = [];
  best?: Candidate;

  /** If only the `first` DSL is wanted, none clears the bound after it. */
  constructor(
    public solved: number,
    public size: number,
    public mostSolved: number,
    private readonly wanted: 'best' | 'first' = 'best',
  ) {}

  accept({ dsl, solved }: Candidate): void {
    this.best = { dsl, solved };
    this.solved = solved;
    this.size = this.wanted === 'first' ? 0 : dslSize(dsl);
    if (this.wanted === 'first') this.mostSolved = solved;
  }
}
