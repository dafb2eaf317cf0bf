import { InputError } from '../../support/input-error.js';
import { nearestName } from '../../support/nearest-name.js';
import { cite, listSome } from '../../support/wording.js';
import type { Located } from './expression.js';

type ProblemCode =
  | 'unknown-name'
  | 'unknown-sort'
  | 'duplicate-name'
  | 'wrong-arity'
  | 'wrong-sort'
  | 'bad-number'
  | 'bad-match'
  | 'recursive-definition'
  | 'missing-output'
  | 'fixed-by-built-in'
  | 'too-complex';

export interface SemanticProblem extends Located {
  readonly code: ProblemCode;
  readonly message: string;
  /** An unknown name, with the known one that it is nearest to. */
  readonly slip?: { readonly name: string; readonly meant: string };
}

const GENERIC_SORTS = ['list<T>', 'set<T>'];
const MOST_LISTED = 12;
/** What other languages call the sorts. */
const FOREIGN_SORTS = new Map(
  Object.entries({ boolean: 'bool', integer: 'int', str: 'string', float: 'real', double: 'real' }),
);

/** Ends the check of one definition at its first problem. */
class Rejection extends InputError {
  constructor(readonly problem: SemanticProblem) {
    super(problem.message);
  }
}

export function reject({ at }: Located, code: ProblemCode, message: string): never {
  throw new Rejection({ at, code, message });
}

/** `what` is the kind of thing that `name` should have named. */
export function rejectUnknown({ at }: Located, what: string, name: string, known: readonly string[]): never {
  const native = what === 'sort' ? FOREIGN_SORTS.get(name.toLowerCase()) : undefined;
  const meant = known.find((each) => each === native) ?? nearestName(name, known);
  const choices =
    meant === undefined && what === 'sort'
      ? ` The sorts are ${listSome([...known, ...GENERIC_SORTS].map(cite), MOST_LISTED)}.`
      : '';
  const message = `Unknown ${what} ${cite(name)}.${meant === undefined ? choices : ` Did you mean ${cite(meant)}?`}`;
  const code = what === 'sort' ? 'unknown-sort' : 'unknown-name';
  throw new Rejection({ at, code, message, slip: meant === undefined ? undefined : { name, meant } });
}

/** Runs one check, and adds its problem to `problems` if it has one. */
export function collect<T>(problems: Set<SemanticProblem>, check: () => T): T | undefined {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    problems.add(error.problem);
    return undefined;
  }
}

/** Checks named definitions on demand and once each, in any order of use, and rejects those that use themselves. */
export class Definitions<T> {
  private readonly results = new Map<object, T | Rejection>();
  private readonly open: { readonly name: string }[] = [];

  get(definition: { readonly name: string }, use: Located, check: () => T): T {
    if (!this.results.has(definition)) this.results.set(definition, this.attempt(definition, use, check));
    const result = this.results.get(definition)!;
    if (result instanceof Rejection) throw result;
    return result;
  }

  isOpen(definition: { readonly name: string }): boolean {
    return this.open.includes(definition);
  }

  private attempt(definition: { readonly name: string }, use: Located, check: () => T): T | Rejection {
    const start = this.open.indexOf(definition);
    if (start >= 0) {
      const cycle = [...this.open.slice(start), definition].map(({ name }) => name).join(' -> ');
      reject(use, 'recursive-definition', `${cite(definition.name)} is defined in terms of itself: ${cycle}.`);
    }
    this.open.push(definition);
    try {
      return check();
    } catch (error) {
      if (error instanceof Rejection) return error;
      throw error;
    } finally {
      this.open.pop();
    }
  }
}
