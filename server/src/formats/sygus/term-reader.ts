import { constantSymbol, MAX_WIDTH, widthOf } from '../../languages/sygus/constant.js';
import { isSmtOperator, operatorFor } from '../../languages/sygus/operators.js';
import { smtSort } from '../../languages/sygus/smt-lib.js';
import type { Helper } from '../../languages/sygus/task.js';
import type { Sort } from '../../trees/grammar.js';
import { parameterIndex, substitute, subterms, term, type Term } from '../../trees/term.js';
import { errorAt, headOf, printSExpression, type SExpression } from '../s-expression.js';
import {
  itemsOf,
  nameOf,
  readLiteral,
  readNumeral,
  readSort,
  textOf,
  withoutAttributes,
  type Version,
} from './literals.js';
import { Unsupported } from './unsupported.js';

export interface SortedTerm {
  readonly term: Term;
  readonly sort: Sort;
  /** Kept beside the term, whose shared parts could take exponential time to count. */
  readonly size: number;
}

/** What a name stands for, where `node` mentions it. */
export type Scope = (name: string, node: SExpression) => SortedTerm | undefined;

/** What a file has defined so far. */
export interface Definitions {
  readonly version: Version;
  readonly sorts: Map<string, Sort>;
  /** By their names in the file. */
  readonly helpers: Map<string, Helper>;
}

const MAX_TERM_SIZE = 1000;

export const OLD_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'str.to.int': 'str.to_int',
    'str.to-int': 'str.to_int',
    'int.to.str': 'str.from_int',
    'str.from-int': 'str.from_int',
    'str.replaceall': 'str.replace_all',
    'str.code': 'str.to_code',
    iff: '=',
    implies: '=>',
  }),
);
const OTHER_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({ bv2int: 'bv2nat', ubv_to_int: 'bv2nat', int_to_bv: 'int2bv', nat2bv: 'int2bv' }),
);
const LEFT_ASSOCIATIVE = new Set('str.++ + - * div and or xor concat bvand bvor bvxor bvadd bvmul'.split(' '));
const CHAINABLE = new Set('= < <= > >= str.< str.<='.split(' '));
const OTHER_THEORIES = [
  /^(re|seq|set|bag|fp|ff|real|tuple|rel)\./,
  /^int\.(pow|log)2$/,
  /^str\.(in.re|to.re|replace_re|indexof_re|update|rev|to_?lower|to_?upper)/,
  /^bv(redor|redand|ite|[us]ltbv|nego|[su](add|sub|mul|div)o)$/,
  /^(forall|exists|select|store|to_real|to_int|is_int|\/|\^|as|match|lambda|tuple|fp|to_fp|iand|sbv_to_int|(div|mod)_total)$/,
];

export function leaf(symbol: string, sort: Sort): SortedTerm {
  return { term: term(symbol), sort, size: 1 };
}

/** Reads SMT-LIB terms into terms over standard operators. `let` and operators with many arguments are spelled out. */
export class TermReader {
  /** With `inline`, a call of a helper becomes its body. */
  constructor(
    private readonly definitions: Definitions,
    private readonly inline: boolean,
  ) {}

  read(annotated: SExpression, scope: Scope): SortedTerm {
    const node = withoutAttributes(annotated);
    const named = node.kind === 'atom' ? scope(node.text, node) : undefined;
    if (named) return named;
    const constant = readLiteral(node, this.definitions.version);
    if (constant) return leaf(constantSymbol(constant), constant.sort);
    if (node.kind !== 'list') return this.apply(node, node, []);
    if (node.items.length === 0) throw errorAt(node, 'Expected a term, not ().');
    if (headOf(node) === 'let') return this.readLet(node, scope);
    const [head, ...args] = node.items;
    if (!this.definitions.helpers.has(textOf(head))) refuseOtherTheories(head);
    if (textOf(head) === '_') throw new Unsupported(node, `it uses the term ${printSExpression(node)}`);
    return this.apply(
      node,
      head,
      args.map((arg) => this.read(arg, scope)),
    );
  }

  readOfSort(node: SExpression, scope: Scope, sort: Sort): SortedTerm {
    const read = this.read(node, scope);
    if (read.sort !== sort) throw errorAt(node, `Expected ${smtSort(sort)} here, not ${smtSort(read.sort)}.`);
    return read;
  }

  private readLet(node: SExpression, scope: Scope): SortedTerm {
    const [, bindings, body] = itemsOf(node, '(let ((name term) ...) term)', 3);
    const bound = new Map(
      itemsOf(bindings, 'a list of bindings').map((binding) => {
        const items = itemsOf(binding, '(name term)');
        // SyGuS 1 puts the sort between the name and the term.
        if (items.length !== 2 && items.length !== 3) throw errorAt(binding, 'Expected (name term).');
        const value =
          items.length === 2
            ? this.read(items[1], scope)
            : this.readOfSort(items[2], scope, readSort(items[1], this.definitions.sorts));
        return [nameOf(items[0]), value];
      }),
    );
    return this.read(body, (name, mention) => bound.get(name) ?? scope(name, mention));
  }

