import type { Sort } from '../../trees/grammar.js';
import { BitAlgebra } from '../bits/bit-algebra.js';
import type { BitOperator } from '../bits/bit-operator.js';
import { upTo } from '../bits/bit-row.js';
import { Labels } from '../bits/labels.js';
import { leafName } from '../common/leaves.js';
import type { Codec } from '../common/partial-algebra.js';
import type { Datum, Example, Value } from '../language.js';
import type { Truths } from '../truths.js';
import { Assignments } from './assignments.js';
import { Model } from './model.js';
import { CLOSED, ILL_SORTED, joinScopes, scopeOf, sortIn, VARIABLES, withoutVariable, type Scope } from './scope.js';
import type { Structure } from './structure.js';
import type { Universe } from './universe.js';

export const VARIABLE = 'variable';

/** A formula in the `View`: the sort of each variable, or "" if it is not free, and the assignments that satisfy it. */
type Viewed = readonly [sorts: readonly string[], assignments: readonly (readonly number[])[]];

/**
 * A formula's value is the assignments that satisfy it, and then its scope. Only a sentence can be right.
 * A variable's value has its index in place of the scope.
 */
export class FoAlgebra extends BitAlgebra implements Codec {
  readonly weight: number;
  private readonly models: readonly Model[];
  private readonly assignments: Assignments;
  private readonly scopeAt: number;
  /** Made once for each pair of variables, since a row is slow to write. */
  private readonly equations = new Map<number, Int32Array>();

  constructor(
    private readonly universe: Universe,
    examples: readonly Example[],
  ) {
    const models = examples.map(({ input }) => new Model(input as Structure, universe.sorts));
    const sizes = models.map(({ domains }) => domains.map(({ length }) => length));
    const assignments = new Assignments(sizes, universe.variables);
    const { valid, starts } = assignments;
    super(valid, new Labels(examples, (example) => [starts[example]], valid.length));
    this.models = models;
    this.assignments = assignments;
    this.scopeAt = valid.length - 1;
    this.weight = Math.ceil(valid.length / 6);
  }

  override firstWrong(value: Value): number {
    return this.scopeOfValue(value) === CLOSED || this.models.length === 0 ? super.firstWrong(value) : 0;
  }

  decode(sort: Sort, value: Value): (Datum | undefined)[] {
    const scope = this.scopeOfValue(value);
    if (scope === ILL_SORTED) return this.models.map(() => undefined);
    if (sort === VARIABLE) return this.models.map(() => scope);
    const { words, width } = this.table;
    const sorts = upTo(this.universe.variables).map((variable) => this.universe.sorts[sortIn(scope, variable)] ?? '');
    return this.models.map((_, example) => [sorts, this.assignments.read(words, value * width, scope, example)]);
  }

  inSort(sort: Sort, example: number, result: Datum): boolean {
    const { sorts, variables } = this.universe;
    if (sort === VARIABLE) return (result as number) >= 0 && (result as number) < variables;
    const [names, assignments] = result as Viewed;
    const { domains } = this.models[example];
    const sizes = names.map((name) => (name === '' ? 1 : (domains[sorts.indexOf(name)]?.length ?? 0)));
    const inRange = (element: number, variable: number): boolean => element >= 0 && element < sizes[variable];
    return (
      sizes.length === variables &&
      !sizes.includes(0) &&
      assignments.every((elements) => elements.length === variables && elements.every(inRange))
    );
  }

  /** A variable, and a formula's scope, must be the same on all examples. */
  encode(sort: Sort, results: readonly (Datum | undefined)[]): Value {
    const scopeOfResult = ([names]: Viewed): Scope =>
      names.reduce((scope, name, variable) => scope | scopeOf(variable, this.universe.sorts.indexOf(name)), CLOSED);
    const defined = results.filter((result) => result !== undefined);
    const scopes = sort === VARIABLE ? (defined as number[]) : (defined as Viewed[]).map(scopeOfResult);
    const [scope = CLOSED, ...others] = new Set(scopes);
    return this.internRow(() => {
      const { scratch } = this.table;
      scratch[this.scopeAt] = others.length > 0 ? ILL_SORTED : scope;
      if (sort === VARIABLE || others.length > 0) return;
      const chosen = results.map((result) => new Set((result as Viewed | undefined)?.[1].map(String)));
      this.assignments.write(scratch, scope, (example, elements) => chosen[example].has(String(elements)));
    });
  }

