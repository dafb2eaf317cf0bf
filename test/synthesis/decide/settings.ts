import { ALL, Workbench } from '../../../server/src/synthesis/workbench.js';
import { problemsOf } from '../../support/spec.js';

export const BITS = `language L {
  input x: bool, y: bool; output bool;
  op p: bool = x; op q: bool = y; op and(a: bool, b: bool): bool = a && b; op not(a: bool): bool = !a;
}`;

/** Without a modulus it has infinitely many values. */
export function counter(modulus?: number) {
  return `language L {
    input x: int; output int;
    op given: int = x; op zero: int = 0; op succ(n: int): int = (n + 1)${modulus ? ` % ${modulus}` : ''};
  }`;
}

/** `instances`, `meta` and `options` are the insides of their blocks. Without `meta` it is the default one. */
export async function settingOf(language: string, instances: string, meta?: string, options = '') {
  const [problem] = await problemsOf(`${language}
    instances I for L { ${instances} }
    ${meta ? `meta Space for L { ${meta} }` : ''}
    synthesize Main { instances I; ${meta ? 'meta Space;' : ''} ${options} }`);
  return new Workbench(problem).setting(ALL);
}
