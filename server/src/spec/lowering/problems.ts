import type { AstNode } from 'langium';
import type { LanguageDefinition } from '../../languages/language.js';
import { resolveSort } from '../../languages/user/check.js';
import type { SemanticProblem } from '../../languages/user/problem.js';
import { InputError } from '../../support/input-error.js';
import type { Sort } from '../../trees/grammar.js';
import { replacement } from '../finding.js';
import type { SortNode } from '../generated/ast.js';
import { spanOf, unpackSpan } from '../syntax/span.js';
import type { Context } from './context.js';
import { lowerSort } from './expressions.js';

const NAMES = /[\p{L}_][\p{L}\p{M}\p{N}_]*/gu;

/** The problem that an error of the sort checker carries. It throws any error that is no fault of the input. */
export function problemOf(error: unknown): SemanticProblem | undefined {
  if (!(error instanceof InputError)) throw error;
  return 'problem' in error ? (error.problem as SemanticProblem) : undefined;
}

/** Reports a problem of the sort checker, which is in the file of `owner`, and on it if it has no place. */
export function reportProblem({ at, code, message, slip }: SemanticProblem, owner: AstNode, context: Context): void {
  const report = context.reporter(owner);
  const span = at === undefined ? spanOf(owner) : unpackSpan(at);
  if (at === undefined || !slip) return report(code, span, message);
  // The node may be a whole call or arm, so look within it for the name.
  const text = context.graph.fileOf(owner).textOf(span);
  const { name, meant } = slip;
  const found = [...text.matchAll(NAMES)].find(([word]) => word.normalize() === name);
  if (!found) return report(code, span, message);
  const nameSpan = { start: span.start + found.index, end: span.start + found.index + found[0].length };
  return report(code, nameSpan, message, { fixes: [replacement(nameSpan, meant)] });
}

/** `undefined` after a fault, which it reports. */
export function sortOf(node: SortNode, language: LanguageDefinition, context: Context): Sort | undefined {
  try {
    return resolveSort(language, lowerSort(node, context.reporter(node)));
  } catch (error) {
    const problem = problemOf(error) ?? { code: 'unknown-sort', message: (error as InputError).message };
    const { start, end } = spanOf(node);
    const within = unpackSpan(problem.at ?? 0).start;
    // A faulty alias has its place in the language, which may be in another file.
    reportProblem(start <= within && within < end ? problem : { ...problem, at: undefined }, node, context);
    return undefined;
  }
}
