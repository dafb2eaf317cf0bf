import type { Instance, Language } from '../languages/language.js';
import { evaluate } from '../learner/kernels.js';
import type { Outcome } from '../learner/outcome.js';
import { dslSize, type Dsl } from '../trees/grammar.js';
import { printTerm, type Term } from '../trees/term.js';
import type { DslResult, InstanceResult, TableRow } from './result.js';

/** A parse shares its parts, so a shallow one can spell an expression too long to write out. */
const LONGEST_EXPRESSION = 100_000;
const LONGEST_SAMPLE = 200;
const MOST_ROWS = 200;
const ELLIPSIS: Term = { symbol: '...', args: [] };

export function describeDsl(dsl: Dsl): DslResult {
  const rules = dsl.rules.map(({ lhs, rhs, cost = 1 }) => ({ lhs, rhs: printTerm(rhs), ...(cost !== 1 && { cost }) }));
  return { start: dsl.rules[0].lhs, size: dslSize(dsl), rules, grammar: dsl };
}

/** For an instance that a limit kept from being checked at all. */
export function uncheckedInstance({ name }: Instance): InstanceResult {
  return { name, status: 'unknown', cost: null, solution: null, overfit: null, rules: [], table: [] };
}

export function describeOutcome(language: Language, instance: Instance, outcome: Outcome): InstanceResult {
  const { status, cost, solution, overfit } = outcome;
  const notation = (expression: Term | undefined): string | undefined =>
    expression && !shortened(expression).cut ? language.notation?.(expression, instance) : undefined;
  const solutionNotation = notation(solution?.expression);
  const overfitNotation = notation(overfit?.expression);
  return {
    name: instance.name,
    status,
    cost,
    ...(outcome.tooLarge && { tooLarge: true }),
    solution: solution && show(solution.expression),
    overfit: overfit && show(overfit.expression),
    ...(solutionNotation !== undefined && { solutionNotation }),
    ...(overfitNotation !== undefined && { overfitNotation }),
    ...(overfit && { overfitFails: firstFailure(language, instance, overfit.expression) }),
    rules: (solution ?? overfit)?.rules ?? [],
    table: tableOf(outcome),
  };
}

/** Every cost, or where those are too many, the ones that have values. A row that was not built has no size. */
function tableOf({ rows, cost }: Outcome): TableRow[] {
  const built = rows.at(-1)?.cost ?? 0;
  const last = cost ?? built;
  const costs = last <= MOST_ROWS ? Array.from({ length: last }, (_, index) => index + 1) : rows.map((row) => row.cost);
  return costs.slice(0, MOST_ROWS).map((own) => {
    const row = rows.find((each) => each.cost === own);
    return {
      cost: own,
      values: row?.size ?? (own <= built ? 0 : null),
      samples: row?.samples.map((sample) => show(sample, LONGEST_SAMPLE)) ?? [],
    };
  });
}

function firstFailure(language: Language, instance: Instance, overfit: Term): InstanceResult['overfitFails'] {
  const algebra = language.bind(instance, instance.test);
  const index = algebra.firstWrong(evaluate(algebra, overfit));
  return { index, example: language.showExample(instance, instance.test[index]) };
}

function show(expression: Term, longest = LONGEST_EXPRESSION): string {
  return printTerm(shortened(expression, longest).expression);
}

function shortened(whole: Term, longest = LONGEST_EXPRESSION): { expression: Term; cut: boolean } {
  let room = longest;
  const copy = ({ symbol, args }: Term): Term => (room-- > 0 ? { symbol, args: args.map(copy) } : ELLIPSIS);
  return { expression: copy(whole), cut: room < 0 };
}
