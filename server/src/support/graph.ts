/** The nodes that `roots` lead to, themselves included, nearest first. */
export function reachable<T>(roots: Iterable<T>, successors: (node: T) => Iterable<T>): Set<T> {
  const seen = new Set(roots);
  for (const node of seen) for (const next of successors(node)) seen.add(next);
  return seen;
}

export interface Components {
  /** Each comes after all that it leads to. */
  readonly members: readonly (readonly number[])[];
  /** For each node, its index in `members`. */
  readonly of: readonly number[];
}

/** The strongly connected components of a graph, by Tarjan's algorithm with a stack of its own. */
export function stronglyConnected(successors: readonly (readonly number[])[]): Components {
  const members: number[][] = [];
  const of = successors.map(() => -1);
  const entered = successors.map(() => -1);
  const lowest = successors.map(() => 0);
  const nextEdge = successors.map(() => 0);
  const open: number[] = [];
  for (let root = 0; root < successors.length; root++) {
    const path = entered[root] < 0 ? [root] : [];
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (entered[node] < 0) lowest[node] = entered[node] = open.push(node) - 1;
      if (nextEdge[node] === successors[node].length) {
        path.pop();
        if (lowest[node] < entered[node]) continue;
        const component = open.splice(entered[node]);
        for (const member of component) of[member] = members.length;
        members.push(component);
        continue;
      }
      const next = successors[node][nextEdge[node]];
      if (entered[next] < 0) {
        path.push(next);
      } else {
        if (of[next] < 0) lowest[node] = Math.min(lowest[node], lowest[next]);
        nextEdge[node]++;
      }
    }
  }
  return { members, of };
}
