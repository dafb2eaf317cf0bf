import type { Algebra, Kernel, Value } from '../languages/language.js';
import { entryOf } from '../support/maps.js';
import type { Term } from '../trees/term.js';

const passOn: Kernel = (value) => value;

/** An algebra's kernels, each made once. A step without a symbol passes on its argument. */
export type Kernels = (symbol: string | undefined) => Kernel;

export function kernelsOf(algebra: Pick<Algebra, 'kernel'>): Kernels {
  const known = new Map<string | undefined, Kernel>([[undefined, passOn]]);
  return (symbol) => {
    let kernel = known.get(symbol);
    if (!kernel) known.set(symbol, (kernel = algebra.kernel(symbol as string)));
    return kernel;
  };
}

export function evaluate(algebra: Pick<Algebra, 'kernel'>, expression: Term): Value {
  const kernels = kernelsOf(algebra);
  const known = new Map<Term, Value>();
  const valueOf = (part: Term): Value => entryOf(known, part, () => kernels(part.symbol)(...part.args.map(valueOf)));
  return valueOf(expression);
}
