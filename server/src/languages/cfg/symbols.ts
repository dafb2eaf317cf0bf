import type { Operator } from '../../trees/grammar.js';
import { upTo } from '../bits/bit-row.js';
import { binary, commutative } from '../common/logic.js';

export const GRAMMAR = 'grammar';
export const BODY = 'body';

/** The grammar's own nonterminals, which are leaves of the language. The first is its start. */
export function headName(index: number): string {
  return `N${index + 1}`;
}

export function productionName(index: number): string {
  return `production${index + 1}`;
}

export function cfgOperators(heads: number): Operator[] {
  return [
    ...upTo(heads).map((head) => ({
      name: productionName(head),
      params: [BODY],
      sort: GRAMMAR,
      doc: `The grammar whose only production is ${headName(head)} -> body.`,
    })),
    commutative(binary('productions', 'The productions of both grammars.', GRAMMAR)),
    binary('concat', 'One body followed by another.', BODY),
    commutative(binary('union', 'Either body: two alternatives.', BODY)),
    { name: 'epsilon', params: [], sort: BODY, doc: 'The empty word.' },
    ...upTo(heads).map((head) => ({
      name: headName(head),
      params: [],
      sort: BODY,
      doc: `${head === 0 ? 'The start symbol' : 'A nonterminal'} of the grammar.`,
    })),
  ];
}
