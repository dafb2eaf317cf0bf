import { entryOf } from '../../support/maps.js';

/** `First name`, `first_name` and `firstName` name the same column. */
export function columnKey(name: string): string {
  return (
    name
      .normalize('NFKC')
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N}]/gu, '') || name
  );
}

/** Lists of column keys. Inputs with the names of one of them count in its order, whatever order their table has. */
export type ColumnOrders = readonly (readonly string[])[];

function unordered(keys: readonly string[]): string {
  return JSON.stringify([...keys].sort());
}

/** For each set of names that the tables have in several orders, the first of those. */
export function settleColumnOrders(tables: readonly (readonly string[])[]): ColumnOrders {
  const firsts = new Map<string, string[]>();
  const disputed = new Set<string[]>();
  for (const keys of tables.map((names) => names.map(columnKey))) {
    const first = entryOf(firsts, unordered(keys), () => keys);
    if (new Set(keys).size === keys.length && keys.some((key, at) => key !== first[at])) disputed.add(first);
  }
  return [...disputed];
}

/** The indexes of a table's inputs, in the order in which they count. */
export function orderColumns(orders: ColumnOrders, names: readonly string[]): number[] {
  const keys = names.map(columnKey);
  const order = orders.find((known) => unordered(known) === unordered(keys));
  return order ? order.map((key) => keys.indexOf(key)) : [...keys.keys()];
}
