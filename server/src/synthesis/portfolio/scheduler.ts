import type { Interruption } from '../../support/budget.js';
import { hasEndlessRulesWithMacros } from '../../trees/meta-analysis.js';
import { isPreferred, isSmaller, type Confirmed } from '../ranking.js';
import { hasAtMostRules, type Setting } from '../setting.js';
import type { TaskRun } from '../task-run.js';
import { POOL, SCHEDULE } from '../thresholds.js';
import type { InstanceSet } from '../workbench.js';
import type { Report, Search, SearchContext, Searcher, Situation, Turn } from './search.js';
import { SEARCHES } from './searches.js';

export interface Standing {
  /** The best DSL so far. Under `require all` it may solve too few. */
  readonly best?: Confirmed;
  readonly fields?: Report['fields'];
  /** `best` meets `require`. */
  readonly found: boolean;
  /** Proved: `best` is optimal or, if nothing was found, no DSL will do. */
  readonly complete: boolean;
  readonly stalled: boolean;
  readonly ruledOut: readonly string[];
  readonly stopped?: Interruption;
}

interface Share {
  readonly firstSteps: number;
  readonly lead: number;
}

interface Member {
  readonly role: Search['role'];
  readonly searcher: Searcher;
  /** For its next turn. */
  steps: number;
}

interface Started {
  readonly member: Member;
  readonly turn: Turn;
  readonly incumbent: Confirmed | undefined;
  /** It is ended once `spent` has reached this. */
  readonly due: number;
}

/**
 * Runs the searches of the portfolio side by side. Turns are started and ended in an order that depends on step counts
 * alone, so the outcome is the same for any number of threads.
 */
export class Scheduler {
  private readonly setting: Setting;
  private readonly provers: readonly Member[];
  private readonly finders: readonly Member[];
  private readonly share: Share;
  private readonly stallSteps: number;
  /** The turns under way, oldest first. */
  private readonly proving: Started[] = [];
  private readonly finding: Started[] = [];
  private standing: Standing = { found: false, complete: false, stalled: false, ruledOut: [] };
  private incumbent?: Confirmed;
  /** By the finders. It is the scheduler's clock. */
  private spent = 0;
  private stallAt: number;
  private turnsEnded = 0;
  private memoryStops = 0;

  constructor(
    private readonly run: TaskRun,
    set: InstanceSet,
    timeShare: number,
    private readonly onChange: (standing: Standing, phase: 'searching' | 'proving') => void,
    searches = SEARCHES,
  ) {
    const setting = (this.setting = run.bench.setting(set));
    const start: SearchContext['start'] = (kind, input) => run.start(kind, set, timeShare, input);
    this.share = shareOfProofs(setting);
    const members = searches
      .filter((search) => search.appliesTo(setting))
      .map((search) => ({
        role: search.role,
        searcher: search.begin({ setting, effort: run.effort, start }),
        steps: (search.role === 'complete' ? this.share : SCHEDULE.turn).firstSteps,
      }));
    this.provers = members.filter(({ role }) => role === 'complete');
    this.finders = members.filter(({ role }) => role !== 'complete');
    const { stepsForAnInstance, leastSteps, mostSteps } = SCHEDULE.stall;
    const steps = Math.min(mostSteps, Math.max(leastSteps, stepsForAnInstance * setting.instances.length));
    this.stallAt = this.stallSteps = this.finders.some(({ role }) => role === 'anytime')
      ? steps * run.effort
      : Infinity;
  }

  async finish(): Promise<Standing> {
    await this.proveAlone();
    if (!this.ended) await this.runSideBySide();
    if (this.ended || !this.situation.stalled) return this.standing;
    await this.proveAfterStall();
    return { ...this.standing, stalled: !this.ended };
  }

  private get situation(): Situation {
    const { standing, incumbent, spent } = this;
    return { best: standing.best, incumbent, spent, stalled: spent >= this.stallAt };
  }

  private get ended(): boolean {
    return this.standing.complete || this.standing.stopped !== undefined;
  }

  /** Gives whether any complete search took a turn. */
  private async proveAlone(): Promise<boolean> {
    this.startProofs(0);
    const started = this.proving.length > 0;
    await this.endProofs(Infinity);
    return started;
  }

  private async runSideBySide(): Promise<void> {
    while (!this.standing.complete) {
      const { stalled } = this.situation;
      if (!this.ended && !(stalled && this.incumbent)) {
        // A stall with nothing found ends nothing, but hands most steps to the proofs.
        this.startProofs((stalled ? SCHEDULE.proofs[0] : this.share).lead);
        this.startFinders();
      }
      if (this.finding.length === 0) break;
      await this.end(this.finding.shift()!);
      await this.endProofs(this.spent);
    }
    await this.endProofs(Infinity);
  }

