import type { Rank } from './ranking.js';

const STEPS_FOR_AN_INSTANCE = 2_000_000;
const LEAST_STEPS = 6_000_000;
const MOST_STEPS = 90_000_000;
/** A DSL that solves no more than the last, or that solves every instance, earns only this part of the patience. */
const SHARE_FOR_POLISH = 0.25;

/** Says when the anytime search has stalled. It counts in the search's steps. */
export class Patience {
  private readonly usual: number;
  private solved = 0;
  private stallAt: number;

  constructor(
    private readonly instances: number,
    scale: number,
  ) {
    this.usual = this.stallAt = scale * Math.min(MOST_STEPS, Math.max(LEAST_STEPS, STEPS_FOR_AN_INSTANCE * instances));
  }

  /** The longer an improvement took to come, the longer the next is waited for. */
  noteImprovement({ solved }: Rank, spent: number): void {
    const allSolved = solved === this.instances;
    const wait = solved > this.solved && !allSolved ? Math.max(this.usual, spent / 2) : this.usual * SHARE_FOR_POLISH;
    this.stallAt = Math.max(allSolved ? 0 : this.stallAt, spent + wait);
    this.solved = solved;
  }

  hasRunOut(spent: number): boolean {
    return spent >= this.stallAt;
  }
}
