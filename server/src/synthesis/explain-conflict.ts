import type { Instance } from '../languages/language.js';
import { LimitReached, type Budget } from '../support/budget.js';
import { proveAny } from './prove.js';
import type { Proof, Setting } from './setting.js';

/** Whether some DSL solves all the instances, as far as `steps` can tell. It throws if the budget itself ends. */
export function ask(setting: Setting, steps: number, budget: Budget): Proof {
  let proof: Proof = { complete: false, exhausted: false, ruledOut: [] };
  budget.attempt(steps, (part) => (proof = proveAny({ ...setting, require: 'all' }, part)));
  // A proof returns what it has when it is interrupted, so the interruption must be asked for again.
  const interruption = budget.interrupt();
  if (interruption || budget.remaining === 0) throw new LimitReached(interruption ?? 'steps');
  return proof;
}

/** Instances that no DSL solves together. It shrinks as far as the steps that it is given allow. */
export class Conflict {
  /** Without one of these, some DSL solves the rest. That stays so as the conflict shrinks. */
  private readonly needed = new Set<Instance>();
  /** No number of steps would tell whether these are needed. */
  private readonly unknowable = new Set<Instance>();
  private triedAlone = false;

  constructor(
    private readonly setting: Setting,
    public instances: readonly Instance[],
  ) {}

  get isMinimal(): boolean {
    return this.instances.length === 1 || this.instances.every((instance) => this.needed.has(instance));
  }

  /** More steps would change nothing. */
  get isSettled(): boolean {
    return this.isMinimal || this.doubtful().length === 0;
  }

  /** Tries to drop the instances that are in doubt: half at once, then a quarter, and at last each on its own. */
  shrink(steps: number, budget: Budget): void {
    if (!this.triedAlone) this.tryEachAlone(steps, budget);
    for (let length = this.doubtful().length; length > 0 && !this.isMinimal; length >>= 1) {
      // From the back, so that the conflict keeps early instances.
      const doubtful = this.doubtful().reverse();
      for (let from = 0; from < doubtful.length; from += length) {
        this.tryWithout(doubtful.slice(from, from + length), steps, budget);
      }
    }
  }

  private doubtful(): Instance[] {
    return this.instances.filter((instance) => !this.needed.has(instance) && !this.unknowable.has(instance));
  }

  /** One instance is the plainest conflict, so it is worth a short look. */
  private tryEachAlone(steps: number, budget: Budget): void {
    this.triedAlone = true;
    if (this.instances.length === 1) return;
    const alone = this.instances.find((instance) =>
      isNone(ask({ ...this.setting, instances: [instance] }, steps, budget)),
    );
    if (alone) this.instances = [alone];
  }

  private tryWithout(dropped: readonly Instance[], steps: number, budget: Budget): void {
    const instances = this.instances.filter((instance) => !dropped.includes(instance));
    if (instances.length === 0) return;
    const proof = ask({ ...this.setting, instances }, steps, budget);
    if (isNone(proof)) {
      this.instances = instances;
      this.unknowable.clear();
    } else if (dropped.length === 1 && (proof.best || proof.exhausted)) {
      (proof.best ? this.needed : this.unknowable).add(dropped[0]);
    }
  }
}

export function isNone({ complete, best }: Proof): boolean {
  return complete && !best;
}