  private async proveAfterStall(): Promise<void> {
    this.onChange(this.standing, 'proving');
    const toTheEnd = hasAtMostRules(this.setting, POOL.small);
    const steps = Math.max(SCHEDULE.lastProofSteps, this.share.firstSteps * SCHEDULE.proofGrowth);
    for (const member of toTheEnd ? [] : this.provers) member.steps = steps * this.run.effort;
    for (let again = true; again && !this.ended;) {
      const before = this.incumbent;
      again = ((await this.proveAlone()) && toTheEnd) || this.incumbent !== before;
    }
  }

  /** The finders spend `lead` steps for each of a proof's before its turn is ended. */
  private startProofs(lead: number): void {
    for (const member of this.provers) {
      if (this.start(member, this.proving, 1, this.spent + member.steps * lead)) member.steps *= SCHEDULE.proofGrowth;
    }
  }

  private startFinders(): void {
    const { turn, turnsToWiden, mostTurnsAtOnce } = SCHEDULE;
    const width = Math.min(mostTurnsAtOnce, 2 + Math.floor(this.turnsEnded / turnsToWiden));
    for (const member of this.finders) {
      while (this.start(member, this.finding, member.role === 'anytime' ? width : 1, 0)) {
        member.steps = Math.min(turn.mostSteps, member.steps * turn.growth);
      }
    }
  }

  /** Gives whether the member had fewer than `most` turns under way, and took another. */
  private start(member: Member, underWay: Started[], most: number, due: number): boolean {
    if (underWay.filter((started) => started.member === member).length >= most) return false;
    const turn = member.searcher.turn(Math.floor(member.steps), this.situation);
    if (turn) underWay.push({ member, turn, incumbent: this.incumbent, due });
    return turn !== undefined;
  }

  private async endProofs(dueBy: number): Promise<void> {
    const { proving } = this;
    while (proving.length > 0 && !this.standing.complete && (proving[0].due <= dueBy || proving[0].turn.hasRefuted?.()))
      await this.end(proving.shift()!);
  }

  private async end({ member: { role }, turn, incumbent }: Started): Promise<void> {
    const { spent, candidate, ruledOut = [], refuted, fields, stopped } = await turn.end();
    if (role !== 'complete') {
      this.spent += spent;
      this.turnsEnded++;
    }
    if (ruledOut.length > 0) this.update({ ruledOut });
    if (stopped && (stopped !== 'memory' || ++this.memoryStops > SCHEDULE.mostMemoryStops))
      this.update({ stopped: this.standing.stopped ?? stopped });
    const optimum = candidate ?? incumbent;
    if (refuted) this.update({ best: optimum, found: optimum !== undefined, complete: true, stopped: undefined });
    else if (candidate) this.offer(candidate, fields, role === 'terminating');
  }

  private offer(candidate: Confirmed, fields: Report['fields'], replaces: boolean): void {
    const { instances, require } = this.setting;
    const { rank } = candidate;
    const allSolved = rank.solved === instances.length;
    if ((allSolved || require !== 'all') && (replaces || isSmaller(rank, this.incumbent?.rank)))
      this.incumbent = candidate;
    const before = this.standing.best?.rank;
    if (!replaces && !isPreferred(rank, before)) return;
    // The longer an improvement took to come, the longer the next is waited for.
    const wait =
      rank.solved > (before?.solved ?? 0) && !allSolved
        ? Math.max(this.stallSteps, this.spent / 2)
        : this.stallSteps * SCHEDULE.shareForPolish;
    this.stallAt = Math.max(allSolved ? 0 : this.stallAt, this.spent + wait);
    this.update({ best: candidate, fields, found: this.incumbent !== undefined });
    this.onChange(this.standing, 'searching');
  }

  private update(change: Partial<Standing>): void {
    this.standing = { ...this.standing, ...change };
  }
}

export function shareOfProofs(setting: Setting): Share {
  const { require, instances, space } = setting;
  const { fewWithMacros } = SCHEDULE;
  const examples = instances.reduce((sum, { train, test }) => sum + train.length + test.length, 0);
  const isFew = instances.length <= fewWithMacros.mostInstances && examples <= fewWithMacros.mostExamples;
  if (require === 'all' && isFew && hasEndlessRulesWithMacros(space)) return fewWithMacros;
  return SCHEDULE.proofs.find(({ mostRules }) => hasAtMostRules(setting, mostRules))!;
}
