import type { Algebra, Example, Instance, Language } from '../languages/language.js';
import { LimitReached, type Budget } from '../support/budget.js';
import { entryOf } from '../support/maps.js';
import type { Disabled } from '../support/optimizations.js';
import type { Dsl } from '../trees/grammar.js';
import { baseGrammar, type BaseGrammar } from './base-grammar.js';
import { restrictToBaseStart } from './base-start.js';
import { checkUnfolded, checkWithMacros, type Check } from './check.js';
import { Findings, type Enough } from './findings.js';
import { examplesFor } from './joint-algebra.js';
import type { Goal, Order, Outcome, Status } from './outcome.js';
import { unfoldMacros, type Unfolded } from './unfold.js';

export interface CheckOptions {
  /** If nothing fits up to this cost, the status is `unknown`. */
  readonly maxCost?: number;
  /** Stop once it is clear whether the goal is met. `tied` may then show as the status that the goal treats alike. */
  readonly verdictOnly?: boolean;
  /** Keep up to this many solutions and as many overfits, as far as they turn up. The default is 1. */
  readonly keep?: number;
  /** Describe the stored rows, with this many expressions from each. */
  readonly samples?: number;
}

/** Algebras are kept between checks, since binding takes time, unless their values have grown past this. */
const MOST_KEPT_BYTES = 1 << 19;

const unfoldings = new WeakMap<Dsl, Unfolded | undefined>();

/** The checker for one instance. The steps that a check spends do not depend on earlier checks. */
export class Learner {
  private readonly base: BaseGrammar;
  private readonly examples: { readonly train: readonly Example[]; readonly test: readonly Example[] };
  private readonly contradictory: boolean;
  private training?: Algebra;
  private testing?: Algebra;

  constructor(
    private readonly language: Language,
    readonly instance: Instance,
    private readonly goal: Goal,
    private readonly order: Order,
    private readonly disabled: Disabled = [],
  ) {
    this.base = baseGrammar(language, instance);
    this.examples = examplesFor(instance, goal);
    this.contradictory = contradictsItself(this.examples.train);
  }

  /** Throws `LimitReached` if the budget ends first, or a value is too large. */
  check(dsl: Dsl, budget: Budget, options: CheckOptions = {}): Outcome {
    const findings = this.newFindings(options);
    return findings.outcome(this.run(dsl, budget, options, findings));
  }

  /** Like `check`, but if `steps` of the budget are too few it gives `unknown`, with what it had found by then. */
  attempt(dsl: Dsl, budget: Budget, steps: number, options: CheckOptions = {}): Outcome {
    const findings = this.newFindings(options);
    let tooLarge = false as boolean;
    const status = budget.attempt(steps, (part) => {
      try {
        return this.run(dsl, part, options, findings);
      } catch (error) {
        tooLarge = error instanceof LimitReached && error.limit === 'value';
        throw error;
      }
    });
    if (status || findings.settled) return findings.outcome(status ?? findings.status);
    return { ...findings.outcome('unknown'), ...(tooLarge && { tooLarge }) };
  }

  private newFindings({ verdictOnly, keep = 1 }: CheckOptions): Findings {
    const verdict: Enough = this.goal === 'strict' ? 'overfit' : 'solution';
    return new Findings(this.examples.test.length === 0 ? 'solution' : verdictOnly ? verdict : 'both', keep);
  }

  private run(dsl: Dsl, budget: Budget, { maxCost = Infinity, samples = 0 }: CheckOptions, findings: Findings): Status {
    if (this.contradictory) return 'unsolved';
    const {
      language,
      instance,
      base,
      order,
      disabled,
      examples: { train, test },
    } = this;
    const training = (this.training ??= restrictToBaseStart(language.bind(instance, train), base));
    const testing = (): Algebra | undefined =>
      test.length === 0 ? undefined : (this.testing ??= language.bind(instance, test));
    const check: Check = { base, order, disabled, training, testing, budget, maxCost, samples, findings };
    try {
      const unfolded = this.unfold(dsl);
      return unfolded ? checkUnfolded(unfolded, check) : checkWithMacros(dsl, check);
    } catch (error) {
      // A parse thousands of rules deep overflows the stack, and a huge row an array's greatest length.
      throw error instanceof RangeError ? new LimitReached('memory') : error;
    } finally {
      if (training.bytes() > MOST_KEPT_BYTES) this.training = undefined;
      if (this.testing && this.testing.bytes() > MOST_KEPT_BYTES) this.testing = undefined;
    }
  }

  private unfold(dsl: Dsl): Unfolded | undefined {
    if (this.disabled.includes('trainingFirst')) return undefined;
    if (this.disabled.includes('unfoldMacros') && dsl.nonterminals.some(({ params }) => params.length > 0))
      return undefined;
    if (!unfoldings.has(dsl)) unfoldings.set(dsl, unfoldMacros(dsl));
    return unfoldings.get(dsl);
  }
}

/** Two outputs for one input prove that nothing fits, which no table over infinitely many values could. */
export function contradictsItself(examples: readonly Example[]): boolean {
  return outputsByInput(examples) === undefined;
}

/** Both as JSON. `undefined` if the examples contradict each other. */
export function outputsByInput(examples: readonly Example[]): ReadonlyMap<string, string> | undefined {
  const outputs = new Map<string, string>();
  for (const example of examples) {
    const output = JSON.stringify(example.output);
    if (entryOf(outputs, JSON.stringify(example.input), () => output) !== output) return undefined;
  }
  return outputs;
}
