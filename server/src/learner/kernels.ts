import type { Algebra, Kernel } from '../languages/language.js';

const passOn: Kernel = (value) => value;

/** An algebra's kernels, each made once. A step without a symbol passes on its argument. */
export type Kernels = (symbol: string | undefined) => Kernel;

export function kernelsOf(algebra: Pick<Algebra, 'kernel'>): Kernels {
  const known = new Map<string | undefined, Kernel>([[undefined, passOn]]);
  return (symbol) => {
    let kernel = known.get(symbol);
    if (!kernel) known.set(symbol, kernel = algebra.kernel(symbol as string));
    return kernel;
  };
}
