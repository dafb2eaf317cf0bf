import { Budget } from '../../support/budget.js';
import type { Dsl } from '../../trees/grammar.js';
import { printTerm, termSize, type Term } from '../../trees/term.js';
import type { RuleUse } from '../result.js';
import type { Setting } from '../setting.js';
import type { Notebook } from './notebook.js';
import { forEachStep, Parser } from './parses.js';

/** For each rule, the instances whose cheapest known solution is parsed with it, and the smallest of those solutions. */
export function ruleUsesOf(
  { language, instances, order }: Setting,
  notebook: Notebook,
  dsl: Dsl,
): RuleUse[] | undefined {
  const parser = new Parser(language.signature, notebook.shapes, order, new Budget());
  if (!parser.parse(dsl)) return undefined;
  const users = dsl.rules.map(() => new Map<number, Term>());
  notebook.pages.forEach(({ solutions }, index) => {
    const parse = parser.cheapest([...solutions.keys()]);
    if (parse) forEachStep(parse, ({ rule }) => users[rule].set(index, solutions.get(parse.shape)!));
  });
  return users.map((own) => {
    if (own.size === 0) return { solutions: 0 };
    const [index, smallest] = [...own].reduce((best, each) => (termSize(each[1]) < termSize(best[1]) ? each : best));
    const notation = language.notation?.(smallest, instances[index]);
    return { solutions: own.size, example: printTerm(smallest), ...(notation !== undefined && { notation }) };
  });
}
