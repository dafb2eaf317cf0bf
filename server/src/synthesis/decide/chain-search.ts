import { isSolved } from '../../learner/outcome.js';
import type { Budget } from '../../support/budget.js';
import { entryOf, groupBy } from '../../support/maps.js';
import { withCost, type Operator, type Rule } from '../../trees/grammar.js';
import { admittedCosts, completeDsl } from '../../trees/membership.js';
import { startsOf } from '../../trees/meta-grammar.js';
import { ruleKindsOf } from '../../trees/rule-kinds.js';
import { term } from '../../trees/term.js';
import { learnerFor } from '../checkers.js';
import type { Setting } from '../setting.js';
import { DECIDING } from '../thresholds.js';
import { PointTables, type Behaviour, type Point } from './chain-points.js';
import { laterEdges, mostRulesOf } from './listing-size.js';
import { usesBase } from './relaxations.js';
import type { Finding } from './subset-search.js';

/** Sets of instances are bits of a number. */
const MOST_INSTANCES = 30;
/** The sets of recursive rules that are tried have at most this many. */
const MOST_LINKS = 2;
const CANDIDATE_STEPS = 500;

/** A rule without nonterminals, with the instances that it leads to a solution of, and those that it overfits. */
interface Ground {
  readonly behaviour: Behaviour;
  readonly solves: number;
  readonly overfits: number;
}

/**
 * Whether one DSL solves all the instances, if no operator of the space has two parameters. `undefined` if it cannot
 * tell. Once the nonterminals with one rule are unfolded, each rule of the start is a chain of operators over a leaf
 * (a ground) or over the start (a link). Chains have finitely many behaviours, and it tries them all.
 */
export function searchChains(setting: Setting, budget: Budget): Finding | undefined {
  const { space, language, instances } = setting;
  const symbols = new Set(ruleKindsOf(space).transitions.map(({ symbol }) => symbol));
  const operators = language.signature.operators.filter(({ name }) => symbols.has(name));
  const starts = startsOf(space);
  const applies = starts.length === 1 && instances.length <= MOST_INSTANCES && !usesBase(setting);
  if (!applies || operators.some(({ params }) => params.length > 1)) return undefined;
  return new ChainSearch(setting, starts[0], operators, budget).run();
}

class ChainSearch {
  private readonly tables: PointTables;
  private readonly mostRules: number;
  private readonly grounds: readonly Behaviour[];
  private readonly groundsAt = new Map<Point, number[]>();
  /** For each point, the first place of a link that leads to it, and for each place the next. */
  private readonly firstBefore: Int32Array;
  private readonly nextBefore: Int32Array;

  constructor(
    private readonly setting: Setting,
    private readonly start: string,
    operators: readonly Operator[],
    private readonly budget: Budget,
  ) {
    this.tables = new PointTables(setting, operators, budget);
    this.mostRules = mostRulesOf(setting.space, start);
    this.grounds = [...this.tables.closure(this.tables.leaves, setting.language.signature.sort)];
    this.grounds.forEach(({ points }, index) => {
      budget.spend(points.length);
      for (let at = 0; at < points.length; at++) entryOf(this.groundsAt, points[at], () => []).push(index);
    });
    this.firstBefore = new Int32Array(this.tables.fits.length);
    this.nextBefore = new Int32Array(MOST_LINKS * this.tables.answers.length);
  }

  run(): Finding | undefined {
    const { setting, start, mostRules } = this;
    let isExhaustive = mostRules <= MOST_LINKS + 1 && laterEdges(setting.space).every(({ lhs }) => lhs === start);
    for (const links of this.linkSets(() => isExhaustive)) {
      const grounds = this.groundsFor(links);
      if (!grounds) continue;
      const rules = this.confirmed([...grounds, ...links].map((each) => ({ lhs: start, rhs: each.term() })));
      if (rules) return { verdict: 'found', rules };
      // Other spellings or costs of these rules may pass.
      isExhaustive = false;
    }
    return isExhaustive ? { verdict: 'none' } : undefined;
  }

  /** Single links and pairs take turns. The pairs that are left then are tried only for a proof. */
  private *linkSets(isForProof: () => boolean): Generator<readonly Behaviour[]> {
    const { tables, mostRules } = this;
    yield [];
    if (mostRules < 2) return;
    const { sort } = this.setting.language.signature;
    const links: Behaviour[] = [];
    function* allPairs(): Generator<Behaviour[]> {
      for (let later = 1; mostRules > 2 && later < links.length; later++) {
        for (let earlier = 0; earlier < later; earlier++) yield [links[earlier], links[later]];
      }
    }
    const pairs = allPairs();
    const all = tables.closure([{ points: tables.answers, sort, term: () => term(this.start) }], sort);
    all.next();
    for (const link of all) {
      yield [link];
      const pair = links.push(link) > 1 ? pairs.next() : undefined;
      if (pair && !pair.done) yield pair.value;
    }
    for (const pair of pairs) {
      if (!isForProof()) return;
      yield pair;
    }
  }

