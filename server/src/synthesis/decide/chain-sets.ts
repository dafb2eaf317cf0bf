import type { Budget } from '../../support/budget.js';
import { entryOf, groupBy } from '../../support/maps.js';
import type { Operator } from '../../trees/grammar.js';
import type { Term } from '../../trees/term.js';
import type { CheckedTask } from '../checkers.js';
import { PointTables, type Behaviour, type Point } from './chain-points.js';

/** The sets of links that are tried have at most this many. */
export const MOST_LINKS = 2;

/** A ground, with the instances that it leads to a solution of, and those that it overfits. */
interface Ground {
  readonly behaviour: Behaviour;
  readonly solves: number;
  readonly overfits: number;
}

/** The rules of one nonterminal, as chains of operators over a leaf (grounds) and over the nonterminal (links). */
export interface ChainSet {
  /** None overfits an instance that no earlier one leads to a solution of, if the goal is `strict`. */
  readonly grounds: readonly Term[];
  readonly links: readonly Term[];
}

/** Chains have finitely many behaviours, so all the small sets of them can be tried. */
export class ChainSets {
  private readonly tables: PointTables;
  private readonly grounds: readonly Behaviour[];
  private readonly groundsAt = new Map<Point, number[]>();
  /** For each point, the first place of a link that leads to it, and for each place the next. */
  private readonly firstBefore: Int32Array;
  private readonly nextBefore: Int32Array;

  constructor(
    private readonly task: CheckedTask,
    operators: readonly Operator[],
    budget: Budget,
  ) {
    this.tables = new PointTables(task, operators, budget);
    this.grounds = [...this.tables.closure(this.tables.leaves, task.language.signature.sort, budget)];
    this.grounds.forEach(({ points }, index) => {
      budget.spend(points.length);
      for (let at = 0; at < points.length; at++) entryOf(this.groundsAt, points[at], () => []).push(index);
    });
    this.firstBefore = new Int32Array(this.tables.fits.length);
    this.nextBefore = new Int32Array(MOST_LINKS * this.tables.answers.length);
  }

  /** For each set of links over `self`, one set of at most `mostRules` that might solve all instances, if any might. */
  *promising(self: Term, mostRules: number, budget: Budget): Generator<ChainSet> {
    for (const links of this.linkSets(self, mostRules, budget)) {
      const grounds = this.groundsFor(links, mostRules - links.length, budget);
      if (grounds) yield { grounds: grounds.map((each) => each.term()), links: links.map((each) => each.term()) };
    }
  }

  /** Single links and pairs take turns, since either may be needed and the pairs are far more. */
  private *linkSets(self: Term, mostRules: number, budget: Budget): Generator<readonly Behaviour[]> {
    const { tables } = this;
    yield [];
    if (mostRules < 2) return;
    const { sort } = this.task.language.signature;
    const links: Behaviour[] = [];
    function* allPairs(): Generator<Behaviour[]> {
      for (let later = 1; mostRules > 2 && later < links.length; later++) {
        for (let earlier = 0; earlier < later; earlier++) yield [links[earlier], links[later]];
      }
    }
    const pairs = allPairs();
    const all = tables.closure([{ points: tables.answers, sort, term: () => self }], sort, budget);
    all.next();
    for (const link of all) {
      yield [link];
      const pair = links.push(link) > 1 ? pairs.next() : undefined;
      if (pair && !pair.done) yield pair.value;
    }
    yield* pairs;
  }

  /** Grounds that might solve every instance beside these links, at some costs. `undefined` proves that none do. */
  private groundsFor(links: readonly Behaviour[], room: number, budget: Budget): Behaviour[] | undefined {
    const { tables } = this;
    const winning = this.winningPoints(links, budget);
    const kinds = new Map<string, Ground>();
    const everyInstance = 2 ** this.task.instances.length - 1;
    // A single ground must win on each instance, so it is enough to look at those of one.
    const byInstance = groupBy(winning, (point) => tables.instanceOf[point]);
    if (byInstance.size < this.task.instances.length) return undefined;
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
          else if (this.task.goal === 'strict' && tables.fits[behaviour.points[at]]) overfits |= 1 << at;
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
  private winningPoints(links: readonly Behaviour[], budget: Budget): Set<Point> {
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
    budget.spend(10 + (place >> 4) + 2 * winning.size);
    return winning;
  }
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