  inputs(example: number): Datum[] {
    const { elements, facts, values } = this.models[example].structure;
    return [elements, facts, values];
  }

  /** A row ends in its free variables, in which no operator is monotone. */
  override hole(): undefined {
    return undefined;
  }

  override truths(): Truths {
    const truths = super.truths();
    return { ...truths, write: (value, into) => this.scopeOfValue(value) === CLOSED && truths.write(value, into) };
  }

  protected override rowIsRight(words: Int32Array, offset: number): boolean {
    return (words[offset + this.scopeAt] === CLOSED || this.models.length === 0) && super.rowIsRight(words, offset);
  }

  protected fillLeaf(symbol: string): void {
    const { scratch } = this.table;
    const atom = symbol.startsWith('"') ? this.universe.atoms.get(leafName(symbol)) : undefined;
    if (atom) {
      this.assignments.write(scratch, atom.scope, (example, elements) => this.models[example].holds(atom, elements));
    }
    // A named atom that this instance lacks is undefined.
    scratch[this.scopeAt] = atom?.scope ?? (VARIABLES.includes(symbol) ? VARIABLES.indexOf(symbol) : ILL_SORTED);
  }

  protected operator(symbol: string): BitOperator | undefined {
    if (symbol === 'exists') return { fill: (a, b) => this.quantify(a, b, 0) };
    if (symbol === 'forall') return { fill: (a, b) => this.quantify(a, b, -1) };
    if (symbol === 'eq') return { fill: (a, b) => this.equate(a, b) };
    const connective = this.connective(symbol);
    if (!connective) return undefined;
    const { table, scopeAt } = this;
    const { fill, slopes } = connective;
    return {
      slopes,
      fill: (a, b) => {
        fill(a, b);
        this.setScope(joinScopes(table.words[a + scopeAt], slopes ? table.words[b + scopeAt] : CLOSED));
      },
    };
  }

  /** `flip` = -1 negates before and after. */
  private quantify(a: number, b: number, flip: number): void {
    const { scopeAt, valid } = this;
    const { words, scratch } = this.table;
    const variable = words[a + scopeAt];
    if (variable === ILL_SORTED) return this.setScope(ILL_SORTED);
    for (let i = 0; i < scopeAt; i++) scratch[i] = words[b + i] ^ flip;
    this.assignments.forget(scratch, variable);
    for (let i = 0; i < scopeAt; i++) scratch[i] = (scratch[i] ^ flip) & valid[i];
    this.setScope(withoutVariable(words[b + scopeAt], variable));
  }

  private equate(a: number, b: number): void {
    const { words, width, scratch } = this.table;
    const [left, right] = [words[a + this.scopeAt], words[b + this.scopeAt]];
    if (left === ILL_SORTED || right === ILL_SORTED) return this.setScope(ILL_SORTED);
    const pair = (1 << left) | (1 << right);
    let row = this.equations.get(pair);
    if (!row) {
      this.equations.set(pair, (row = new Int32Array(width)));
      row[this.scopeAt] = scopeOf(left, 0) | scopeOf(right, 0);
      this.assignments.write(row, row[this.scopeAt], (_, elements) => elements[left] === elements[right]);
    }
    scratch.set(row);
  }

  private setScope(scope: Scope): void {
    const { scratch } = this.table;
    if (scope === ILL_SORTED) scratch.fill(0);
    scratch[this.scopeAt] = scope;
  }

  private scopeOfValue(value: Value): Scope {
    return this.table.words[value * this.table.width + this.scopeAt];
  }
}
