import type { Inverses } from '../languages/inverses.js';
import type { Algebra } from '../languages/language.js';
import { Budget, unlessLimited } from '../support/budget.js';
import type { Disabled } from '../support/optimizations.js';
import type { Dsl } from '../trees/grammar.js';
import type { BaseGrammar } from './base-grammar.js';
import { witnessOf } from './derivation.js';
import { DirectedSearch, inversesFor } from './directed/directed-search.js';
import type { Findings } from './findings.js';
import { fittingSearch, type FittingSearch } from './fitting-search.js';
import { joinAlgebras } from './joint-algebra.js';
import { derivesRightValue } from './macro-fixpoint.js';
import { resolveMacroGrammar } from './macro-grammar.js';
import { derivationOf, MacroTable, type Entry } from './macro-table.js';
import { Network, type Node } from './network.js';
import type { Order, Row, Status } from './outcome.js';
import type { Hit } from './probe.js';
import { RecursionTable } from './recursion-table.js';
import { Replay, type ValueVisit } from './replay.js';
import type { Unfolded } from './unfold.js';

/** One check of one DSL on one instance. */
export interface Check {
  readonly base: BaseGrammar;
  readonly order: Order;
  readonly disabled: Disabled;
  readonly training: Algebra;
  /** Bound only once something fits. `undefined` if there is no test example. */
  readonly testing: () => Algebra | undefined;
  readonly budget: Budget;
  readonly maxCost: number;
  readonly samples: number;
  readonly findings: Findings;
}

/** Once the status is known, further hits only add witnesses to keep. */
const MOST_HITS_ONCE_SETTLED = 64;
const FIRST_FIXPOINT_STEPS = 2000;
const STEPS_FOR_SHOWN_ROWS = 10_000;

/** Builds the table on the training examples alone, and evaluates the test only on what fits. */
export function checkUnfolded(dsl: Unfolded, check: Check): Status {
  const { findings, maxCost, samples } = check;
  const network = new Network(check.base, check.order, dsl);
  const start = network.nonterminal(dsl.nonterminals[0].name);
  if (start.least === Infinity) return 'unsolved';
  const inverses = inversesFor(check.training, start, check.disabled);
  const table = new RecursionTable(network, start, check.training, check.budget, check.disabled);
  try {
    findings.costAtLeast = start.least;
    if (inverses) return checkFromOutputs(start, inverses, check);
    const search = fittingSearch(table, start);
    while (findings.costAtLeast <= maxCost) {
      const cost = table.nextCost();
      if (cost === Infinity) return 'unsolved';
      findings.costAtLeast = cost;
      if (cost > maxCost) break;
      if (findFitting(table, search, check)) return findings.status;
      findings.costAtLeast++;
    }
    return 'unknown';
  } finally {
    if (samples > 0) findings.rows = shownRows(network, table, start, check);
  }
}

function checkFromOutputs(start: Node, inverses: Inverses, check: Check): Status {
  const { findings, training } = check;
  const search = new DirectedSearch(start, check.order, training, inverses, check.budget);
  const fits = search.run(check.maxCost, (cost) => (findings.costAtLeast = cost));
  if (!fits) return fits === false ? 'unsolved' : 'unknown';
  const test = check.testing();
  let surplus = 0;
  search.replay(
    test ?? training,
    (value, derivation) =>
      findings.add(test?.right(value) ?? true, derivation) || (findings.settled && ++surplus >= MOST_HITS_ONCE_SETTLED),
  );
  return findings.status;
}

function findFitting(table: RecursionTable, search: FittingSearch, { findings, testing }: Check): boolean {
  const hits: Hit[] = [];
  let replay: Replay | undefined;
  let test: Algebra | undefined;
  const note: ValueVisit = (value, derivation) => findings.add(test?.right(value) ?? true, derivation);
  search(findings.costAtLeast, (hit) => {
    if (!replay) {
      test = testing();
      replay = new Replay(table, test ?? table.algebra);
    }
    hits.push(hit);
    return replay.first(hit, note) || (findings.settled && hits.length >= MOST_HITS_ONCE_SETTLED);
  });
  if (!findings.settled) replay?.all(hits, (value, derivation) => note(value, derivation) || findings.settled);
  return findings.anythingFits;
}

/** The check stores as few rows as it can. Where the rest are small, they are built just to be shown. */
function shownRows(network: Network, used: RecursionTable, start: Node, { findings, samples, budget }: Check): Row[] {
  const last = findings.costAtLeast - (findings.anythingFits ? 0 : 1);
  let fresh = used;
  unlessLimited(() => {
    fresh = new RecursionTable(network, start, used.algebra, new Budget(STEPS_FOR_SHOWN_ROWS, budget.interrupt));
    for (let cost = fresh.nextCost(); cost <= last; cost = fresh.nextCost()) fresh.column(start, cost);
    fresh.column(start, last);
  });
  const table = fresh.column(start).finishedBelow > used.column(start).finishedBelow ? fresh : used;
  const column = table.column(start);
  const built = Math.min(column.finishedBelow - 1, last);
  return [...column.costs.filter((cost) => cost < built), built]
    .filter((cost) => cost > 0)
    .map((cost) => {
      const values = column.between(cost, cost);
      const shown = [...values.subarray(0, samples)];
      return {
        cost,
        size: values.length,
        samples: shown.map((value) => witnessOf(table.derivation(start, value)).expression),
      };
    });
}

/** The plain way, for any DSL: values over training and test together, with macro calls answered on demand. */
export function checkWithMacros(dsl: Dsl, check: Check): Status {
  const { findings, budget, training } = check;
  const start = resolveMacroGrammar(dsl, check.base);
  const algebra = joinAlgebras(training, check.testing());
  const table = new MacroTable(algebra, check.order, budget);
  const firstStep = budget.spent;
  let somethingFits: boolean | undefined;
  let nextFixpoint = 0;
  while (findings.costAtLeast <= check.maxCost) {
    const answer = table.query(start, [], findings.costAtLeast);
    const entries = [...answer.entries.values()];
    const fitting = entries.filter(({ value }) => algebra.fits(value));
    fitting.some((entry) => findings.add(algebra.solves(entry.value), () => derivationOf(entry, budget)));
    if (findings.anythingFits) return findings.status;
    if (check.samples > 0) findings.rows.push(rowOf(entries, check));
    if (answer.shortfall === Infinity) return 'unsolved';
    findings.costAtLeast += answer.shortfall;

    // Over infinitely many values the fixpoint may never end, so it gets as many steps as the table has had.
    const spent = budget.spent - firstStep;
    if (somethingFits !== undefined || spent < nextFixpoint) continue;
    somethingFits = budget.attempt(spent + FIRST_FIXPOINT_STEPS, (part) => derivesRightValue(start, training, part));
    if (somethingFits === false) return 'unsolved';
    nextFixpoint = 3 * (spent + FIRST_FIXPOINT_STEPS);
  }
  return 'unknown';
}

function rowOf(entries: readonly Entry[], { findings, samples, budget }: Check): Row {
  const fresh = entries.filter(({ cost }) => cost === findings.costAtLeast);
  const shown = fresh.slice(0, samples);
  return {
    cost: findings.costAtLeast,
    size: fresh.length,
    samples: shown.map((entry) => witnessOf(derivationOf(entry, budget)).expression),
  };
}
