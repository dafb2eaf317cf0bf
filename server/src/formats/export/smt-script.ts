import type { Datum } from '../../languages/language.js';
import { MAX_CODE, type Constant } from '../../languages/sygus/constant.js';
import { isSmtWord } from '../../languages/sygus/names.js';
import { smtConstant } from '../../languages/sygus/smt-lib.js';
import { printType, type Type } from '../../languages/user/types.js';
import { claimIdentifier } from '../../support/identifier.js';
import { InputError } from '../../support/input-error.js';
import { entryOf } from '../../support/maps.js';

/** A name with its sort in SMT-LIB. */
export interface SmtVariable {
  readonly name: string;
  readonly sort: string;
}

export function application(head: string, args: readonly string[]): string {
  return args.length === 0 ? head : `(${head} ${args.join(' ')})`;
}

export function variableList(variables: readonly SmtVariable[]): string {
  return `(${variables.map(({ name, sort }) => `(${name} ${sort})`).join(' ')})`;
}

export function noCounterpart(what: string): InputError {
  return new InputError(`SyGuS cannot hold this DSL: ${what} has no counterpart in SMT-LIB.`);
}

export function writeConstant(constant: Constant): string {
  const beyond =
    typeof constant.value === 'string' && [...constant.value].find((character) => character.codePointAt(0)! > MAX_CODE);
  if (beyond) throw noCounterpart(`the character U+${beyond.codePointAt(0)!.toString(16).toUpperCase()}`);
  return smtConstant(constant);
}

/** The names and definitions that stand before a `synth-fun`. No two things in it have the same name. */
export class SmtScript {
  readonly definitions: string[] = [];
  private readonly taken = new Set<string>();
  private readonly enums = new Map<string, { name: string; members: ReadonlyMap<string, string> }>();

  claim(wanted: string): string {
    return claimIdentifier(wanted, this.taken, isSmtWord);
  }

  /** A name that is local to one definition, and that no identifier can be. */
  static local(index: number): string {
    return `?${index + 1}`;
  }

  define(name: string, params: readonly SmtVariable[], sort: string, body: string): void {
    this.definitions.push(`(define-fun ${name} ${variableList(params)} ${sort}\n  ${body})`);
  }

  sort(type: Type): string {
    if (type.kind === 'enum') return this.enumeration(type).name;
    const sort = { bool: 'Bool', int: 'Int', real: 'Real', string: 'String' }[type.kind as string];
    if (sort === undefined) throw noCounterpart(`the sort ${printType(type)}`);
    return sort;
  }

  datum(value: Datum, type: Type): string {
    if (type.kind === 'enum') return this.enumeration(type).members.get(value as string)!;
    this.sort(type);
    if (type.kind === 'real') return decimal(value as number);
    return writeConstant({
      sort: type.kind,
      value: typeof value === 'number' ? BigInt(value) : (value as string | boolean),
    });
  }

  private enumeration(type: Type & { kind: 'enum' }): { name: string; members: ReadonlyMap<string, string> } {
    return entryOf(this.enums, type.name, () => {
      const name = this.claim(type.name);
      const members = new Map(type.members.map((member) => [member, this.claim(member)]));
      this.definitions.push(
        `(declare-datatype ${name} (${[...members.values()].map((member) => `(${member})`).join(' ')}))`,
      );
      return { name, members };
    });
  }
}

/** SMT-LIB has no exponents and no sign. */
function decimal(value: number): string {
  if (value < 0) return `(- ${decimal(-value)})`;
  const [mantissa, exponent] = value.toExponential().split('e');
  const point = Number(exponent) + 1;
  const digits = mantissa.replace('.', '');
  if (point <= 0) return `0.${'0'.repeat(-point)}${digits}`;
  return `${digits.slice(0, point).padEnd(point, '0')}.${digits.slice(point) || '0'}`;
}
