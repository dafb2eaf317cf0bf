import { plural } from '../../support/plural.js';
import { cite } from '../../support/wording.js';
import { applyOperator, requireType, tryPrimitive } from './check-call.js';
import type { Binder, Code } from './code.js';
import type { Binding, Expression, Located } from './expression.js';
import { MAX_BODY_SIZE, MAX_NESTING } from './limits.js';
import { readNumber } from './number-literal.js';
import { reject, rejectUnknown } from './problem.js';
import { requireSmallType } from './sort-scope.js';
import { BOOL, INT, isAssignable, isCollection, joinTypes, NOTHING, printType, STRING, type Type } from './types.js';

type Of<Kind> = Expression & { readonly kind: Kind };

/** The names that all bodies of a language see. `depth` is how deep the check already is. */
export interface Globals {
  /** `locals` are for the hint if the name is unknown. */
  value(use: Of<'name'>, locals: readonly string[], depth: number): Code;
  isValue(name: string): boolean;
  call(use: Of<'call'>, args: readonly Code[], depth: number): Code;
}

export function rejectNesting(where: Located): never {
  reject(
    where,
    'too-complex',
    `Expressions nest more than ${plural(MAX_NESTING, 'level')} deep here, counting the helpers they call.`,
  );
}

/** Checks the sorts in one body, and resolves its names. */
export class BodyChecker {
  private visited = 0;

  /** A local's slot is its position in `locals`, which starts with the parameters. */
  constructor(
    private readonly globals: Globals,
    private readonly locals: { readonly name: string; readonly type: Type }[],
    private depth: number,
  ) {}

  check(expression: Expression): Code {
    if (++this.depth > MAX_NESTING) rejectNesting(expression);
    if (++this.visited > MAX_BODY_SIZE) reject(expression, 'too-complex', 'This body is too large to check.');
    const inScope = this.locals.length;
    const code = this.infer(expression);
    requireSmallType(code.type, expression);
    this.locals.length = inScope;
    this.depth--;
    return code;
  }

  private expect(expression: Expression, type: Type, what: string): Code {
    return requireType(this.check(expression), type, expression, what);
  }

  private infer(e: Expression): Code {
    switch (e.kind) {
      case 'bool':
        return { kind: 'constant', type: BOOL, value: e.value };
      case 'string':
        return { kind: 'constant', type: STRING, value: e.value.normalize() };
      case 'number':
        return { kind: 'constant', ...readNumber(e.text, e) };
      case 'name':
        return this.name(e);
      case 'tuple':
      case 'list':
      case 'set':
        return this.literal(e);
      case 'unary':
        return applyOperator(e.operator, [this.check(e.operand)], e);
      case 'binary':
        return this.binary(e);
      case 'range':
        return applyOperator(e.exclusive ? '..<' : '..', [this.check(e.from), this.check(e.to)], e);
      case 'index':
        return this.index(e);
      case 'call':
        return this.globals.call(
          e,
          e.args.map((arg) => this.check(arg)),
          this.depth,
        );
      case 'if':
        return this.conditional(e);
      case 'let':
        return this.local(e);
      case 'match':
        return this.match(e);
      case 'comprehension':
        return this.comprehension(e);
      case 'forall':
      case 'exists': {
        const binders = e.bindings.map((binding) => this.loopOver(binding));
        return { kind: e.kind, type: BOOL, binders, body: this.expect(e.body, BOOL, `The body of ${cite(e.kind)}`) };
      }
      case 'fold':
        return this.fold(e);
      case 'lfp':
        return this.leastFixpoint(e);
    }
  }

  private name(e: Of<'name'>): Code {
    const slot = this.locals.findLastIndex(({ name }) => name === e.name);
    if (slot >= 0) return { kind: 'local', type: this.locals[slot].type, slot };
    return this.globals.value(e, this.locals.map(({ name }) => name).reverse(), this.depth);
  }

  private literal(e: Of<'tuple' | 'list' | 'set'>): Code {
    const bound = e.kind !== 'tuple' && setBuilderVariable(e.items[0]);
    if (bound && !this.locals.some(({ name }) => name === bound) && !this.globals.isValue(bound)) {
      reject(e, 'unknown-name', `Nothing binds ${cite(bound)}. A comprehension is written \`{x for x in xs if c}\`.`);
    }
    const args = e.items.map((item) => this.check(item));
    if (e.kind === 'tuple') {
      return { kind: 'tuple', type: { kind: 'tuple', items: args.map(({ type }) => type) }, args };
    }
    return { kind: e.kind, type: { kind: e.kind, element: commonType(args, e.items, 'element') }, args };
  }

  private binary(e: Of<'binary'>): Code {
    if (e.operator !== '&&' && e.operator !== '||') {
      return applyOperator(e.operator, [this.check(e.left), this.check(e.right)], e);
    }
    const left = this.expect(e.left, BOOL, `The left side of ${cite(e.operator)}`);
    const right = this.expect(e.right, BOOL, `The right side of ${cite(e.operator)}`);
    const settled: Code = { kind: 'constant', type: BOOL, value: e.operator === '||' };
    return { kind: 'if', type: BOOL, args: e.operator === '&&' ? [left, right, settled] : [left, settled, right] };
  }

  private index(e: Of<'index'>): Code {
    const subject = this.check(e.subject);
    const index = this.expect(e.index, INT, 'The index');
    if (subject.type.kind !== 'tuple') {
      return (
        tryPrimitive('[]', [subject, index]) ??
        reject(
          e,
          'wrong-sort',
          `Only lists, strings and tuples have positions, and this is ${printType(subject.type)}.`,
        )
      );
    }
    const { items } = subject.type;
    const position = index.kind === 'constant' ? (index.value as number) : items.length;
    if (position >= items.length) {
      reject(e.index, 'wrong-sort', `An index into this tuple must be a number from 0 to ${items.length - 1}.`);
    }
    const slots = items.map((type) => this.declare('_', type));
    const body: Code = { kind: 'local', type: items[position], slot: slots[position] };
    return { kind: 'let', type: body.type, binder: { slots, source: subject }, body };
  }

