import { InputError } from '../support/input-error.js';
import type { Dsl, Nonterminal, Rule } from './grammar.js';
import { END, LHS, ROOT } from './meta-grammar.js';
import { term, type Term } from './term.js';

/** A DSL as one tree, `@root(@lhs(S, body, ... @end))`, with its rules down the right spine in their order. */
export function encodeDsl({ rules }: Pick<Dsl, 'rules'>): Term {
  return term(
    ROOT,
    rules.reduceRight((rest, { lhs, rhs }) => term(LHS, term(lhs), rhs, rest), term(END)),
  );
}

/** The inverse of `encodeDsl`. A tree does not hold the sorts of its nonterminals, so they are given beside it. */
export function decodeDsl(tree: Term, nonterminals: readonly Nonterminal[]): Dsl {
  if (tree.symbol !== ROOT || tree.args.length !== 1) {
    throw new InputError(`The tree of a grammar is ${ROOT}(list), but this one begins with ${describe(tree)}.`);
  }
  const rules: Rule[] = [];
  for (let list = tree.args[0]; list.symbol !== END || list.args.length > 0; list = list.args[2]) {
    const place = `Rule ${rules.length + 1}`;
    if (list.symbol !== LHS || list.args.length !== 3) {
      throw new InputError(`${place} must be ${LHS}(Nonterminal, body, rest) or ${END}, but is ${describe(list)}.`);
    }
    const [left, rhs] = list.args;
    if (left.args.length > 0 || !nonterminals.some(({ name }) => name === left.symbol)) {
      throw new InputError(`${place} has ${describe(left)} on its left, which is not the name of a nonterminal.`);
    }
    rules.push({ lhs: left.symbol, rhs });
  }
  return { nonterminals, rules };
}

function describe({ symbol, args }: Term): string {
  return args.length === 0 ? symbol : `${symbol}(${args.map(() => '_').join(', ')})`;
}
