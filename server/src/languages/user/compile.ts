import { InputError } from '../../support/input-error.js';
import { memoized } from '../../support/maps.js';
import { plural } from '../../support/plural.js';
import { cite } from '../../support/wording.js';
import type { Operator } from '../../trees/grammar.js';
import type { Datum } from '../language.js';
import type { Binder, CheckedFunction, Code } from './code.js';
import { IN_BOTH, IN_EITHER, mergeSets, orderOf, sizerOf, toSet, type Items } from './datum.js';
import { charactersOf } from './library/strings.js';
import { MAX_WORK, requireSize } from './limits.js';
import type { CollectionType, Type } from './types.js';

/** One example as a body sees it. */
export interface Environment {
  readonly inputs: Items;
  /** Present in a language that extends a built-in. */
  readonly applyBuiltin?: (operator: Operator, args: Items) => Datum | undefined;
}

/** One application of an operator to one example. */
class Run {
  private work = 0;

  constructor(
    private readonly name: string,
    readonly environment: Environment,
    private readonly limit: number,
  ) {}

  /** A result that takes too long is still defined, so it is an error rather than an undefined value. */
  spend(steps: number): void {
    if ((this.work += steps) <= this.limit) return;
    throw new InputError(
      `${cite(this.name)} takes more than ${plural(this.limit, 'step')} on one example, ` +
        'which is the limit on the work of an op. Simplify its body, or use smaller examples.',
    );
  }
}

type Of<Kind> = Code & { readonly kind: Kind };
type Closure = (locals: Datum[], run: Run) => Datum | undefined;
type Apply = (...args: Datum[]) => Datum | undefined;

const bodyOf = memoized((callee: CheckedFunction) => compile(callee.body));

/** Applies a function to defined arguments. The body keeps its locals in `args`, after the arguments. */
export type Evaluator = (args: Datum[], environment: Environment) => Datum | undefined;

export function evaluatorOf(callee: CheckedFunction, limit = MAX_WORK): Evaluator {
  const body = bodyOf(callee);
  return (args, environment) => body(args, new Run(callee.name, environment, limit));
}

function compile(code: Code): Closure {
  switch (code.kind) {
    case 'constant': {
      const { value } = code;
      return () => value;
    }
    case 'local': {
      const { slot } = code;
      return (locals) => locals[slot];
    }
    case 'input': {
      const { index } = code;
      return (_, run) => run.environment.inputs[index];
    }
    case 'tuple':
    case 'list':
      return measured(
        code.type,
        withArguments(code.args, (items) => items),
      );
    case 'set': {
      const order = orderOf((code.type as CollectionType).element);
      return measured(
        code.type,
        withArguments(code.args, (items) => toSet(items, order)),
      );
    }
    case 'primitive':
      return compilePrimitive(code);
    case 'call': {
      const body = bodyOf(code.callee);
      return withArguments(code.args, (args, run) => {
        run.spend(1);
        return body(args, run);
      });
    }
    case 'built-in':
      return measured(
        code.type,
        withArguments(code.args, (args, run) => run.environment.applyBuiltin!(code.operator, args)),
      );
    case 'if': {
      const [condition, whenTrue, whenFalse] = code.args.map(compile);
      return (locals, run) => {
        const holds = condition(locals, run);
        return holds === undefined ? undefined : holds ? whenTrue(locals, run) : whenFalse(locals, run);
      };
    }
    case 'let':
      return compileLet(code);
    case 'match':
      return compileMatch(code);
    case 'forall':
    case 'exists':
      return compileLoops(code.binders, compile(code.body), code.kind === 'forall');
    case 'comprehension':
      return compileComprehension(code);
    case 'fold':
      return compileFold(code);
    case 'lfp':
      return compileLeastFixpoint(code);
  }
}

function withArguments(args: readonly Code[], apply: Closure): Closure {
  const closures = args.map(compile);
  return (locals, run) => {
    const values: Datum[] = [];
    for (const closure of closures) {
      const value = closure(locals, run);
      if (value === undefined) return undefined;
      values.push(value);
    }
    return apply(values, run);
  };
}

/** Charges the size of the result as work, and holds it to the limit on size. */
function measured(type: Type, closure: Closure): Closure {
  const sizeOf = sizerOf(type);
  if (!sizeOf) return closure;
  return (locals, run) => {
    const result = closure(locals, run);
    if (result === undefined) return undefined;
    const size = sizeOf(result);
    requireSize(size);
    run.spend(size);
    return result;
  };
}

