import { upTo } from '../bits/bit-row.js';
import { CLOSED, ILL_SORTED, joinScopes, scopeOf, VARIABLES, type Scope } from './scope.js';
import { showCall, type FoSignature } from './structure.js';

interface Phrase {
  readonly text: string;
  readonly scope: Scope;
}

/** `head` is the index of a variable, or the name of a function. */
export interface FoTerm extends Phrase {
  readonly head: number | string;
  readonly args: readonly FoTerm[];
}

/** Without a relation, it is an equation between its two terms. */
export interface Atom extends Phrase {
  readonly relation?: string;
  readonly args: readonly FoTerm[];
}

export const MAX_ATOMS = 20_000;
/** Tuples are tried before it is known whether their variables agree in sort. */
const MAX_TRIES = 10 * MAX_ATOMS;

/**
 * All well-sorted atoms over so many variables, by their text, with functions nested at most `depth` deep.
 * `undefined` if there are too many.
 */
export function atomsOf(signature: FoSignature, variables: number, depth: number): Map<string, Atom> | undefined {
  const { sorts, relations, functions } = signature;
  const builder = new TupleBuilder();
  let terms = new Map<string, FoTerm[]>();
  for (let level = 0; level <= depth; level++) {
    const deeper = new Map(sorts.map((sort, index) => [sort, upTo(variables).map((v) => variableTerm(v, index))]));
    for (const [head, ...params] of functions) {
      for (const { args, scope } of builder.tuples(params.slice(0, -1).map((sort) => terms.get(sort) ?? []))) {
        deeper.get(params[params.length - 1])!.push({ head, args, scope, text: callText(head, args) });
      }
    }
    terms = deeper;
  }
  const atoms = new Map<string, Atom>();
  const add = (atom: Atom): unknown => atoms.set(atom.text, atom);
  for (const [relation, ...params] of relations) {
    for (const { args, scope } of builder.tuples(params.map((sort) => terms.get(sort)!))) {
      add({ relation, args, scope, text: callText(relation, args) });
    }
  }
  for (const [sort, unordered] of terms) {
    const sides = unordered.toSorted(compareSides);
    for (let index = 0; index < sides.length && !builder.exhausted; index++) {
      const left = sides[index];
      for (const { args, scope } of builder.tuples([[left], sides.slice(index + 1)])) {
        const needsSort = sorts.length > 1 && args.every(({ head }) => typeof head === 'number');
        add({ args, scope, text: `${left.text} = ${args[1].text}${needsSort ? `: ${sort}` : ''}` });
      }
    }
  }
  return builder.exhausted || atoms.size > MAX_ATOMS ? undefined : atoms;
}

/** Variables, constants, then calls, so that an equation is spelled alike in every signature that has it. */
function compareSides(a: FoTerm, b: FoTerm): number {
  const rank = ({ head, args }: FoTerm): number => (typeof head === 'number' ? head : VARIABLES.length + args.length);
  return rank(a) - rank(b) || (a.text < b.text ? -1 : 1);
}

function variableTerm(variable: number, sort: number): FoTerm {
  return { head: variable, args: [], scope: scopeOf(variable, sort), text: VARIABLES[variable] };
}

/** A constant that is named like a variable gets empty brackets. */
function callText(name: string, args: readonly FoTerm[]): string {
  if (args.length === 0 && VARIABLES.includes(name)) return `${name}()`;
  return showCall([name, ...args.map(({ text }) => text)]);
}

class TupleBuilder {
  private tries = 0;

  get exhausted(): boolean {
    return this.tries > MAX_TRIES;
  }

  /** One term from each list, in every way that uses no variable at two sorts. */
  tuples(choices: readonly (readonly FoTerm[])[]): { args: FoTerm[]; scope: Scope }[] {
    let tuples = [{ args: [] as FoTerm[], scope: CLOSED }];
    for (const terms of choices) {
      this.tries += tuples.length * terms.length;
      if (this.exhausted) return [];
      tuples = tuples
        .flatMap(({ args, scope }) =>
          terms.map((term) => ({ args: [...args, term], scope: joinScopes(scope, term.scope) })),
        )
        .filter(({ scope }) => scope !== ILL_SORTED);
    }
    return tuples;
  }
}