  /** Grounds that might solve every instance beside these links, at some costs. `undefined` proves that none do. */
  private groundsFor(links: readonly Behaviour[]): Behaviour[] | undefined {
    const { tables, budget } = this;
    const room = this.mostRules - links.length;
    const winning = this.winningPoints(links);
    const kinds = new Map<string, Ground>();
    const everyInstance = 2 ** this.setting.instances.length - 1;
    // A single ground must win on each instance, so it is enough to look at those of one.
    const byInstance = groupBy(winning, (point) => tables.instanceOf[point]);
    if (byInstance.size < this.setting.instances.length) return undefined;
    const anchors = room > 1 ? winning : [...byInstance.values()].reduce((a, b) => (b.length < a.length ? b : a));
    for (const anchor of anchors) {
      const indexes = this.groundsAt.get(anchor) ?? [];
      budget.spend(1 + indexes.length);
      for (const index of indexes) {
        const behaviour = this.grounds[index];
        let [solves, overfits] = [0, 0];
        for (let at = 0; at < behaviour.points.length; at++) {
          if (winning.has(behaviour.points[at])) solves |= 1 << at;
          else if (room === 1) break;
          else if (this.setting.goal === 'strict' && tables.fits[behaviour.points[at]]) overfits |= 1 << at;
        }
        if (room > 1 || solves === everyInstance)
          entryOf(kinds, `${solves} ${overfits}`, () => ({ behaviour, solves, overfits }));
      }
    }
    const all = [...kinds.values()];
    const harmless = all.filter(({ overfits }) => overfits === 0);
    return cover(harmless, everyInstance, room, budget) ?? cover(all, everyInstance, room, budget);
  }

  /** The points from which the links lead to a solution past no overfit, which would be cheaper. */
  private winningPoints(links: readonly Behaviour[]): Set<Point> {
    const { firstBefore, nextBefore } = this;
    const { answers, solutions, fits } = this.tables;
    firstBefore.fill(-1);
    let place = 0;
    for (const { points } of links) {
      for (let at = 0; at < answers.length; at++) {
        nextBefore[place] = firstBefore[points[at]];
        firstBefore[points[at]] = place++;
      }
    }
    const winning = new Set(solutions);
    for (const point of winning) {
      for (let before = firstBefore[point]; before >= 0; before = nextBefore[before]) {
        const source = answers[before % answers.length];
        if (!fits[source]) winning.add(source);
      }
    }
    this.budget.spend(10 + (place >> 4) + 2 * winning.size);
    return winning;
  }

  private confirmed(chosen: readonly Rule[]): Rule[] | undefined {
    const { setting, budget } = this;
    budget.spend(CANDIDATE_STEPS);
    const rules = completeDsl(setting.space, atLowestCosts(setting, chosen), budget);
    const isSolvedBy = (own: Rule[]): boolean =>
      setting.instances.every((instance) => {
        const dsl = { nonterminals: setting.space.nonterminals, rules: own };
        const learner = learnerFor(setting, instance);
        return isSolved(
          learner.attempt(dsl, budget, DECIDING.boundedCheckSteps, { verdictOnly: true }).status,
          setting.goal,
        );
      });
    return rules && isSolvedBy(rules) ? rules : undefined;
  }
}

function atLowestCosts({ space }: Setting, rules: readonly Rule[]): Rule[] {
  return rules.map((rule) => withCost(rule, admittedCosts(space, rule).at(0)?.min ?? 1));
}

/** At most `room` grounds that solve the wanted instances, each of which overfits only what earlier ones solve. */
function cover(grounds: readonly Ground[], wanted: number, room: number, budget: Budget): Behaviour[] | undefined {
  const ways = new Map<number, Behaviour[]>([[0, []]]);
  for (const [solved, chosen] of ways) {
    if (solved === wanted) return chosen;
    if (chosen.length === room) continue;
    budget.spend(2 * grounds.length);
    for (const { behaviour, solves, overfits } of grounds) {
      if ((overfits & ~solved) === 0) entryOf(ways, solved | solves, () => [...chosen, behaviour]);
    }
  }
  return undefined;
}