function compilePrimitive({ primitive, variable, args, type }: Of<'primitive'>): Closure {
  const apply = primitive.implement(orderOf(variable)) as Apply;
  const charged = (argument: Type, closure: Closure): Closure =>
    primitive.quick ? closure : measured(argument, closure);
  const [first, second, third] = args.map((arg) => charged(arg.type, compile(arg)));
  return charged(type, (locals, run) => {
    const a = first(locals, run);
    if (a === undefined) return undefined;
    if (!second) return apply(a);
    const b = second(locals, run);
    if (b === undefined) return undefined;
    if (!third) return apply(a, b);
    const c = third(locals, run);
    return c === undefined ? undefined : apply(a, b, c);
  });
}

function assign(locals: Datum[], slots: readonly number[], value: Datum): void {
  if (slots.length === 1) locals[slots[0]] = value;
  else for (let i = 0; i < slots.length; i++) locals[slots[i]] = (value as Items)[i];
}

function compileLet({ binder, body }: Of<'let'>): Closure {
  const [source, rest] = [binder.source, body].map(compile);
  return (locals, run) => {
    const value = source(locals, run);
    if (value === undefined) return undefined;
    assign(locals, binder.slots, value);
    return rest(locals, run);
  };
}

function compileMatch({ subject, members, arms }: Of<'match'>): Closure {
  const choose = compile(subject);
  const closures = new Map<Datum | undefined, Closure>(
    arms.map(compile).flatMap((arm, index) => members[index].map((member) => [member, arm] as const)),
  );
  return (locals, run) => closures.get(choose(locals, run))?.(locals, run);
}

function elementsOf(source: Datum, run: Run): Items | string {
  if (typeof source !== 'string') return source as Items;
  run.spend(source.length);
  return charactersOf(source);
}

/** Runs `body` for each choice of elements while it gives `goOn`, and gives its last result. */
function compileLoops(binders: readonly Binder[], body: Closure, goOn: boolean): Closure {
  return binders.reduceRight<Closure>((inner, { slots, source }) => {
    const collection = compile(source);
    return (locals, run) => {
      const value = collection(locals, run);
      if (value === undefined) return undefined;
      const elements = elementsOf(value, run);
      for (let i = 0; i < elements.length; i++) {
        run.spend(1);
        assign(locals, slots, elements[i]);
        const result = inner(locals, run);
        if (result !== goOn) return result;
      }
      return goOn;
    };
  }, body);
}

function compileComprehension({ type, binders, filter, body }: Of<'comprehension'>): Closure {
  const element = compile(body);
  const keeps = filter ? compile(filter) : (): boolean => true;
  const sizeOf = sizerOf(body.type);
  const order = type.kind === 'set' ? orderOf(body.type) : undefined;
  // Nothing is recursive, so a comprehension never starts again before it ends, and can keep its state here.
  let items: Datum[] = [];
  let size = 0;
  const loops = compileLoops(
    binders,
    (locals, run) => {
      const kept = keeps(locals, run);
      if (kept !== true) return kept === undefined ? undefined : true;
      const item = element(locals, run);
      if (item === undefined) return undefined;
      const itemSize = sizeOf?.(item) ?? 0;
      run.spend(itemSize);
      requireSize((size += 1 + itemSize));
      items.push(item);
      return true;
    },
    true,
  );
  return (locals, run) => {
    items = [];
    size = 0;
    if (loops(locals, run) === undefined) return undefined;
    return order ? toSet(items, order) : items;
  };
}

function compileFold({ slot, initial, binder, body }: Of<'fold'>): Closure {
  const [start, collection, step] = [initial, binder.source, body].map(compile);
  return (locals, run) => {
    let total = start(locals, run);
    const source = total === undefined ? undefined : collection(locals, run);
    if (source === undefined) return undefined;
    const elements = elementsOf(source, run);
    for (let i = 0; i < elements.length && total !== undefined; i++) {
      run.spend(1);
      locals[slot] = total;
      assign(locals, binder.slots, elements[i]);
      total = step(locals, run);
    }
    return total;
  };
}

function compileLeastFixpoint({ type, slot, universe, body }: Of<'lfp'>): Closure {
  const bound = measured(universe.type, compile(universe));
  const step = measured(type, compile(body));
  const order = orderOf((type as CollectionType).element);
  return (locals, run) => {
    const source = bound(locals, run);
    if (source === undefined) return undefined;
    const all = toSet([...elementsOf(source, run)], order);
    for (let reached: Items = []; ;) {
      run.spend(1 + all.length);
      locals[slot] = reached;
      const added = step(locals, run) as Items | undefined;
      if (added === undefined) return undefined;
      const next = mergeSets(reached, mergeSets(added, all, IN_BOTH, order), IN_EITHER, order);
      if (next.length === reached.length) return reached;
      reached = next;
    }
  };
}
