import type { Budget } from '../../support/budget.js';
import { entryOf } from '../../support/maps.js';
import type { Random } from '../../support/random.js';
import { sampleRule } from '../../trees/enumerate-rules.js';
import { distinctRules, printRule, printRuleWithCost, type Dsl, type Rule } from '../../trees/grammar.js';
import { admitsRule, completeDsl } from '../../trees/membership.js';
import { hasCosts } from '../../trees/meta-grammar.js';
import type { Setting } from '../setting.js';
import { ANNEALING } from '../thresholds.js';
import type { SurrogateScore } from './surrogate.js';
import { Fragments } from './fragments.js';
import type { Knowledge } from './knowledge.js';
import { ParseSampler } from './parse-sampler.js';
import { Pricing } from './pricing.js';
import { RuleEdits } from './rule-edits.js';

/**
 * The rules that the search chose, and the DSL they make with any others that the meta-grammar insists on.
 * Those that `keep base` adds count as chosen, since they are the ones whose costs matter most.
 */
export interface Design {
  readonly chosen: readonly Rule[];
  readonly dsl: Dsl;
}

const STEPS_FOR_A_MOVE = 300;
const STEPS_TO_PLACE_A_RULE = 4;
const STEPS_TO_KEEP_THE_BASE = 60;

/** Proposes neighbours of a design, all within the meta-grammar. */
export class Moves {
  private readonly sampler: ParseSampler;
  private readonly edits: RuleEdits;
  /** Only where some rule may cost more than 1. */
  private readonly pricing?: Pricing;
  private readonly interned = new Map<string, Rule>();
  private readonly admitted = new Map<Rule, boolean>();
  private targets: { facts: number; shapes: number[][] } = { facts: -1, shapes: [] };

  constructor(
    private readonly setting: Setting,
    private readonly knowledge: Knowledge,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    this.sampler = new ParseSampler(new Fragments(setting, knowledge.shapes), random, budget);
    this.edits = new RuleEdits(setting, random);
    this.pricing = hasCosts(setting.space) ? new Pricing(setting.space, random) : undefined;
  }

  /** A first design, from these rules or else around a random start. */
  begin(rules: readonly Rule[] | undefined): Design | undefined {
    this.budget.spend(STEPS_FOR_A_MOVE);
    if (rules) return this.place(rules[0].lhs, [], rules);
    const start = this.random.pick(this.setting.space.lists[0].edges).lhs;
    const first =
      this.design(start, [], this.adopt(start, [], undefined) ?? this.randomRule()) ??
      this.place(start, [], this.completed([]));
    if (!first || !this.pricing || !this.setting.space.keepBase) return first;
    const priced = first.chosen.map((rule) => this.pricing!.priced(rule, []));
    return this.place(start, [], priced) ?? first;
  }

  propose({ chosen, dsl }: Design, score: SurrogateScore): Design | undefined {
    this.budget.spend(STEPS_FOR_A_MOVE);
    const start = chosen[0].lhs;
    if (this.pricing && this.random.next() < ANNEALING.shareOfRepricings) {
      return this.place(start, chosen, this.pricing.repriced(dsl.rules));
    }
    const victim = this.random.pick(chosen);
    const rest = chosen.filter((rule) => rule !== victim);
    const move = this.random.next();
    if (move < 0.15) return this.design(start, rest, []);
    if (move < 0.45) return this.design(start, chosen, this.adopt(start, chosen, score));
    if (move < 0.65) return this.design(start, rest, this.adopt(start, rest, undefined));
    if (move < 0.87) return this.design(start, rest, this.edits.edit(victim, chosen));
    if (move < 0.93) return this.design(start, chosen, this.edits.edit(victim, chosen));
    return this.design(start, move < 0.97 ? chosen : rest, this.randomRule());
  }

