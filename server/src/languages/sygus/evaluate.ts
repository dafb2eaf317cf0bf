import type { Sort } from '../../trees/grammar.js';
import type { Term } from '../../trees/term.js';
import { SygusAlgebra } from './algebra.js';
import { constantToJson, type Constant } from './constant.js';
import { defaultConstants } from './defaults.js';

/** The value of a term over constants and standard operators, unless it is undefined. Throws `LimitReached`. */
export function evaluateClosed(closed: Term, sort: Sort): Constant | undefined {
  const config = { sort, operators: [], helpers: [], constants: [], inputs: [] };
  const algebra = new SygusAlgebra(config, [], [{ input: [], output: constantToJson(defaultConstants(sort)[0]) }]);
  const valueOf = ({ symbol, args }: Term): number => algebra.kernel(symbol)(...args.map(valueOf));
  const [value] = algebra.results(sort, valueOf(closed));
  return value === undefined ? undefined : { sort, value };
}
