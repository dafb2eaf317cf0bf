import { InputError } from '../support/input-error.js';
import { readCost } from './cost-range.js';
import { costOf, withCost, type Dsl, type Nonterminal, type Rule } from './grammar.js';
import { COST, END, LHS, ROOT } from './meta-grammar.js';
import { term, type Term } from './term.js';

/** A DSL as one tree, `@root(@lhs(S, body, ... @end))`, with its rules down the right spine in their order. */
export function encodeDsl({ rules }: Pick<Dsl, 'rules'>): Term {
  return term(
    ROOT,
    rules.reduceRight((rest, rule) => term(LHS, term(rule.lhs), encodeBody(rule.rhs, costOf(rule)), rest), term(END)),
  );
}

/** A cost other than 1 is written `@cost(3, body)`. */
export function encodeBody(body: Term, cost: number): Term {
  return cost === 1 ? body : term(COST, term(`${cost}`), body);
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
    rules.push(rhs.symbol === COST ? decodeCost(left.symbol, rhs, place) : { lhs: left.symbol, rhs });
  }
  return { nonterminals, rules };
}

function decodeCost(lhs: string, { args }: Term, place: string): Rule {
  const cost = args.length === 2 && args[0].args.length === 0 ? readCost(args[0].symbol) : undefined;
  if (cost === undefined) throw new InputError(`${place} must give its cost as ${COST}(n, body), with n from 1 up.`);
  return withCost({ lhs, rhs: args[1] }, cost);
}

function describe({ symbol, args }: Term): string {
  return args.length === 0 ? symbol : `${symbol}(${args.map(() => '_').join(', ')})`;
}