  /** The design without one of its chosen rules. */
  without({ chosen }: Design, victim: Rule): Design | undefined {
    return this.design(
      chosen[0].lhs,
      chosen.filter((rule) => rule !== victim),
      [],
    );
  }

  /** The rules of a parse of a known solution, mostly a small one, for an instance that the score leaves unsolved. */
  private adopt(start: string, existing: readonly Rule[], score: SurrogateScore | undefined): Rule[] | undefined {
    const targets = this.usefulSolutions().filter((shapes, instance) => shapes.length > 0 && !score?.costs[instance]);
    if (targets.length === 0) return score && this.adopt(start, existing, undefined);
    const shapes = this.random.pick(targets);
    const [first, second] = [this.random.pick(shapes), this.random.pick(shapes)];
    const { all } = this.knowledge.shapes;
    return this.sampler.sample(start, all[first].size <= all[second].size ? first : second, existing);
  }

  private usefulSolutions(): number[][] {
    const { knowledge } = this;
    if (this.setting.goal !== 'strict') return knowledge.solutions;
    if (this.targets.facts !== knowledge.facts) {
      this.targets = {
        facts: knowledge.facts,
        shapes: knowledge.solutions.map((_, i) => knowledge.untiedSolutions(i)),
      };
    }
    return this.targets.shapes;
  }

  private randomRule(): Rule[] | undefined {
    const rule = sampleRule(this.setting.space, this.random, 1 + this.random.int(ANNEALING.largestRandomRule));
    return rule && [rule];
  }

  /** The same as `place`, for rules that are yet to be given costs. */
  private design(start: string, others: readonly Rule[], wanted: readonly Rule[] | undefined): Design | undefined {
    const { pricing } = this;
    return this.place(start, others, pricing ? wanted?.map((rule) => pricing.priced(rule, others)) : wanted);
  }

  /** Takes all of `wanted`, and evicts rules of `others` at random while the meta-grammar has no room for them. */
  private place(start: string, others: readonly Rule[], wanted: readonly Rule[] | undefined): Design | undefined {
    if (!wanted) return undefined;
    const { space } = this.setting;
    const added = new Set(distinctRules(wanted).map((rule) => this.intern(rule)));
    if (![...added].every((rule) => entryOf(this.admitted, rule, () => admitsRule(space, rule)))) return undefined;
    const replaced = new Set([...added].map(printRule));
    const kept = others.filter((rule) => !replaced.has(printRule(rule)));
    for (let evictions = 0; evictions <= ANNEALING.mostEvictions; evictions++) {
      const all = [...kept, ...added];
      const chosen = [...all.filter(({ lhs }) => lhs === start), ...all.filter(({ lhs }) => lhs !== start)];
      if (chosen[0]?.lhs !== start) return undefined;
      this.budget.spend(chosen.length * (space.keepBase ? STEPS_TO_KEEP_THE_BASE : STEPS_TO_PLACE_A_RULE));
      const rules = this.completed(chosen);
      if (rules) {
        const dsl = { nonterminals: space.nonterminals, rules };
        return { chosen: space.keepBase ? rules.map((rule) => this.intern(rule)) : chosen, dsl };
      }
      const newcomer = this.random.pick([...added].filter((rule) => !others.includes(rule)));
      const rivals = kept.filter(({ lhs }) => lhs === newcomer?.lhs);
      if (kept.length === 0) return undefined;
      kept.splice(kept.indexOf(this.random.pick(rivals.length > 0 ? rivals : kept)), 1);
    }
    return undefined;
  }

  private intern(rule: Rule): Rule {
    return entryOf(this.interned, this.pricing ? printRuleWithCost(rule) : printRule(rule), () => rule);
  }

  private completed(rules: readonly Rule[]): Rule[] | undefined {
    const uncounted = this.budget.uncounted();
    const all = uncounted.attempt(ANNEALING.membershipSteps, (part) => completeDsl(this.setting.space, rules, part));
    return all && this.pricing ? distinctRules(all) : all;
  }
}
