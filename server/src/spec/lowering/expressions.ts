import type { AstNode } from 'langium';
import type { BinaryOperator, Binding, Expression, SortSyntax } from '../../languages/user/expression.js';
import { MAX_NESTING } from '../../languages/user/limits.js';
import type { Report } from '../finding.js';
import type * as ast from '../generated/ast.js';
import { atomOf } from '../syntax/plain-example.js';
import { packSpan, spanOf, unpackSpan } from '../syntax/span.js';
import { cite } from '../../support/wording.js';

/** From the loosest to the tightest. As in C, with `in` among the comparisons and ranges just below them. */
const PRECEDENCE = new Map(
  [
    ['||'],
    ['&&'],
    ['|'],
    ['^'],
    ['&'],
    ['==', '!='],
    ['<', '<=', '>', '>=', 'in'],
    ['..', '..<'],
    ['<<', '>>'],
    ['+', '-'],
    ['*', '/', '%'],
  ].flatMap((operators, level) => operators.map((operator) => [operator, level] as const)),
);

export function atOf(node: AstNode): number {
  return packSpan(spanOf(node));
}

/** Gives `undefined`, and says why, if the expression is past the limit on height. */
export function lowerExpression(chain: ast.Chain, report: Report): Expression | undefined {
  const expression = lowerChain(chain);
  const { start, end } = spanOf(chain);
  // Each level takes at least a character.
  if (end - start <= MAX_NESTING || heightOf(expression) <= MAX_NESTING) {
    return expression;
  }
  report(
    'too-deep',
    spanOf(chain.first.primary),
    `An expression may chain ${MAX_NESTING.toLocaleString('en-US')} operators, ` +
      'branches and definitions, and this one has more. Split it with brackets or helper functions, or index a list.',
  );
  return undefined;
}

export function lowerSort(node: ast.SortNode, report: Report): SortSyntax {
  const at = atOf(node);
  const items = node.items.map((item) => lowerSort(item, report));
  if (!node.name) return items.length === 1 ? items[0] : { kind: 'tuple', items, at };
  const name = node.name.text;
  if (!node.element) return { kind: 'name', name, at };
  const kind = name.toLowerCase() === 'set' ? 'set' : 'list';
  if (name !== kind) {
    const span = spanOf(node.name);
    report(
      'unknown-name',
      span,
      `Only \`list\` and \`set\` take a sort in angle brackets, and ${cite(name)} does not.`,
      { fixes: [{ title: `Change to ${cite(kind)}`, edits: [{ span, text: kind }] }] },
    );
  }
  return { kind, element: lowerSort(node.element, report), at };
}

/** `c ? a : b` is the loosest, and groups to the right. */
function lowerChain({ first, links }: ast.Chain): Expression {
  const branches: [Expression, Expression][] = [];
  const operands = [lowerOperand(first)];
  const operators: string[] = [];
  const reduceDownTo = (level: number): void => {
    while ((PRECEDENCE.get(operators.at(-1) ?? '') ?? -1) >= level) {
      const [left, right] = operands.splice(-2);
      operands.push(combine(operators.splice(-1)[0], left, right));
    }
  };
  for (const { operator, whenTrue, operand } of links) {
    reduceDownTo(PRECEDENCE.get(operator) ?? 0);
    if (whenTrue) branches.push([operands.splice(0)[0], lowerChain(whenTrue)]);
    else operators.push(operator);
    operands.push(lowerOperand(operand));
  }
  reduceDownTo(0);
  return conditional(branches, operands[0]);
}

function combine(operator: string, left: Expression, right: Expression): Expression {
  const at = between(left.at, right.at);
  return operator.startsWith('..')
    ? { kind: 'range', from: left, to: right, exclusive: operator === '..<', at }
    : { kind: 'binary', operator: operator as BinaryOperator, left, right, at };
}

