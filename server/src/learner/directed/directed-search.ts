import type { Inverses } from '../../languages/inverses.js';
import type { Algebra } from '../../languages/language.js';
import type { Budget } from '../../support/budget.js';
import type { Disabled } from '../../support/optimizations.js';
import { reachableNodes, type Node } from '../network.js';
import type { Order } from '../outcome.js';
import type { Hit, Stored } from '../probe.js';
import { replayAll, type ValueVisit } from '../replay.js';
import { DemandTable, type Entry } from './demand-table.js';

/** The algebra's inverses, if they are to be used for this grammar. */
export function inversesFor(algebra: Algebra, start: Node, disabled: Disabled = []): Inverses | undefined {
  const inverses = disabled.includes('fromOutputs') ? undefined : algebra.inverses?.();
  return inverses && (!inverses.narrows || joinsPieces(start, inverses.narrows)) ? inverses : undefined;
}

/** Whether some node combines narrowed arguments, and no other operator needs all of its values anyway. */
function joinsPieces(start: Node, narrows: NonNullable<Inverses['narrows']>): boolean {
  const nodes = reachableNodes(start);
  const blind = new Set(
    nodes
      .flatMap(({ productions }) => productions)
      .flatMap(({ symbol, children }) => children.filter((_, at) => symbol !== undefined && !narrows(symbol, at))),
  );
  for (const { productions } of blind)
    for (const { children } of productions) for (const child of children) blind.add(child);
  return nodes.some(
    (node) =>
      !blind.has(node) &&
      node.productions.some(
        ({ symbol, children }) => children.length > 1 && children.every((_, at) => narrows(symbol!, at)),
      ),
  );
}

/** With fewer examples, or a sample of over a third of them, it is quicker to search on all. */
const FEWEST_EXAMPLES_TO_SAMPLE = 12;
const GREATEST_SHARE = 1 / 3;

/** Finds the cheapest right expressions from the outputs. */
export class DirectedSearch {
  private cheapest: readonly Entry[] = [];

  constructor(
    private readonly start: Node,
    private readonly order: Order,
    private readonly algebra: Algebra,
    private readonly inverses: Inverses,
    private readonly budget: Budget,
  ) {}

  /**
   * Whether anything is right at a cost up to `maxCost`, or `undefined` if only something dearer could be. `note` gets
   * ever greater costs below which nothing is, and last the cost of what it found.
   *
   * Of many examples it takes a sample, and adds a counterexample until all that is cheapest on the sample is right on
   * the others too. Just that is then the cheapest on all of them.
   */
  run(maxCost: number, note: (cost: number) => void = () => undefined): boolean | undefined {
    const { algebra, inverses } = this;
    let reached = 0;
    const noteGreatest = (cost: number): void => note((reached = Math.max(reached, cost)));
    const count = algebra.sampler?.count ?? 0;
    const sample = [0, count - 1];
    while (count >= FEWEST_EXAMPLES_TO_SAMPLE && sample.length <= count * GREATEST_SHARE) {
      const part = algebra.sampler!.only(sample);
      const fits = this.search(part, part.inverses!()!, maxCost, noteGreatest);
      if (!fits) return fits;
      let wrong = -1;
      this.replay(algebra, (value) => (wrong = algebra.firstWrong(value)) >= 0);
      if (wrong < 0) return true;
      sample.push(wrong);
    }
    return this.search(algebra, inverses, maxCost, noteGreatest);
  }

  /** Visits the values that the cheapest right expressions have in another algebra, such as the test's. */
  replay(algebra: Pick<Algebra, 'kernel' | 'weight'>, visit: ValueVisit): void {
    const entries: Entry[] = [];
    const indexes = new Map<Entry, number>();
    // One value may be in several columns of a node, so a part is named by its entry.
    const partOf = (entry: Entry, allowance: number): Stored => {
      if (!indexes.has(entry)) indexes.set(entry, entries.push(entry) - 1);
      return { node: entry.node, value: indexes.get(entry)!, cost: this.order === 'size' ? entry.cost : allowance };
    };
    const expand = ({ node, value, cost }: Stored): Hit[] =>
      entries[value].ways
        .filter((way) => way.cost <= cost)
        .sort(
          (a, b) =>
            a.cost - b.cost ||
            node.productions.indexOf(a.step) - node.productions.indexOf(b.step) ||
            (a.children.at(0)?.cost ?? 0) - (b.children.at(0)?.cost ?? 0),
        )
        .map(({ step, children }) => ({ step, children: children.map((child) => partOf(child, cost - step.cost)) }));
    const hits = this.cheapest.flatMap((entry) => expand(partOf(entry, entry.cost)));
    replayAll(hits, { expand }, algebra, this.budget, visit);
  }

  private search(
    algebra: Algebra,
    inverses: Inverses,
    maxCost: number,
    note: (cost: number) => void,
  ): boolean | undefined {
    const table = new DemandTable(this.order, algebra, inverses, this.budget);
    const root = table.column(this.start, inverses.right);
    this.cheapest = root.entries;
    while (root.next < Infinity) {
      note(root.next);
      if (root.next > maxCost) return undefined;
      const { moves } = table;
      table.advance(root);
      if (root.entries.length > 0) return true;
      if (table.moves === moves && table.isStuck(root)) break;
    }
    return false;
  }
}
