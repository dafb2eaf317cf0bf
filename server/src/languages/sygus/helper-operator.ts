import { parameterIndex, type Term } from '../../trees/term.js';
import type { Value } from '../language.js';
import type { TunedOperator } from './tuned-operator.js';

type Evaluate = (args: readonly Value[]) => Value;

/** A `define-fun` as a chain of kernel calls. */
export function helperOperator(body: Term, operatorOf: (symbol: string) => TunedOperator): TunedOperator {
  const compile = ({ symbol, args }: Term): Evaluate => {
    const index = parameterIndex(symbol);
    if (index >= 0) return (values) => values[index];
    const { kernel } = operatorOf(symbol);
    if (args.length === 0) return kernel as () => Value;
    const [a, b, c] = args.map(compile);
    if (args.length === 1) return (values) => kernel(a(values));
    if (args.length === 2) return (values) => kernel(a(values), b(values));
    return (values) => kernel(a(values), b(values), c(values));
  };
  const evaluate = compile(body);
  const kernel = (...values: Value[]): Value => evaluate(values);
  const reaches = body.args.length > 0 ? operatorOf(body.symbol).reaches : undefined;
  if (!reaches) return { kernel };
  const unused: Evaluate = () => 0;
  const [a, b = unused, c = unused] = body.args.map(compile);
  return { kernel, reaches: (wanted, ...values) => reaches(wanted, a(values), b(values), c(values)) };
}
