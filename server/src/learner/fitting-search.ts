import { RIGHT } from '../languages/language.js';
import type { Node } from './network.js';
import { Probe, type Hit } from './probe.js';
import type { RecursionTable } from './recursion-table.js';
import { TopDown } from './top-down.js';

/**
 * Visits hits that stand for all the start's fitting parses at `cost`, provided that none is cheaper.
 * Returns whether `visit` ended the search.
 */
export type FittingSearch = (cost: number, visit: (hit: Hit) => boolean) => boolean;

export function fittingSearch(table: RecursionTable, start: Node): FittingSearch {
  const { algebra, budget, disabled, order } = table;
  const isOn = order === 'size' && !disabled.includes('topDown');
  const options = { learns: !disabled.includes('nogoods'), usesLaws: !disabled.includes('algebraicLaws') };
  const hole = isOn ? algebra.hole?.(budget, options) : undefined;
  if (!hole) {
    const probe = new Probe(table);
    return (cost, visit) => probe.search(start, cost, RIGHT, visit);
  }
  const search = new TopDown(table, hole);
  return (cost, visit) => search.run(start, cost, visit);
}
