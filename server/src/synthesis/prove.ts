import { LimitReached, unlessLimited, type Budget } from '../support/budget.js';
import { dslSize } from '../trees/grammar.js';
import { isEmpty } from '../trees/meta-analysis.js';
import { decide } from './decide/decide.js';
import { RisingBar } from './exact/bar.js';
import { Deepening, hasFewRules } from './exact/deepening.js';
import type { Candidate, Proof, Setting } from './setting.js';

/** Shares of the steps that are left when a method's turn comes. */
const SEARCH_SHARE_WITH_FEW_RULES = 0.9;
const SEARCH_SHARE = 0.25;
const DECIDE_SHARE = 0.7;
/** A check that never ends would take all of the search's steps, and a short proof may make it needless. */
const DECIDE_SHARE_AT_A_DOUBT = 0.05;
/** Among many rules, a search by size can hardly show that no DSL solves more. It can only come upon one that does. */
const SEARCH_SHARE_WITHOUT_BOUND = 0.05;
/** To show that, the decision procedure must try the ways to give up instances, which are soon too many. */
const MANY_INSTANCES = 16;
const DECIDE_SHARE_FOR_MANY = 0.1;

/**
 * Looks for a DSL that beats `incumbent`, and for the proof that nothing beats the best. The budget must be finite,
 * since the complete methods share it. It never throws `LimitReached`.
 */
export function prove(setting: Setting, incumbent: Candidate | undefined, budget: Budget): Proof {
  const total = setting.instances.length;
  const bar = incumbent
    ? new RisingBar(incumbent.solved, dslSize(incumbent.dsl), total)
    : new RisingBar(setting.require === 'all' ? total : 1, Infinity, total);
  return new Prover(setting, bar, budget).run();
}

/** Whether any DSL solves every instance, as far as `steps` can tell. It throws if the budget itself ends. */
export function proveAny(setting: Setting, steps: number, budget: Budget): Proof {
  const total = setting.instances.length;
  const bar = new RisingBar(total, Infinity, total, true);
  const proof = budget.attempt(steps, (part) => new Prover({ ...setting, require: 'all' }, bar, part).run());
  // A prover returns what it has when it is interrupted, so the interruption must be asked for again.
  const interruption = budget.interrupt();
  if (!proof || interruption || budget.remaining === 0) throw new LimitReached(interruption ?? 'steps');
  return proof;
}

export function isNone({ complete, best }: Proof): boolean {
  return complete && !best;
}

/** Lets the search by size and the decision procedure take turns. Each gains from what the other finds and proves. */
class Prover {
  private readonly search: Deepening;
  private decided = false;
  private undecidable = false;
  private ruledOut: readonly string[] = [];

  constructor(
    private readonly setting: Setting,
    private readonly bar: RisingBar,
    private readonly budget: Budget,
  ) {
    this.search = new Deepening(setting, bar, 'best', budget.remaining);
  }

  run(): Proof {
    const { setting, search, bar } = this;
    if (isEmpty(setting.space)) return { complete: true, exhausted: true, ruledOut: [] };
    unlessLimited(() => this.takeTurns());
    const { complete } = this;
    const exhausted = complete || (search.isStuck && this.undecidable);
    return { best: bar.best, complete, exhausted, ruledOut: complete ? [] : this.whatIsRuledOut() };
  }

  private get complete(): boolean {
    return this.decided || this.search.isComplete;
  }

  private takeTurns(): void {
    if (hasFewRules(this.setting.space)) {
      this.turn(SEARCH_SHARE_WITH_FEW_RULES, (part) => this.deepen(part, () => this.search.hasDoubts));
      if (this.search.hasDoubts) {
        this.turn(DECIDE_SHARE_AT_A_DOUBT, (part) => this.decide(part));
        this.turn(SEARCH_SHARE_WITH_FEW_RULES, (part) => this.deepen(part));
      }
      this.turn(1, (part) => this.decide(part));
      return;
    }
    const bounded = (): boolean => this.bar.solved === this.bar.mostSolved;
    this.turn(bounded() ? SEARCH_SHARE : SEARCH_SHARE_WITHOUT_BOUND, (part) => this.deepen(part));
    const isHopeful = bounded() || this.setting.instances.length < MANY_INSTANCES;
    this.turn(!isHopeful ? DECIDE_SHARE_FOR_MANY : this.search.isStuck ? 1 : DECIDE_SHARE, (part) => this.decide(part));
    if (bounded()) this.turn(1, (part) => this.deepen(part));
  }

  private turn(share: number, work: (part: Budget) => void): void {
    if (this.complete) return;
    this.budget.attempt(Math.floor(this.budget.remaining * share), work);
  }

  private deepen(budget: Budget, until = (): boolean => false): void {
    while (!this.search.isStuck && !until()) this.search.advance(budget);
  }

  /** Asks for a DSL that solves more for as long as there is one, and then for a smaller one. */
  private decide(budget: Budget): void {
    const { setting, bar } = this;
    while (!this.complete) {
      const forMore = bar.size < Infinity && bar.solved < bar.mostSolved;
      const decision = forMore
        ? decide(setting, bar.solved + 1, budget)
        : decide(setting, bar.solved, budget, bar.size);
      if (decision.verdict === 'unknown') {
        this.undecidable = decision.exhausted;
        this.ruledOut = decision.ruledOut;
        return;
      }
      if (decision.verdict === 'found') bar.accept(decision.candidate);
      else if (forMore) bar.mostSolved = bar.solved;
      else this.decided = true;
    }
  }

  /** It matters only while no DSL is known. */
  private whatIsRuledOut(): readonly string[] {
    const {
      setting,
      search: { cleared },
      bar,
      ruledOut,
    } = this;
    if (bar.size < Infinity) return [];
    const instances = setting.require === 'all' ? 'every instance' : 'any instance';
    return cleared === 0 ? ruledOut : [`No DSL of size up to ${cleared} solves ${instances}.`, ...ruledOut];
  }
}
