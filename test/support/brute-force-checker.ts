import type { Instance } from '../../server/src/languages/language.js';
import type { Goal, Order, Status } from '../../server/src/learner/outcome.js';
import { costOf, type Dsl, type Rule } from '../../server/src/trees/grammar.js';
import { parameterIndex, printTerm, substitute, subterms, type Term } from '../../server/src/trees/term.js';
import { plainOperator, plainVocabulary, type PlainLanguage } from './plain-language.js';

export interface BruteOutcome {
  /** `unknown` if the bound on cost or on work came first. */
  readonly status: Status;
  readonly cost: number | null;
  readonly costAtLeast: number;
}

export interface BruteOptions {
  readonly maxCost?: number;
  /** Keep every expression, instead of one for each behaviour. */
  readonly everyExpression?: boolean;
}

/** All that a context can tell of an expression: its results, and which parts of base rules derive it. */
interface Behaviour {
  readonly key: string;
  readonly results: readonly number[];
  readonly shapes: ReadonlySet<string>;
}

const MAX_WORK = 30_000;
class TooMuchWork extends Error {}

function product<T>(choices: readonly (readonly T[])[], tick: (work: number) => void): T[][] {
  tick(choices.reduce((count, choice) => count * choice.length, 1));
  return choices.reduce<T[][]>((tuples, choice) => tuples.flatMap((tuple) => choice.map((x) => [...tuple, x])), [[]]);
}

function combine(order: Order, costs: number[]): number {
  return order === 'depth' ? Math.max(0, ...costs) : costs.reduce((sum, cost) => sum + cost, 0);
}

/** One instance, with the rules of a DSL and of the base language. */
function viewOf(plain: PlainLanguage, instance: Instance, goal: Goal, dsl: Dsl) {
  const { signature } = plain;
  const examples = [...instance.train, ...instance.test];
  const baseRules = [...signature.rules, ...plainVocabulary(plain, instance).rules];
  const names = new Set([...dsl.nonterminals, ...signature.nonterminals].map(({ name }) => name));
  const patterns = signature.start ? baseRules.flatMap(({ rhs }) => subterms(rhs)) : [];
  const operators = new Map<string, ReturnType<typeof plainOperator>>();

  function apply(symbol: string, args: readonly Behaviour[]): Behaviour {
    if (!operators.has(symbol)) operators.set(symbol, plainOperator(plain, instance, examples, symbol));
    const results = operators.get(symbol)!(args.map((arg) => arg.results));
    const shapes = new Set(
      patterns
        .filter((part) => part.symbol === symbol && part.args.every((arg, i) => args[i].shapes.has(printTerm(arg))))
        .map(printTerm),
    );
    for (const shape of shapes) for (const { lhs, rhs } of baseRules) if (printTerm(rhs) === shape) shapes.add(lhs);
    return { key: `${results.join('')} ${[...shapes].sort()}`, results, shapes };
  }
  const rightOn =
    (count: number) =>
    ({ results, shapes }: Behaviour) =>
      (!signature.start || shapes.has(signature.start)) &&
      examples.slice(0, count).every(({ output }, index) => results[index] === output);

  return {
    apply,
    fits: rightOn(goal === 'adequate' ? examples.length : instance.train.length),
    solves: rightOn(examples.length),
    start: { symbol: dsl.rules[0].lhs, args: [] } as Term,
    /** `undefined` for an operator. */
    rules: (symbol: string) =>
      names.has(symbol) ? [...dsl.rules, ...baseRules].filter(({ lhs }) => lhs === symbol) : undefined,
  };
}

type View = ReturnType<typeof viewOf>;

/** Whether anything fits at any cost: a fixpoint over calls whose arguments are sets of behaviours. */
function anythingFits(view: View, tick: (work: number) => void): boolean {
  const calls = new Map<string, { symbol: string; args: Behaviour[][]; found: Map<string, Behaviour> }>();
  const evaluate = ({ symbol, args }: Term, given: Behaviour[][]): Behaviour[] => {
    if (parameterIndex(symbol) >= 0) return given[parameterIndex(symbol)];
    const sets = args.map((arg) => evaluate(arg, given));
    if (!view.rules(symbol)) {
      const all = product(sets, tick).map((tuple) => view.apply(symbol, tuple));
      return [...new Map(all.map((behaviour) => [behaviour.key, behaviour])).values()];
    }
    const key = JSON.stringify([symbol, sets.map((set) => set.map((behaviour) => behaviour.key).sort())]);
    if (!calls.has(key)) calls.set(key, { symbol, args: sets, found: new Map() });
    return [...calls.get(key)!.found.values()];
  };
  const progress = () => [...calls.values()].reduce((sum, { found }) => sum + found.size + 1, 0);
  for (let before = -1; before < progress();) {
    before = progress();
    if (evaluate(view.start, []).some(view.fits)) return true;
    for (const { symbol, args, found } of [...calls.values()]) {
      for (const { rhs } of view.rules(symbol)!) for (const each of evaluate(rhs, args)) found.set(each.key, each);
    }
  }
  return false;
}

