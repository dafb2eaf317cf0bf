import type { Random } from '../../support/random.js';
import type { Nonterminal, Rule, Sort } from '../../trees/grammar.js';
import { parameterIndex, substitute, subterms, term, type Term } from '../../trees/term.js';
import type { Setting } from '../setting.js';

/** Small rewritings of one rule. What they give is well sorted, but the meta-grammar may not admit it. */
export class RuleEdits {
  private readonly sorts: ReadonlyMap<string, Sort>;
  private readonly plain: readonly Nonterminal[];
  private readonly leaves: readonly Nonterminal[];

  constructor(
    { language: { signature }, space }: Setting,
    private readonly random: Random,
  ) {
    const symbols = [...signature.operators, ...signature.nonterminals, ...space.nonterminals];
    this.sorts = new Map(symbols.map(({ name, sort }) => [name, sort]));
    this.plain = space.nonterminals.filter(({ params }) => params.length === 0);
    this.leaves = [
      ...signature.nonterminals,
      ...signature.operators.filter(({ params }) => params.length === 0),
      ...this.plain,
    ];
  }

  /** The rules to put in the place of `rule`, or `undefined` if the chosen edit does not apply. */
  edit(rule: Rule, all: readonly Rule[]): Rule[] | undefined {
    const part = this.random.pick(subterms(rule.rhs));
    const replaced = (by: Term): Rule => ({ lhs: rule.lhs, rhs: this.replaceOne(rule.rhs, part, by) });
    const own = all.filter(({ lhs }) => lhs === part.symbol);
    const choice = this.random.next();
    if (own.length > 0 && choice < 0.5) {
      const inlined = (): Rule => replaced(substitute(this.random.pick(own).rhs, part.args));
      return choice < 0.35 ? [inlined()] : [inlined(), inlined()];
    }
    if (choice < 0.75) {
      const leaf = this.ofSort(this.leaves, part);
      return leaf && [replaced(term(leaf.name))];
    }
    const target = this.ofSort(this.plain, part);
    if (!target || subterms(part).some(({ symbol }) => parameterIndex(symbol) >= 0)) return undefined;
    const moved = { lhs: target.name, rhs: part };
    return part === rule.rhs && choice < 0.9 ? [moved] : [replaced(term(target.name)), moved];
  }

  private ofSort(symbols: readonly Nonterminal[], { symbol }: Term): Nonterminal | undefined {
    return this.random.pick(symbols.filter(({ name, sort }) => sort === this.sorts.get(symbol) && name !== symbol));
  }

  /** Terms are shared, so `part` may stand in several places. */
  private replaceOne(whole: Term, part: Term, by: Term): Term {
    let skip = this.random.int(subterms(whole).filter((other) => other === part).length);
    const visit = (current: Term): Term =>
      current === part && skip-- === 0 ? by : { symbol: current.symbol, args: current.args.map(visit) };
    return visit(whole);
  }
}
