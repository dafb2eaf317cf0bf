import type { SExpression } from '../s-expression.js';

/** A file that may be sound SyGuS, but is no task for the `sygus` language. It is passed over with this reason. */
export class Unsupported extends Error {
  constructor(node: SExpression, reason: string) {
    super(`${reason} (line ${node.line})`);
  }
}