function conditional(branches: readonly (readonly [Expression, Expression])[], otherwise: Expression): Expression {
  return branches.reduceRight<Expression>(
    (whenFalse, [condition, whenTrue]) => ({
      kind: 'if',
      condition,
      whenTrue,
      whenFalse,
      at: between(condition.at, whenFalse.at),
    }),
    otherwise,
  );
}

function between(first = 0, last = 0): number {
  return packSpan({ start: unpackSpan(first).start, end: unpackSpan(last).end });
}

function lowerOperand(node: ast.Operand): Expression {
  let result = lowerPrimary(node.primary);
  for (const index of node.indexes) {
    result = { kind: 'index', subject: result, index: lowerChain(index), at: between(result.at, atOf(node)) };
  }
  for (const operator of node.prefixes.toReversed()) {
    result = { kind: 'unary', operator, operand: result, at: atOf(node) };
  }
  return result;
}

function lowerPrimary(node: ast.Primary): Expression {
  const at = atOf(node);
  switch (node.$type) {
    case 'Literal':
      // The lexer lets no bad string through.
      return atomOf(node.text, at) as Expression;
    case 'Use':
      return node.call
        ? { kind: 'call', name: node.name.text, args: node.args.map(lowerChain), at }
        : { kind: 'name', name: node.name.text, at };
    case 'Collection':
      return lowerCollection(node, at);
    case 'Conditional': {
      const branches = node.conditions.map((test, i) => [lowerChain(test), lowerChain(node.branches[i])] as const);
      return { ...conditional(branches, lowerChain(node.otherwise)), at };
    }
    case 'Let':
      return node.definitions.reduceRight<Expression>(
        (body, definition) => ({
          kind: 'let',
          names: textsOf(definition.names),
          value: lowerChain(definition.value),
          body,
          at: between(atOf(definition), at),
        }),
        lowerChain(node.body),
      );
    case 'Match': {
      const arms = node.arms.map((arm) => ({
        patterns: textsOf(arm.patterns),
        body: lowerChain(arm.body),
        at: atOf(arm),
      }));
      return { kind: 'match', subject: lowerChain(node.subject), arms, at };
    }
    case 'Quantifier':
      return { kind: node.keyword, bindings: node.bindings.map(lowerBinding), body: lowerChain(node.body), at };
    case 'Fold': {
      const [initial, body] = [node.initial, node.body].map(lowerChain);
      return { kind: 'fold', name: node.name.text, initial, binding: lowerBinding(node.binding), body, at };
    }
    case 'Fixpoint':
      return {
        kind: 'lfp',
        name: node.name.text,
        universe: lowerChain(node.universe),
        body: lowerChain(node.body),
        at,
      };
  }
}

function lowerCollection(node: ast.Collection, at: number): Expression {
  const items = node.items.map(lowerChain);
  if (node.bracket === '(') return items.length === 1 ? { ...items[0], at } : { kind: 'tuple', items, at };
  const into = node.bracket === '[' ? 'list' : 'set';
  if (node.bindings.length === 0) return { kind: into, items, at };
  const filter = node.filter && { filter: lowerChain(node.filter) };
  return { kind: 'comprehension', into, element: items[0], bindings: node.bindings.map(lowerBinding), ...filter, at };
}

function lowerBinding(node: ast.BindingNode): Binding {
  return { names: textsOf(node.names), source: lowerChain(node.source), at: atOf(node) };
}

export function textsOf(names: readonly ast.Name[]): string[] {
  return names.map(({ text }) => text);
}

/** Level by level, since the tree may be too tall for recursion. Each further binding is a loop within a loop. */
function heightOf(root: Expression): number {
  let height = 0;
  let loops = 0;
  for (let level: object[] = [root]; level.length > 0; height++) {
    for (const node of level) if ('bindings' in node) loops = Math.max(loops, (node.bindings as unknown[]).length);
    level = level.flatMap((node) => Object.values(node).flat()).filter((part) => typeof part === 'object');
  }
  return height + loops;
}
