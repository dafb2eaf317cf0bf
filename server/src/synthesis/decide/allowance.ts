import { LimitReached, type Budget } from '../../support/budget.js';

const FREE_BYTES = 64 * 2 ** 20;
const STEPS_FOR_A_BYTE = 8;

/**
 * The limits on one search: steps, the size of a listing, and memory. The memory allowed grows with the steps, so that
 * a hopeless search cannot starve the ones beside it, and yet any search ends that is given enough steps.
 */
export class Allowance {
  /** Only listings of at most this size are looked at. */
  maxSize = Infinity;
  /** Nor is any rule larger than this. */
  maxRuleSize = Infinity;
  /** Whether a limit on size has left anything out. If so, finding nothing proves nothing about larger DSLs. */
  cut = false;
  /** Bytes held by the branches that are open. The search winds it back as it leaves them. */
  stacked = 0;
  private kept = 0;
  private readonly mostBytes: number;

  constructor(readonly budget: Budget) {
    this.mostBytes = FREE_BYTES + budget.remaining / STEPS_FOR_A_BYTE;
  }

  /** Whether `size` is within `room`. If not, something is left out. */
  admits(size: number, room: number): boolean {
    if (size > room) this.cut = true;
    return size <= room;
  }

  /** Counts memory that lasts as long as the search. */
  keep(bytes: number): void {
    this.kept += bytes;
    this.stack(0);
  }

  stack(bytes: number): void {
    this.stacked += bytes;
    if (this.kept + this.stacked > this.mostBytes) throw new LimitReached('steps');
  }
}