  private conditional(e: Of<'if'>): Code {
    const condition = this.expect(e.condition, BOOL, 'The condition');
    const branches = [this.check(e.whenTrue), this.check(e.whenFalse)] as const;
    return {
      kind: 'if',
      type: commonType(branches, [e.whenTrue, e.whenFalse], 'branch'),
      args: [condition, ...branches],
    };
  }

  private local(e: Of<'let'>): Code {
    const source = this.check(e.value);
    const binder = { slots: this.declareParts(e.names, source.type, e), source };
    const body = this.check(e.body);
    return { kind: 'let', type: body.type, binder, body };
  }

  private match(e: Of<'match'>): Code {
    const subject = this.check(e.subject);
    const { type } = subject;
    if (type.kind !== 'enum') {
      reject(e.subject, 'wrong-sort', `\`match\` needs an enumeration, and this is ${printType(type)}.`);
    }
    const left = new Set(type.members);
    const members = e.arms.map((arm) =>
      arm.patterns.flatMap((pattern) => {
        if (pattern !== '_' && !type.members.includes(pattern)) {
          rejectUnknown(arm, `member of ${type.name}`, pattern, type.members);
        }
        if (pattern !== '_' && !left.has(pattern))
          reject(arm, 'bad-match', `An earlier arm already takes ${cite(pattern)}.`);
        return (pattern === '_' ? [...left] : [pattern]).filter((member) => left.delete(member));
      }),
    );
    if (left.size > 0) reject(e, 'bad-match', `This \`match\` has no arm for ${[...left].join(', ')}.`);
    const arms = e.arms.map(({ body }) => this.check(body));
    return {
      kind: 'match',
      type: commonType(
        arms,
        e.arms.map(({ body }) => body),
        'arm',
      ),
      subject,
      members,
      arms,
    };
  }

  private comprehension(e: Of<'comprehension'>): Code {
    const binders = e.bindings.map((binding) => this.loopOver(binding));
    const filter = e.filter && this.expect(e.filter, BOOL, 'The condition');
    const body = this.check(e.element);
    return { kind: 'comprehension', type: { kind: e.into, element: body.type }, binders, filter, body };
  }

  /** The accumulator's type starts as that of its first value, and widens until it holds the body's. */
  private fold(e: Of<'fold'>): Code {
    const initial = this.check(e.initial);
    const binder = this.loopOver(e.binding);
    const slot = this.declare(e.name, initial.type);
    for (let type = initial.type; ;) {
      const body = this.check(e.body);
      if (isAssignable(body.type, type)) return { kind: 'fold', type, slot, initial, binder, body };
      type = joinTypes(type, body.type) ?? requireType(body, type, e.body, 'The body of `fold`').type;
      this.locals[slot] = { name: e.name, type };
    }
  }

  private leastFixpoint(e: Of<'lfp'>): Code {
    const universe = this.check(e.universe);
    const type: Type = { kind: 'set', element: elementType(universe.type, e.universe) };
    const slot = this.declare(e.name, type);
    return { kind: 'lfp', type, slot, universe, body: this.expect(e.body, type, 'The body of `lfp`') };
  }

  private loopOver(binding: Binding): Binder {
    const source = this.check(binding.source);
    return { slots: this.declareParts(binding.names, elementType(source.type, binding.source), binding), source };
  }

  private declareParts(names: readonly string[], type: Type, where: Located): number[] {
    if (names.length === 1 || type.kind === 'nothing') return names.map((name) => this.declare(name, type));
    if (type.kind !== 'tuple' || type.items.length !== names.length) {
      reject(
        where,
        'wrong-sort',
        `${names.length} names need a tuple of ${names.length}, and this is ${printType(type)}.`,
      );
    }
    const repeated = names.find((name, index) => name !== '_' && names.indexOf(name) < index);
    if (repeated) reject(where, 'duplicate-name', `${cite(repeated)} names two parts of this tuple.`);
    return names.map((name, index) => this.declare(name, type.items[index]));
  }

  private declare(name: string, type: Type): number {
    return this.locals.push({ name, type }) - 1;
  }
}

/** The `x` of `{... | x in xs}`, which is a union or a disjunction here, but a comprehension in mathematics. */
function setBuilderVariable(item: Expression | undefined): string | undefined {
  let part = item;
  while (part?.kind === 'binary' && part.operator === '&&') part = part.left;
  if (part?.kind !== 'binary' || part.operator !== '|' || part.right.kind !== 'binary') return undefined;
  const { operator, left } = part.right;
  return (operator === 'in' || operator === '<') && left.kind === 'name' ? left.name : undefined;
}

function elementType(type: Type, where: Located): Type {
  if (isCollection(type)) return type.element;
  if (type.kind === 'string' || type.kind === 'nothing') return type;
  reject(where, 'wrong-sort', `Only lists, sets and strings have elements, and this is ${printType(type)}.`);
}

function commonType(parts: readonly Code[], places: readonly Located[], what: string): Type {
  return parts.reduce(
    (common, { type }, index) =>
      joinTypes(common, type) ??
      reject(
        places[index],
        'wrong-sort',
        `This ${what} has sort ${printType(type)}, but the one before it has sort ${printType(common)}.`,
      ),
    NOTHING,
  );
}
