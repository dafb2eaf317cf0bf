import type { Algebra, Example } from '../languages/language.js';
import { termSize } from '../trees/term.js';
import { Bank, type Composed, type Composition } from './compose-bank.js';
import { descend } from './compose-goals.js';
import { evaluate } from './kernels.js';
import type { Node } from './network.js';

const FIRST_SAMPLE = 4;

/** Searches for an expression without case splits. It works on a few of its examples, and adds those it gets wrong. */
export class Fitter {
  private readonly sample: Example[];
  private bank: Bank;
  private whole?: Algebra;

  constructor(
    private readonly composition: Composition,
    private readonly node: Node,
    private readonly examples: readonly Example[],
  ) {
    const count = Math.min(examples.length, FIRST_SAMPLE);
    this.sample = Array.from({ length: count }, (_, index) => examples[Math.floor((index * examples.length) / count)]);
    this.bank = new Bank(composition, node, this.sample);
  }

  /** Whether a larger allowance would find nothing more. */
  get isExhausted(): boolean {
    return this.bank.isComplete;
  }

  /** Spends about `allowance` steps on rows and as many on goals, and that again for each example that it adds. */
  attempt(allowance: number, bound = Infinity): Composed | undefined {
    const { composition, node, examples } = this;
    for (;;) {
      const { bank } = this;
      bank.grow(allowance);
      const found = descend(bank, node, allowance, bound);
      if (!found || this.sample.length === examples.length) return found;
      const whole = (this.whole ??= composition.language.bind(composition.instance, examples));
      composition.budget.spend(termSize(found.expression) * whole.weight);
      const wrong = whole.firstWrong(evaluate(whole, found.expression));
      if (wrong < 0) return found;
      this.sample.push(examples[wrong]);
      this.bank = new Bank(composition, node, this.sample);
    }
  }
}
