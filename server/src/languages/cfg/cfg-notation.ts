import type { Term } from '../../trees/term.js';
import { upTo } from '../bits/bit-row.js';
import { leafName } from '../common/leaves.js';
import { headName, productionName } from './symbols.js';

/** `N1 -> ε | "a" N1 "b"; N2 -> "c"`. `isLetter` tells letters from the other leaves. */
export function cfgNotation(expression: Term, heads: number, isLetter: (symbol: string) => boolean): string {
  const productions = upTo(heads).map(productionName);

  const grammar = (root: Term): string => {
    const parts = operandsOf('productions', root);
    const lines = productions.flatMap((production, head) => {
      const bodies = parts.filter(({ symbol }) => symbol === production).map(({ args }) => print(args[0]));
      return bodies.length > 0 ? [`${headName(head)} -> ${bodies.join(' | ')}`] : [];
    });
    return [...lines, ...parts.filter(({ symbol }) => !productions.includes(symbol)).map(print)].join('; ');
  };

  const print = (term: Term): string => {
    const { symbol, args } = term;
    if (symbol === 'productions' || productions.includes(symbol)) return grammar(term);
    if (symbol === 'union') return args.map(print).join(' | ');
    if (symbol === 'concat') {
      return args.map((arg) => (arg.symbol === 'union' ? `(${print(arg)})` : print(arg))).join(' ');
    }
    if (symbol === 'epsilon') return 'ε';
    if (isLetter(symbol)) return JSON.stringify(leafName(symbol));
    return args.length === 0 ? symbol : `${symbol}(${args.map(print).join(', ')})`;
  };

  return print(expression);
}

function operandsOf(symbol: string, term: Term): Term[] {
  return term.symbol === symbol ? term.args.flatMap((arg) => operandsOf(symbol, arg)) : [term];
}
