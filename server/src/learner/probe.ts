import { NO_VALUE, RIGHT, type Value, type Wanted } from '../languages/language.js';
import { entryOf } from '../support/maps.js';
import { AdmittedArguments } from './admitted-arguments.js';
import { chainsFrom, type Node, type Production } from './network.js';
import type { RecursionTable, Sieve } from './recursion-table.js';
import type { Split } from './splits.js';
import { applyKernel, forEachTuple } from './tuples.js';

/** Stands for every parse of a stored value that costs at most `cost`. */
export interface Stored {
  readonly node: Node;
  readonly value: Value;
  readonly cost: number;
}

/** The top of a parse that gives a wanted value, down to values in the table. */
export interface Hit {
  readonly step: Production;
  readonly children: readonly (Hit | Stored)[];
}

/** Returns true to end the search. */
type Visit = (hit: Hit) => boolean;

type Test = (args: readonly Value[]) => boolean;

/** With more residuals than this, one stored row is cheaper than a probe for each. */
const MOST_PROBED_RESIDUALS = 16;
const STEPS_FOR_A_HIT = 8;

/** Finds the parses of a wanted value at one cost, without storing that cost's row. */
export class Probe {
  private readonly known = new Map<string, Hit[]>();
  private readonly sieves = new Map<Production, Map<Wanted, Sieve>>();
  private readonly backwards: boolean;

  constructor(private readonly table: RecursionTable) {
    this.backwards = !table.disabled.includes('workBackwards');
  }

  /**
   * Visits hits that stand for all parses from `root` of a wanted value at `cost`, provided that none is cheaper.
   * Returns whether `visit` ended the search.
   */
  search(root: Node, cost: number, wanted: Wanted, visit: Visit): boolean {
    // A dearer chain of unit rules to the same node could only repeat a cheaper search, which found nothing.
    for (const [node, chain] of chainsFrom(root)) {
      const left = cost - chain.cost;
      if (left < node.least) continue;
      const report: Visit = (hit) => visit(chain.steps.reduce((inner, step) => ({ step, children: [inner] }), hit));
      for (const step of node.productions) {
        if (step.symbol !== undefined && this.searchOperator(step, left - step.cost, wanted, report)) return true;
      }
    }
    return false;
  }

  private searchOperator(step: Production, level: number, wanted: Wanted, visit: Visit): boolean {
    if (level < 0) return false;
    if (this.backwards && this.table.algebra.yields?.(step.symbol as string)?.(wanted) === false) return false;
    const sieve = this.sieve(step, wanted);
    const isWanted = this.tester(step, wanted);
    return this.table
      .splits(step, level, sieve)
      .some(
        (split) =>
          this.searchByResidual(step, split, wanted, visit) ?? this.searchTuples(step, split, sieve, isWanted, visit),
      );
  }

  private searchTuples(
    step: Production,
    split: Split,
    sieve: Sieve | undefined,
    isWanted: Test,
    visit: Visit,
  ): boolean {
    const { table } = this;
    const lists = table.arguments(step, split, sieve);
    if (!lists) return false;
    return forEachTuple(lists, split.unordered, table.budget, table.algebra.weight, (args) => {
      if (!isWanted(args)) return false;
      table.budget.spend(STEPS_FOR_A_HIT);
      return visit({ step, children: args.map((value, position) => this.stored(step, split, position, value)) });
    });
  }

  /** Takes each value of the cheaper argument, and asks what the other must be. `undefined` if that cannot be asked. */
  private searchByResidual(step: Production, split: Split, wanted: Wanted, visit: Visit): boolean | undefined {
    const { table } = this;
    const target = wanted === RIGHT ? table.algebra.target : wanted;
    if (!this.backwards || step.children.length !== 2 || target === undefined || target === NO_VALUE) return undefined;
    const { least, most } = split;
    const known = most[0] <= most[1] ? 0 : 1;
    const other = 1 - known;
    const residualOf = table.algebra.residual?.(step.symbol as string, known);
    if (!residualOf) return undefined;

    const pairs: [Value, Value][] = [];
    const values = table.column(step.children[known], most[known]).between(least[known], most[known]);
    forEachTuple([values], false, table.budget, table.algebra.weight, ([value]) => {
      const residual = residualOf(target, value);
      if (residual !== NO_VALUE) pairs.push([value, residual]);
      return false;
    });

    const node = step.children[other];
    const probing =
      table.order === 'size' &&
      pairs.length <= MOST_PROBED_RESIDUALS &&
      table.column(node).finishedBelow <= most[other];
    const partners = (residual: Value): (Hit | Stored)[] => {
      if (probing) return this.allHits(node, most[other], residual);
      const cost = table.column(node, most[other]).costOf(residual);
      return cost >= least[other] && cost <= most[other] ? [this.stored(step, split, other, residual)] : [];
    };
    return pairs.some(([value, residual]) =>
      partners(residual).some((partner) => {
        table.budget.spend(STEPS_FOR_A_HIT);
        const first = this.stored(step, split, known, value);
        return visit({ step, children: known === 0 ? [first, partner] : [partner, first] });
      }),
    );
  }

  private allHits(node: Node, cost: number, value: Value): Hit[] {
    const key = `${node.id} ${cost} ${value}`;
    let hits = this.known.get(key);
    if (!hits) {
      const found: Hit[] = [];
      this.search(node, cost, value, (hit) => found.push(hit) < 0);
      this.known.set(key, (hits = found));
    }
    return hits;
  }

  /** Under `depth`, an argument may cost as much as its dearest sibling without making the parse dearer. */
  private stored({ children }: Production, { most }: Split, position: number, value: Value): Stored {
    return { node: children[position], value, cost: this.table.order === 'size' ? most[position] : Math.max(...most) };
  }

  private sieve(step: Production, wanted: Wanted): Sieve | undefined {
    if (!this.backwards || step.children.length < 2 || !this.table.algebra.admits) return undefined;
    const sieves = entryOf(this.sieves, step, () => new Map());
    return entryOf(sieves, wanted, () => new AdmittedArguments(this.table, step, wanted));
  }

  private tester({ symbol, children }: Production, wanted: Wanted): Test {
    const { algebra, kernels, disabled } = this.table;
    const reaches = disabled.includes('probeLastRow') ? undefined : algebra.reaches?.(symbol as string);
    if (reaches) {
      if (children.length === 1) return (args) => reaches(wanted, args[0]);
      if (children.length === 2) return (args) => reaches(wanted, args[0], args[1]);
      if (children.length === 3) return (args) => reaches(wanted, args[0], args[1], args[2]);
      return (args) => reaches(wanted, ...args);
    }
    const kernel = kernels(symbol);
    if (wanted === RIGHT) return (args) => algebra.right(applyKernel(kernel, args));
    return (args) => applyKernel(kernel, args) === wanted;
  }
}

export function isStored(part: Hit | Stored): part is Stored {
  return 'node' in part;
}
