import type { Budget } from '../../support/budget.js';
import { Random } from '../../support/random.js';
import type { CostRange } from '../../trees/cost-range.js';
import { costOf, distinctRules, printRule, withCost } from '../../trees/grammar.js';
import type { Dsl, Nonterminal, Rule, Sort } from '../../trees/grammar.js';
import { keepsBase } from '../../trees/keep-base.js';
import { admittedCosts, completeDsl, containsDsl } from '../../trees/membership.js';
import { hasCosts, startsOf } from '../../trees/meta-grammar.js';
import { Fragments } from '../search/fragments.js';
import { ParseSampler } from '../search/parse-sampler.js';
import type { Setting } from '../setting.js';
import { INDUCTION } from '../thresholds.js';
import { withRules, type Proposal } from './drafts.js';
import { generalDraft, leastOperatorCost, withBaseCosts } from './general.js';
import type { Fit, Model } from './model.js';
import { inReadingOrder } from './presentation.js';
import type { Room } from './room.js';

/** The DSLs of a meta-grammar. */
export class MetaRoom implements Room {
  readonly base?: Dsl;
  readonly beginnings: readonly Dsl[];
  readonly hasCosts: boolean;
  private readonly random = new Random(1);
  /** For membership. */
  private readonly uncounted: Budget;
  private fragments?: Fragments;

  constructor(
    private readonly setting: Setting,
    private readonly budget: Budget,
  ) {
    const { space, language } = setting;
    const { signature } = language;
    this.uncounted = budget.uncounted();
    this.hasCosts = hasCosts(space);
    const general = this.generalDrafts();
    const exact = general.map((draft) => withBaseCosts(signature, draft, leastOperatorCost(signature, draft)));
    // Without costs, a leaf that a base nonterminal derives counts twice. That is as near as a meta-grammar comes.
    this.base = [...exact, ...general].find((dsl) => this.contains(dsl));
    const admitted = general.flatMap((draft) => this.admit(draft) ?? []);
    const rules = space.keepBase && admitted.length > 0 ? undefined : completeDsl(space, [], this.uncounted);
    if (rules) admitted.push({ nonterminals: space.nonterminals, rules: distinctRules(rules.map(costless)) });
    // A start of its own, which only falls back, leaves the most room for patterns.
    this.beginnings = admitted.length > 2 ? admitted.slice(-2) : admitted;
  }

  admit(draft: Dsl): Dsl | undefined {
    // To complete such a draft would take a search, and mostly bring back the rule that was dropped.
    const { keepBase } = this.setting.space;
    if (keepBase && !keepsBase(draft, keepBase)) return undefined;
    const rules = this.completed(draft)?.map(costless);
    const own = new Set(draft.rules.map(printRule));
    const added = distinctRules(rules?.filter((rule) => !own.has(printRule(rule))) ?? []);
    return rules && { nonterminals: this.setting.space.nonterminals, rules: [...draft.rules, ...added] };
  }

  member(draft: Dsl): Dsl {
    return { nonterminals: this.setting.space.nonterminals, rules: this.completed(draft)! };
  }

  spare(draft: Dsl, sort: Sort): Nonterminal[] {
    const used = withRules(draft, draft.rules)!.nonterminals;
    return this.plain().filter((nonterminal) => nonterminal.sort === sort && !used.includes(nonterminal));
  }

  costs(rule: Rule): CostRange[] {
    return admittedCosts(this.setting.space, rule);
  }

  /** Random parses of the solutions by rules that the meta-grammar admits, which reach what no small change would. */
  covers(model: Model, { draft, parses }: Fit): Proposal[] {
    this.fragments ??= new Fragments(this.setting, model.shapes);
    const sampler = new ParseSampler(this.fragments, this.random, this.budget);
    const own = new Set(draft.rules.map(printRule));
    const proposals = new Map<string, Proposal>();
    for (let draw = 0; draw < INDUCTION.sampledParses && model.entries.length > 0; draw++) {
      const entry = this.random.int(model.entries.length);
      const { solutions, weight } = model.entries[entry];
      const parse = sampler.sample(draft.rules[0].lhs, this.random.pick(solutions), draft.rules) ?? [];
      const rules = distinctRules(parse).filter((rule) => !own.has(printRule(rule)));
      const key = rules.map(printRule).sort().join('\n');
      // Rules that are drawn again and again serve many instances.
      const earlier = proposals.get(key)?.promise ?? -rules.reduce((bits, rule) => bits + model.ruleBits(rule), 0);
      const saved = weight * (parses[entry]?.cost ?? model.unparsedBits(entry));
      const added = rules.map((rule) => [costless(rule), weight] as const);
      if (rules.length > 0) proposals.set(key, { removed: [], added, promise: earlier + saved / rules.length });
    }
    return [...proposals.values()];
  }

  contains(dsl: Dsl): boolean {
    return containsDsl(this.setting.space, dsl, this.uncounted);
  }

  present(dsl: Dsl): Dsl {
    return inReadingOrder({ ...dsl, nonterminals: this.setting.space.nonterminals }, this.setting.language.signature);
  }

  /** A member's rules that include the draft's. A rule's dearest cost is tried where its cheapest has no place. */
  private completed({ rules }: Dsl): Rule[] | undefined {
    const ranges = rules.map((rule) => this.costs(rule));
    if (ranges.some(({ length }) => length === 0)) return undefined;
    const cheap = rules.map((rule, index) => withCost(rule, ranges[index][0].min));
    const dear = rules.map((rule, index) => withCost(rule, ranges[index].at(-1)!.max));
    const complete = (priced: Rule[]): Rule[] | undefined => completeDsl(this.setting.space, priced, this.uncounted);
    const differ = dear.some((rule, index) => costOf(rule) !== costOf(cheap[index]));
    return complete(cheap) ?? (differ ? complete(dear) : undefined);
  }

  private plain(): Nonterminal[] {
    return this.setting.space.nonterminals.filter(({ params }) => params.length === 0);
  }

  /** For each start: with itself as the general nonterminal of its sort, and then with each of the others. */
  private generalDrafts(): Dsl[] {
    const { space, language } = this.setting;
    const plain = this.plain().toReversed();
    return startsOf(space).flatMap((name) => {
      const start = plain.find((nonterminal) => nonterminal.name === name)!;
      const others = plain.filter(({ sort }) => sort !== start.sort);
      return [...new Set([start, ...plain.filter(({ sort }) => sort === start.sort).toReversed()])]
        .map((general) => generalDraft(language.signature, start, [general, ...others]))
        .filter(({ rules }) => rules.every((rule) => this.costs(rule).length > 0));
    });
  }
}

function costless(rule: Rule): Rule {
  return withCost(rule, 1);
}
