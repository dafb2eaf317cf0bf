import type { WordTable } from '../../support/word-table.js';
import { NO_VALUE, type Kernel, type Value } from '../language.js';
import { LANES, type Lanes } from './bit-vector-lanes.js';
import { BIT_VECTOR_FAMILIES } from './bit-vector-operators.js';
import type { Scalar } from './constant.js';
import type { StandardOperator } from './operators.js';
import { UNDEFINED, type Store } from './store.js';
import type { TunedOperator } from './tuned-operator.js';

/** An operator that takes or gives a bit-vector. Rare operators and partly undefined values go through `bigint`. */
export function bitVectorOperator(store: Store, operator: StandardOperator): TunedOperator {
  const exact = exactKernel(store, operator);
  if (operator.family === 'eq')
    return { kernel: equality(store.table(operator.params[0]), store.table('bool'), exact) };
  if (operator.family === 'ite') return conditional(store.table('bool'), store.table(operator.sort), exact);
  const lanes = LANES[operator.family];
  return lanes ? laneOperator(store.table(operator.sort), operator, lanes, exact) : { kernel: exact };
}

function exactKernel(store: Store, { family, params, sort, width = 0, indices = [] }: StandardOperator): Kernel {
  const apply = (args: readonly (Scalar | undefined)[]): Scalar | undefined => {
    if (family === 'ite') return args[0] === undefined ? undefined : args[args[0] ? 1 : 2];
    if (args.includes(undefined)) return undefined;
    if (family === 'eq') return args[0] === args[1];
    return BIT_VECTOR_FAMILIES.get(family)!.apply(args[0] as bigint, args[1] as bigint, width, indices);
  };
  return (...args) => {
    const columns = params.map((param, position) => store.read(param, args[position]));
    return store.write(
      sort,
      columns[0].map((_, example) => apply(columns.map((column) => column[example]))),
    );
  };
}

function hasGaps({ words, width }: WordTable, a: Value, b: Value): boolean {
  return (words[a * width + width - 1] | words[b * width + width - 1]) !== 0;
}

function equality(table: WordTable, booleans: WordTable, exact: Kernel): Kernel {
  const { width } = table;
  const { scratch } = booleans;
  return (a, b) => {
    if (hasGaps(table, a, b)) return exact(a, b);
    const { words } = table;
    for (let i = 0, x = a * width, y = b * width; i < scratch.length; i++, x += 2, y += 2) {
      scratch[i] = words[x] === words[y] && words[x + 1] === words[y + 1] ? 1 : 0;
    }
    return booleans.intern();
  };
}

function conditional(booleans: WordTable, table: WordTable, exact: Kernel): TunedOperator {
  const { width, scratch } = table;
  const examples = booleans.width;
  return {
    kernel(condition, a, b) {
      if (hasGaps(table, a, b)) return exact(condition, a, b);
      const { words } = table;
      for (let i = 0; i < examples; i++) {
        const holds = booleans.words[condition * examples + i];
        if (holds === UNDEFINED) return exact(condition, a, b);
        const from = (holds === 1 ? a : b) * width + 2 * i;
        scratch[2 * i] = words[from];
        scratch[2 * i + 1] = words[from + 1];
      }
      scratch[width - 1] = 0;
      return table.intern();
    },
    reaches(wanted, condition, a, b) {
      if (hasGaps(table, a, b)) return exact(condition, a, b) === wanted;
      const { words } = table;
      for (let i = 0, to = wanted * width; i < examples; i++, to += 2) {
        const holds = booleans.words[condition * examples + i];
        const from = (holds === 1 ? a : b) * width + 2 * i;
        if (holds === UNDEFINED || words[from] !== words[to] || words[from + 1] !== words[to + 1]) return false;
      }
      return true;
    },
  };
}

function laneOperator(table: WordTable, operator: StandardOperator, lanes: Lanes, exact: Kernel): TunedOperator {
  const { width, scratch } = table;
  const end = width - 1;
  const bits = operator.width!;
  const lowMask = bits >= 32 ? -1 : ~(-1 << bits);
  const highMask = bits > 32 ? (-1 >>> (64 - bits)) | 0 : 0;
  const isUnary = operator.params.length === 1;

  const run = (operation: Lanes, a: Value, b: Value, count: number): void => {
    operation(scratch, table.words, a * width, b * width, count);
    if (bits === 64) return;
    for (let i = 0; i < count; i += 2) {
      scratch[i] &= lowMask;
      scratch[i + 1] &= highMask;
    }
  };
  const compute = (operation: Lanes, a: Value, b: Value): Value => {
    run(operation, a, b, end);
    scratch[end] = 0;
    return table.intern();
  };
  const agrees = (operation: Lanes, wanted: Value, a: Value, b: Value, count: number): boolean => {
    run(operation, a, b, count);
    const { words } = table;
    for (let i = 0; i < count; i++) if (scratch[i] !== words[wanted * width + i]) return false;
    return true;
  };
  // Nearly every candidate fails on the first example.
  const reaches = (wanted: Value, a: Value, b: Value): boolean =>
    agrees(lanes, wanted, a, b, Math.min(2, end)) && agrees(lanes, wanted, a, b, end) && !hasGaps(table, a, b);
  const solve = (operation: Lanes, a: Value, b: Value): Value =>
    hasGaps(table, a, b) ? NO_VALUE : compute(operation, a, b);

  return {
    kernel: (a, b) => (hasGaps(table, a, isUnary ? a : b) ? exact(a, b) : compute(lanes, a, isUnary ? a : b)),
    reaches: isUnary ? (wanted, a) => reaches(wanted, a, a) : reaches,
    // If any other argument gives `wanted`, then `wanted` itself does.
    admits: () =>
      ['bvand', 'bvor'].includes(operator.family) ? (wanted, arg) => reaches(wanted, wanted, arg) : undefined,
    residual(position) {
      if (operator.family === 'bvxor') return (wanted, known) => solve(lanes, wanted, known);
      if (operator.family === 'bvadd') return (wanted, known) => solve(LANES.bvsub!, wanted, known);
      if (operator.family !== 'bvsub') return undefined;
      return position === 0 ? (wanted, a) => solve(lanes, a, wanted) : (wanted, b) => solve(LANES.bvadd!, wanted, b);
    },
  };
}