/** The status of a DSL on an instance, by rewriting the outermost nonterminal in every possible way. */
export function bruteCheck(
  plain: PlainLanguage,
  instance: Instance,
  dsl: Dsl,
  goal: Goal,
  order: Order,
  options: BruteOptions = {},
): BruteOutcome {
  type Derived = { expression: string; behaviour: Behaviour; cost: number };
  const view = viewOf(plain, instance, goal, dsl);
  const memo = new Map<string, Derived[]>();
  let work = 0;
  const tick = (amount: number) => {
    if ((work += amount) > MAX_WORK) throw new TooMuchWork();
  };

  function expand(form: Term, limit: number): Derived[] {
    const key = `${limit} ${printTerm(form)}`;
    tick(key.length / 20);
    if (memo.has(key)) return memo.get(key)!;
    const rules = view.rules(form.symbol)?.filter((rule) => costOf(rule) <= limit);
    const all = rules
      ? rules.flatMap((rule) =>
          expand(substitute(rule.rhs, form.args), limit - costOf(rule)).map((derived) => ({
            ...derived,
            cost: derived.cost + costOf(rule),
          })),
        )
      : product(
          form.args.map((arg) => expand(arg, limit)),
          tick,
        ).map((args) => ({
          expression: options.everyExpression ? `${form.symbol}(${args.map(({ expression }) => expression)})` : '',
          behaviour: view.apply(
            form.symbol,
            args.map(({ behaviour }) => behaviour),
          ),
          cost: combine(
            order,
            args.map(({ cost }) => cost),
          ),
        }));
    const cheapestLast = all.filter(({ cost }) => cost <= limit).sort((a, b) => b.cost - a.cost);
    memo.set(key, [...new Map(cheapestLast.map((each) => [each.expression || each.behaviour.key, each])).values()]);
    return memo.get(key)!;
  }

  let cost = 1;
  try {
    for (; cost <= (options.maxCost ?? 12); cost++) {
      const fitting = expand(view.start, cost)
        .map(({ behaviour }) => behaviour)
        .filter(view.fits);
      if (fitting.length > 0) {
        const status = fitting.every(view.solves) ? 'generalizes' : fitting.some(view.solves) ? 'tied' : 'overfits';
        return { status, cost, costAtLeast: cost };
      }
      if (cost === 3 && !anythingFits(view, tick)) return { status: 'unsolved', cost: null, costAtLeast: Infinity };
    }
  } catch (error) {
    if (!(error instanceof TooMuchWork)) throw error;
  }
  return { status: 'unknown', cost: null, costAtLeast: cost };
}

/** What an expression is to an instance. */
export function bruteKind(plain: PlainLanguage, instance: Instance, goal: Goal, expression: Term) {
  const view = viewOf(plain, instance, goal, { nonterminals: [], rules: [{ lhs: '', rhs: expression }] });
  const evaluate = ({ symbol, args }: Term): Behaviour => view.apply(symbol, args.map(evaluate));
  const behaviour = evaluate(expression);
  return view.solves(behaviour) ? 'solution' : view.fits(behaviour) ? 'overfit' : 'misfit';
}

/** The cost of an expression's cheapest parse from the DSL's start with only `rules`, or Infinity past `maxCost`. */
export function bruteCost(
  plain: PlainLanguage,
  instance: Instance,
  dsl: Dsl,
  order: Order,
  expression: Term,
  maxCost: number,
  rules: readonly Rule[] = dsl.rules,
): number {
  const start = { symbol: dsl.rules[0].lhs, args: [] };
  const view = viewOf(plain, instance, 'strict', { ...dsl, rules: [{ lhs: '', rhs: start }, ...rules] });
  const memo = new Map<string, number>();
  function parse(form: Term, target: Term, limit: number): number {
    const own = view.rules(form.symbol);
    if (!own) {
      if (form.symbol !== target.symbol) return Infinity;
      return combine(
        order,
        form.args.map((arg, index) => parse(arg, target.args[index], limit)),
      );
    }
    if (limit <= 0) return Infinity;
    const key = `${limit} ${printTerm(form)} ${printTerm(target)}`;
    if (!memo.has(key)) {
      const through = (rule: Rule) =>
        costOf(rule) + parse(substitute(rule.rhs, form.args), target, limit - costOf(rule));
      memo.set(key, Math.min(...own.map(through)));
    }
    return memo.get(key)!;
  }
  const cost = parse(start, expression, maxCost);
  return cost <= maxCost ? cost : Infinity;
}
