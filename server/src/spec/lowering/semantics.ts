import type { AstNode } from 'langium';
import type { Expression, FunctionDefinition, Parameter, Semantics } from '../../languages/user/expression.js';
import type { Report } from '../finding.js';
import * as ast from '../generated/ast.js';
import { removal } from '../removal.js';
import { spanOf } from '../syntax/span.js';
import { cite } from '../../support/wording.js';
import { atOf, lowerExpression, lowerSort, textsOf } from './expressions.js';

/** Stands in for a body that is past the limits, so that its declaration still counts. */
export const NO_BODY: Expression = { kind: 'tuple', items: [], at: -1 };

/** The members of a language as plain data. Each declaration is located at its name. */
export function lowerSemantics(block: ast.LanguageBlock, report: Report): Semantics {
  const { members } = block;
  const parameter = ({ name, sort }: ast.Parameter): Parameter => ({
    name: name.text,
    sort: lowerSort(sort, report),
    at: atOf(name),
  });
  const definition = ({ name, params, sort, body }: ast.Definition): FunctionDefinition => ({
    name: name.text,
    params: params.map(parameter),
    sort: lowerSort(sort, report),
    body: lowerExpression(body, report) ?? NO_BODY,
    at: atOf(name),
  });
  const definitions = members.filter(ast.isDefinition);
  const output = onlyOne(members.filter(ast.isOutput), 'output', report);
  const answer = onlyOne(members.filter(ast.isAnswer), 'answer', report);
  return {
    at: atOf(block.name),
    enums: members
      .filter(ast.isEnumeration)
      .map(({ name, members: names }) => ({ name: name.text, members: textsOf(names), at: atOf(name) })),
    aliases: members
      .filter(ast.isAlias)
      .map(({ name, sort }) => ({ name: name.text, sort: lowerSort(sort, report), at: atOf(name) })),
    inputs: members.filter(ast.isInputs).flatMap(({ params }) => params.map(parameter)),
    ...(output && { output: lowerSort(output.sort, report) }),
    ...(answer && {
      answer: {
        param: parameter(answer.param),
        body: lowerExpression(answer.body, report) ?? NO_BODY,
        at: atOf(answer),
      },
    }),
    functions: definitions.filter(({ keyword }) => keyword !== 'op').map(definition),
    operators: definitions.filter(({ keyword }) => keyword === 'op').map(definition),
  };
}

/** The first of some statements that may stand only once. It reports the others. */
export function onlyOne<Node extends AstNode>(
  nodes: readonly Node[],
  keyword: string,
  report: Report,
): Node | undefined {
  for (const node of nodes.slice(1)) {
    report('repeated-option', spanOf(node), `${cite(keyword)} may be given only once.`, {
      fixes: [removal(node, 'Remove this one')],
    });
  }
  return nodes[0];
}

/** Without source places, so that a comment or a blank line changes nothing. */
export function withoutPlaces<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(withoutPlaces) as T;
  const copy: Partial<T> = {};
  for (const key in value) if (key !== 'at') copy[key] = withoutPlaces(value[key]);
  return copy as T;
}
