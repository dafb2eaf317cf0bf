import { entryOf } from '../../support/maps.js';
import { costOf, withCost, type Dsl, type Rule, type Signature, type Sort } from '../../trees/grammar.js';
import { parameterSymbol, printTerm, term, termSize, type Term } from '../../trees/term.js';
import type { Namer } from './names.js';

/** The top of a right side, with one of its parts cut out. */
interface Frame {
  readonly body: Term;
  readonly argument: Term;
}

/**
 * Turns a frame that several rules have around different parts into a macro, for as long as the DSL gets smaller.
 * Each such rule gives 1 of its cost to the macro's, so under either order every expression keeps its cost.
 */
export function factorMacros(dsl: Dsl, signature: Signature, namer: Namer): Dsl {
  const symbols = [...signature.operators, ...signature.nonterminals, ...dsl.nonterminals];
  const sortOf = ({ symbol }: Term): Sort => symbols.find(({ name }) => name === symbol)!.sort;
  const uses = new Map<string, { body: Term; calls: Map<Rule, Term> }>();
  for (const rule of dsl.rules) {
    const isPlain =
      signature.operators.some(({ name }) => name === rule.rhs.symbol) && !printTerm(rule.rhs).includes('$');
    for (const { body, argument } of isPlain && costOf(rule) > 1 ? framesOf(rule.rhs) : []) {
      entryOf(uses, printTerm(body), () => ({ body, calls: new Map() })).calls.set(rule, argument);
    }
  }
  // A call keeps one symbol of the frame, and the macro's head counts as one more.
  const saving = ({ body, calls }: { body: Term; calls: Map<Rule, Term> }): number =>
    calls.size * (termSize(body) - 2) - termSize(body) - 1;
  const [best] = [...uses.values()].filter((use) => saving(use) > 0).sort((a, b) => saving(b) - saving(a));
  if (!best) return dsl;
  const name = namer.macro(best.body, dsl);
  const macro = { name, params: [sortOf([...best.calls.values()][0])], sort: sortOf(best.body) };
  const rules = dsl.rules.map((rule) => {
    const argument = best.calls.get(rule);
    return argument ? withCost({ lhs: rule.lhs, rhs: term(name, argument) }, costOf(rule) - 1) : rule;
  });
  const factored = { nonterminals: [...dsl.nonterminals, macro], rules: [...rules, { lhs: name, rhs: best.body }] };
  return factorMacros(factored, signature, namer);
}

function framesOf({ symbol, args }: Term): Frame[] {
  return args.flatMap((arg, position) =>
    [{ body: term(parameterSymbol(0)), argument: arg }, ...framesOf(arg)].map(({ body, argument }) => ({
      body: term(symbol, ...args.with(position, body)),
      argument,
    })),
  );
}
