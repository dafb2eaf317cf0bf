import type { Budget } from '../support/budget.js';
import { entryOf, groupBy } from '../support/maps.js';
import { costField, readCost } from './cost-range.js';
import type { Nonterminal } from './grammar.js';
import {
  COST,
  END,
  LHS,
  ROOT,
  type ListEdge,
  type ListState,
  type MetaGrammar,
  type RulesLine,
} from './meta-grammar.js';
import type { MetaPatterns, Pattern } from './meta-patterns.js';
import type { BodyRequest } from './term-states.js';
import { term } from './term.js';

/** Budget steps for one edge that is built. */
const EDGE_STEPS = 8;

/** The automaton of rule lists, untrimmed. An edge's `body` is an index into `requests`. */
interface Listings {
  readonly lists: readonly ListState[];
  readonly requests: readonly BodyRequest[];
}

export function buildListings(meta: MetaGrammar, patterns: MetaPatterns, budget: Budget): Listings {
  const declared = new Map(meta.nonterminals.map((nonterminal) => [nonterminal.name, nonterminal]));
  return meta.lines.length > 0
    ? fromLines(meta.lines, declared, patterns, budget)
    : fromProductions(meta, declared, patterns, budget);
}

function fromLines(
  written: readonly RulesLine[],
  declared: ReadonlyMap<string, Nonterminal>,
  patterns: MetaPatterns,
  budget: Budget,
): Listings {
  // The start's lines come first, so that any of them can supply the first rule.
  const lines = [...groupBy(written, ({ lhs }) => lhs).values()].flat();
  const lists: ListState[] = [{ accepting: false, edges: [] }];
  const requests: BodyRequest[] = [];
  let rest: ListState = { accepting: true, edges: [] };
  for (const { lhs, min, max, from, size, cost } of lines.toReversed()) {
    const nonterminal = declared.get(lhs);
    const edges: ListEdge[] = [];
    if (nonterminal && (max === null || max >= Math.max(min, 1))) {
      const { sort, params } = nonterminal;
      const body = requests.push({ pattern: patterns.anyOf(from), sort, params, size }) - 1;
      const first = lists.length;
      const slot = { lhs, body, ...(cost && costField(cost)) };
      // A rule may be repeated, so one rule meets any lower limit.
      for (let taken = 1; taken <= (max ?? 1); taken++) {
        const more = taken === max ? [] : [{ ...slot, to: max === null ? first : first + taken }];
        budget.spend(EDGE_STEPS * (4 + rest.edges.length));
        lists.push({ accepting: rest.accepting, edges: [...more, ...rest.edges] });
      }
      edges.push({ ...slot, to: first });
    }
    rest = min > 0 ? { accepting: false, edges } : { accepting: rest.accepting, edges: [...edges, ...rest.edges] };
  }
  lists[0] = { accepting: false, edges: rest.edges.filter(({ lhs }) => lhs === lines[0].lhs) };
  return { lists, requests };
}

/** What each `@cost(n, body)` that a pattern derives says. As a term, it derives nothing. */
function costedBodies(right: Pattern, patterns: MetaPatterns): { pattern: Pattern; cost: number }[] {
  return patterns.heads(right).flatMap(({ symbol, args }) => {
    const cost = symbol === COST && args.length === 2 ? readCost(args[0].head?.symbol ?? '') : undefined;
    return cost === undefined ? [] : [{ pattern: args[1], cost }];
  });
}

function fromProductions(
  { productions }: MetaGrammar,
  declared: ReadonlyMap<string, Nonterminal>,
  patterns: MetaPatterns,
  budget: Budget,
): Listings {
  const requests: BodyRequest[] = [];
  const bodies = new Map<string, number>();
  const states = new Map<Pattern, number>();
  const edgesOf = (list: Pattern): ListEdge[] =>
    patterns.heads(list).flatMap(({ symbol, args }) => {
      if (symbol !== LHS || args.length !== 3) return [];
      const [left, right, rest] = args;
      return patterns.heads(left).flatMap(({ symbol: lhs }) => {
        const nonterminal = declared.get(lhs);
        if (!nonterminal) return [];
        const { sort, params } = nonterminal;
        return [{ pattern: right, cost: 1 }, ...costedBodies(right, patterns)].map(({ pattern, cost }) => {
          budget.spend(EDGE_STEPS);
          const body = entryOf(bodies, `${pattern.id} ${lhs}`, () => requests.push({ pattern, sort, params }) - 1);
          return {
            lhs,
            body,
            ...costField({ min: cost, max: cost }),
            to: entryOf(states, rest, () => states.size + 1),
          };
        });
      });
    });

  const tops = productions.length === 0 ? [] : patterns.heads(patterns.of(term(productions[0].lhs)));
  const firstEdges = tops.flatMap(({ symbol, args }) => (symbol === ROOT && args.length === 1 ? edgesOf(args[0]) : []));
  const lists: ListState[] = [{ accepting: false, edges: firstEdges }];
  for (const list of states.keys()) {
    lists.push({ accepting: patterns.heads(list).some(({ symbol }) => symbol === END), edges: edgesOf(list) });
  }
  return { lists, requests };
}
