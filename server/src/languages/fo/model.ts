import type { Atom, FoTerm } from './atoms.js';
import { sortIn } from './scope.js';
import { keyOf, type Row, type Structure } from './structure.js';

/** A structure, indexed to evaluate atoms. */
export class Model {
  /** The elements of each sort of the signature. */
  readonly domains: readonly Row[];
  private readonly facts: ReadonlySet<string>;
  private readonly values: ReadonlyMap<string, string>;

  constructor(
    readonly structure: Structure,
    sorts: readonly string[],
  ) {
    this.domains = sorts.map((sort) => structure.elements.find(([name]) => name === sort)!.slice(1));
    this.facts = new Set(structure.facts.map(keyOf));
    this.values = new Map(structure.values.map((row) => [keyOf(row.slice(0, -1)), row[row.length - 1]]));
  }

  /** `assignment` has each free variable's element, as an index within its sort. */
  holds({ relation, args }: Atom, assignment: readonly number[]): boolean {
    const elements = args.map((term) => this.valueOf(term, assignment));
    return relation === undefined ? elements[0] === elements[1] : this.facts.has(keyOf([relation, ...elements]));
  }

  private valueOf({ head, args, scope }: FoTerm, assignment: readonly number[]): string {
    if (typeof head === 'number') return this.domains[sortIn(scope, head)][assignment[head]];
    return this.values.get(keyOf([head, ...args.map((arg) => this.valueOf(arg, assignment))]))!;
  }
}
