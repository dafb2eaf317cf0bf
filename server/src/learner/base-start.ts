import type { Algebra, Kernel, Value } from '../languages/language.js';
import { WordTable } from '../support/word-table.js';
import type { BaseGrammar } from './base-grammar.js';
import { Network, reachableNodes, type Node } from './network.js';

/** The value of every expression that is no part of any answer. */
const OUTSIDE: Value = 0;

/**
 * Makes only expressions that the base start derives right. A value becomes a pair: the algebra's own value, and the
 * set of the base grammar's nodes that derive the expression.
 */
export function restrictToBaseStart(algebra: Algebra, base: BaseGrammar): Algebra {
  if (base.start === undefined) return algebra;
  const network = new Network(base, 'depth');
  const start = network.nonterminal(base.start);
  const automaton = new SubsetAutomaton(reachableNodes(start));
  const pairs = new WordTable(2);
  const pair = (value: Value, state: number): Value => {
    pairs.scratch[0] = value;
    pairs.scratch[1] = state;
    return pairs.intern();
  };
  pair(0, EMPTY_STATE);
  const valueOf = (paired: Value): Value => pairs.words[paired * 2];
  const stateOf = (paired: Value): number => pairs.words[paired * 2 + 1];
  const isAnswer = (paired: Value): boolean => automaton.has(stateOf(paired), start);

  return {
    weight: algebra.weight + 4,
    bytes: () => algebra.bytes() + pairs.bytes,
    right: (paired) => isAnswer(paired) && algebra.right(valueOf(paired)),
    firstWrong: (paired) => (isAnswer(paired) ? algebra.firstWrong(valueOf(paired)) : 0),
    kernel(symbol): Kernel {
      const kernel = algebra.kernel(symbol);
      return (...args) => {
        const state = automaton.step(symbol, args.map(stateOf));
        return state === EMPTY_STATE ? OUTSIDE : pair(kernel(...args.map(valueOf)), state);
      };
    },
  };
}

const EMPTY_STATE = 0;

/** The deterministic bottom-up automaton of some nodes, built as it is used. */
class SubsetAutomaton {
  private readonly states: ReadonlySet<Node>[] = [new Set()];
  private readonly ids = new Map([['', EMPTY_STATE]]);
  private readonly steps = new Map<string, number>();

  constructor(private readonly nodes: readonly Node[]) {}

  has(state: number, node: Node): boolean {
    return this.states[state].has(node);
  }

  step(symbol: string, args: readonly number[]): number {
    const key = `${args.join()} ${symbol}`;
    let state = this.steps.get(key);
    if (state === undefined) this.steps.set(key, (state = this.intern(this.deriving(symbol, args))));
    return state;
  }

  private deriving(symbol: string, args: readonly number[]): Set<Node> {
    const found = new Set<Node>();
    for (let size = -1; size !== found.size;) {
      size = found.size;
      for (const node of this.nodes) {
        const derives = node.productions.some(({ symbol: head, children }) =>
          head === undefined
            ? found.has(children[0])
            : head === symbol && children.every((child, position) => this.has(args[position], child)),
        );
        if (derives) found.add(node);
      }
    }
    return found;
  }

  private intern(nodes: ReadonlySet<Node>): number {
    const key = [...nodes]
      .map(({ id }) => id)
      .sort((a, b) => a - b)
      .join();
    if (!this.ids.has(key)) this.ids.set(key, this.states.push(nodes) - 1);
    return this.ids.get(key) as number;
  }
}
