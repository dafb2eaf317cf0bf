import { AstUtils } from 'langium';
import type { Expression } from '../languages/user/expression.js';
import { InputError } from '../support/input-error.js';
import { cite } from '../support/wording.js';
import { isExampleNode } from './generated/ast.js';
import { lowerExpression } from './lowering/expressions.js';
import { readPlainExample } from './syntax/plain-example.js';
import { standaloneSyntax } from './syntax/syntax-module.js';

/** One side of an example, outside any spec. Throws `InputError`. */
export function readLiteral(text: string): Expression {
  const example = `${text} => 0;`;
  const plain = readPlainExample(example, 0);
  if (plain?.end === example.length) return plain.input;
  const spec = `instances I for L { instance i { train { ${example} } } }`;
  const { value, findings } = standaloneSyntax().Parser.parseSpec(spec);
  const nodes = findings.length === 0 ? AstUtils.streamAllContents(value).filter(isExampleNode).toArray() : [];
  const literal = nodes.length === 1 && nodes[0].input && lowerExpression(nodes[0].input, () => undefined);
  if (!literal) throw new InputError(text === '' ? 'The input is missing.' : `${cite(text)} is not a whole value.`);
  return literal;
}
