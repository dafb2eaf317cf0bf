import type { Instance } from '../languages/language.js';
import { isSolved } from '../learner/outcome.js';
import type { Budget } from '../support/budget.js';
import { chunks } from '../support/chunks.js';
import type { Dsl } from '../trees/grammar.js';
import { learnerFor } from './checkers.js';
import { isNone, proveAny } from './prove.js';
import type { Proof, Setting } from './setting.js';
import { EXPLAINING } from './thresholds.js';

/** A DSL, and instances that it is known to solve. */
interface Witness {
  readonly dsl: Dsl;
  readonly solves: ReadonlySet<Instance>;
}

/**
 * Instances that no DSL solves together. It shrinks as far as the steps that it is given allow.
 *
 * Finding a DSL is far quicker than proving that there is none. So it first guesses a few instances that no DSL found
 * so far solves together, until a guess is a conflict. What is left to drop after that is little or nothing.
 */
export class Conflict {
  private readonly witnesses: Witness[] = [];
  /** No number of steps would tell whether these are needed. */
  private readonly unknowable = new Set<Instance>();
  private guess: readonly Instance[] = [];
  private isGuessing = true;
  private triedAlone = false;

  constructor(
    private readonly setting: Setting,
    public instances: readonly Instance[],
  ) {}

  get isMinimal(): boolean {
    return this.instances.length === 1 || this.instances.every((instance) => this.dslWithout(instance));
  }

  /** More steps would change nothing. */
  get isSettled(): boolean {
    return this.isMinimal || this.doubtful().length === 0;
  }

  /** A DSL that is known to solve all the other instances. */
  dslWithout(dropped: Instance): Dsl | undefined {
    return this.witnesses.find(({ solves }) => this.instances.every((each) => each === dropped || solves.has(each)))
      ?.dsl;
  }

  /** One question may take `steps`. */
  shrink(steps: number, budget: Budget): void {
    if (this.isMinimal) return;
    if (this.isGuessing) this.tryGuesses(steps, budget);
    if (!this.triedAlone) this.tryEachAlone(steps, budget);
    const stepsToDrop = this.isGuessing
      ? Math.ceil((steps * EXPLAINING.shareBesideAGuess) / this.instances.length)
      : steps;
    // Half at once, then a quarter, and at last each on its own.
    for (let length = this.doubtful().length; length > 0 && !this.isMinimal; length >>= 1) {
      // From the back, so that the conflict keeps early instances.
      for (const dropped of chunks(this.doubtful().reverse(), length)) this.tryWithout(dropped, stepsToDrop, budget);
    }
  }

  private doubtful(): Instance[] {
    return this.instances.filter((instance) => !this.unknowable.has(instance) && !this.dslWithout(instance));
  }

  private tryGuesses(steps: number, budget: Budget): void {
    while (this.isGuessing) {
      this.guess = this.nextGuess(budget);
      const proof = this.guess.length < this.instances.length ? this.ask(this.guess, steps, budget) : undefined;
      if (!proof || (proof.exhausted && !proof.best)) this.isGuessing = false;
      else if (!proof.best) return;
    }
  }

  /** A few instances that no witness solves together. Those that most witnesses miss are taken first. */
  private nextGuess(budget: Budget): Instance[] {
    const isFresh = this.witnesses.length < EXPLAINING.mostWitnessesForFreshGuesses;
    let guess = isFresh ? [] : this.instances.filter((instance) => this.guess.includes(instance));
    for (let left = this.witnessesFor(guess); left.length > 0 || guess.length === 0; left = this.witnessesFor(guess)) {
      budget.spend(this.instances.length * left.length);
      const solvers = this.instances.map((instance) => left.filter(({ solves }) => solves.has(instance)).length);
      guess.push(this.instances[solvers.indexOf(solvers.reduce((a, b) => Math.min(a, b)))]);
    }
    for (const instance of isFresh ? guess : []) {
      const fewer = guess.filter((other) => other !== instance);
      if (fewer.length > 0 && this.witnessesFor(fewer).length === 0) guess = fewer;
    }
    return this.instances.filter((instance) => guess.includes(instance));
  }

  /** One instance is the plainest conflict, so it is worth a short look. */
  private tryEachAlone(steps: number, budget: Budget): void {
    this.triedAlone = true;
    for (const instance of this.instances) {
      if (this.instances.length > 1 && this.witnessesFor([instance]).length === 0) this.ask([instance], steps, budget);
    }
  }

  private tryWithout(dropped: readonly Instance[], steps: number, budget: Budget): void {
    const rest = this.instances.filter((instance) => !dropped.includes(instance));
    if (rest.length === 0 || this.witnessesFor(rest).length > 0) return;
    const { complete, exhausted } = this.ask(rest, steps, budget);
    if (dropped.length === 1 && exhausted && !complete) this.unknowable.add(dropped[0]);
  }

  private witnessesFor(instances: readonly Instance[]): Witness[] {
    return this.witnesses.filter(({ solves }) => instances.every((instance) => solves.has(instance)));
  }

  /** Whether a DSL solves some of the instances. If none does, they become the conflict. */
  private ask(instances: readonly Instance[], steps: number, budget: Budget): Proof {
    const proof = proveAny({ ...this.setting, instances }, steps, budget);
    if (proof.best) {
      const { dsl } = proof.best;
      const solved = this.instances.filter((each) => instances.includes(each) || this.solves(dsl, each, budget));
      this.witnesses.push({ dsl, solves: new Set(solved) });
    } else if (isNone(proof)) {
      this.instances = instances;
      this.unknowable.clear();
    }
    return proof;
  }

  private solves(dsl: Dsl, instance: Instance, budget: Budget): boolean {
    const learner = learnerFor(this.setting, instance);
    return isSolved(
      learner.attempt(dsl, budget, EXPLAINING.checkSteps, { verdictOnly: true }).status,
      this.setting.goal,
    );
  }
}