  private apply(node: SExpression, head: SExpression, args: readonly SortedTerm[]): SortedTerm {
    const helper = head.kind === 'atom' ? this.definitions.helpers.get(head.text) : undefined;
    if (helper) return this.call(node, textOf(head), helper, args);
    refuseOtherTheories(head);
    const [name, ...indices] =
      head.kind === 'list' && headOf(head) === '_' && head.items.length > 2 ? head.items.slice(1) : [head];
    const smt = OLD_NAMES.get(nameOf(name)) ?? OTHER_NAMES.get(nameOf(name)) ?? nameOf(name);
    if (!isSmtOperator(smt) && smt !== 'distinct' && smt !== 'divisible') throw errorAt(name, `${smt} is not defined.`);
    return standard(node, smt, indices.map(readNumeral), args);
  }

  private call(node: SExpression, name: string, helper: Helper, args: readonly SortedTerm[]): SortedTerm {
    if (args.map(({ sort }) => sort).join() !== helper.params.join()) throw misapplied(node, name, args);
    // A helper without parameters only names a term.
    if (!this.inline && args.length > 0) return applied(node, helper, args);
    const size = subterms(helper.body).reduce((sum, { symbol }) => sum + (args[parameterIndex(symbol)]?.size ?? 1), 0);
    return limited(node, {
      term: substitute(
        helper.body,
        args.map((arg) => arg.term),
      ),
      sort: helper.sort,
      size,
    });
  }
}

function refuseOtherTheories(head: SExpression): void {
  const name = head.kind === 'list' ? textOf(head.items[headOf(head) === '_' ? 1 : 0]) : textOf(head);
  if (OTHER_THEORIES.some((names) => names.test(name))) throw new Unsupported(head, `it uses the operator ${name}`);
}

function standard(node: SExpression, smt: string, indices: readonly number[], args: readonly SortedTerm[]): SortedTerm {
  const of = (name: string, ...parts: SortedTerm[]): SortedTerm => standard(node, name, indices, parts);
  if (args.length > MAX_TERM_SIZE) throw tooLarge(node);
  if (smt === 'divisible' && indices.length === 1 && indices[0] > 0 && args.length === 1 && args[0].sort === 'int') {
    const remainder = standard(node, 'mod', [], [args[0], leaf(String(indices[0]), 'int')]);
    return standard(node, '=', [], [remainder, leaf('0', 'int')]);
  }
  if (smt === 'distinct' && args.length >= 2) {
    const [first, ...rest] = args;
    const differences = rest.map((other) => of('not', of('=', first, other)));
    return of('and', ...differences, ...(rest.length > 1 ? [of(smt, ...rest)] : []));
  }
  if (args.length > 2) {
    if (LEFT_ASSOCIATIVE.has(smt)) return args.reduce((left, right) => of(smt, left, right));
    if (smt === '=>') return args.reduceRight((right, left) => of(smt, left, right));
    if (CHAINABLE.has(smt)) return of('and', ...args.slice(1).map((right, index) => of(smt, args[index], right)));
  }
  if (args.length === 1 && (smt === 'and' || smt === 'or') && args[0].sort === 'bool') return args[0];
  const operator = operatorFor(
    smt,
    indices,
    args.map(({ sort }) => sort),
  );
  if (operator) return applied(node, operator, args);
  if (/^(concat|repeat|\w+_extend)$/.test(smt) && args.length > 0 && args.every(({ sort }) => widthOf(sort) > 0)) {
    throw new Unsupported(node, `its ${smt} does not give a bit-vector of 1 to ${MAX_WIDTH} bits`);
  }
  throw misapplied(node, smt, args);
}

function applied(
  node: SExpression,
  { name, sort }: { name: string; sort: Sort },
  args: readonly SortedTerm[],
): SortedTerm {
  const size = args.reduce((sum, arg) => sum + arg.size, 1);
  return limited(node, { term: term(name, ...args.map((arg) => arg.term)), sort, size });
}

function limited(node: SExpression, read: SortedTerm): SortedTerm {
  if (read.size > MAX_TERM_SIZE) throw tooLarge(node);
  return read;
}

function tooLarge(node: SExpression): Error {
  return errorAt(node, `Spelled out, this term has more than the limit of ${MAX_TERM_SIZE} symbols.`);
}

function misapplied(node: SExpression, name: string, args: readonly SortedTerm[]): Error {
  return errorAt(node, `${name} does not apply to (${args.map(({ sort }) => smtSort(sort)).join(' ')}).`);
}
