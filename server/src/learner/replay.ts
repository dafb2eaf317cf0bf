import type { Algebra, Value } from '../languages/language.js';
import type { Budget } from '../support/budget.js';
import type { Derivation } from './derivation.js';
import { Forest } from './forest.js';
import { kernelsOf, type Kernels } from './kernels.js';
import { isStored, type Hit, type Stored } from './probe.js';
import type { RecursionTable } from './recursion-table.js';
import { applyKernel, forEachTuple } from './tuples.js';

/** Gets a value and a way to build a parse for it. Returns true to end the replay. */
export type ValueVisit = (value: Value, derivation: () => Derivation) => boolean;

const WIDENING = 8;
const STEPS_FOR_A_VALUE = 8;

/** Evaluates the parses that a table found on the training examples in a second algebra, such as the test's. */
export class Replay {
  private readonly kernels: Kernels;
  private readonly price: number;
  private readonly values = new Map<Derivation, Value>();

  constructor(
    private readonly table: RecursionTable,
    algebra: Pick<Algebra, 'kernel' | 'weight'>,
  ) {
    this.kernels = kernelsOf(algebra);
    this.price = algebra.weight + 1;
  }

  /** Visits one of the parses that a hit stands for. */
  first(hit: Hit, visit: ValueVisit): boolean {
    const derivationOf = (part: Hit | Stored): Derivation =>
      isStored(part)
        ? this.table.derivation(part.node, part.value)
        : { step: part.step, children: part.children.map(derivationOf) };
    const derivation = derivationOf(hit);
    return visit(this.valueOf(derivation), () => derivation);
  }

  /** Visits every value of the hits' parses, some more than once. */
  all(hits: readonly Hit[], visit: ValueVisit): void {
    const algebra = { kernel: this.kernels, weight: this.price - 1 };
    replayAll(hits, new Forest(this.table, hits), algebra, this.table.budget, visit);
  }

  private valueOf(derivation: Derivation): Value {
    let value = this.values.get(derivation);
    if (value === undefined) {
      this.table.budget.spend(this.price + STEPS_FOR_A_VALUE);
      value = applyKernel(
        this.kernels(derivation.step.symbol),
        derivation.children.map((child) => this.valueOf(child)),
      );
      this.values.set(derivation, value);
    }
    return value;
  }
}

/** It first tries a few values for each part, since there can be very many and a visitor often needs only two. */
export function replayAll(
  hits: readonly Hit[],
  forest: Pick<Forest, 'expand'>,
  algebra: Pick<Algebra, 'kernel' | 'weight'>,
  budget: Budget,
  visit: ValueVisit,
): void {
  const kernels = kernelsOf(algebra);
  for (let width = WIDENING; ; width *= WIDENING) {
    const pass = new Pass(budget, forest, kernels, algebra.weight + 1, width);
    if (hits.some((hit) => pass.visitHit(hit, visit)) || !pass.cutShort) return;
  }
}

/** One walk over a forest that keeps at most `width` values for each part. */
class Pass {
  cutShort = false;
  private readonly known = new Map<string | Hit, Map<Value, Derivation>>();

  constructor(
    private readonly budget: Budget,
    private readonly forest: Pick<Forest, 'expand'>,
    private readonly kernels: Kernels,
    private readonly price: number,
    private readonly width: number,
  ) {}

  visitHit({ step, children }: Hit, visit: ValueVisit): boolean {
    this.budget.spend(STEPS_FOR_A_VALUE);
    const parts = children.map((child) => this.valuesOf(child));
    const kernel = this.kernels(step.symbol);
    return forEachTuple(
      parts.map((part) => [...part.keys()]),
      false,
      this.budget,
      this.price,
      (args) =>
        visit(applyKernel(kernel, args), () => ({
          step,
          children: args.map((value, position) => parts[position].get(value) as Derivation),
        })),
    );
  }

  private valuesOf(part: Hit | Stored): Map<Value, Derivation> {
    const key = isStored(part) ? `${part.node.id} ${part.value} ${part.cost}` : part;
    const known = this.known.get(key);
    if (known) return known;
    const values = new Map<Value, Derivation>();
    const keep: ValueVisit = (value, derivation) => {
      if (values.has(value)) return false;
      if (values.size === this.width) return (this.cutShort = true);
      this.budget.spend(STEPS_FOR_A_VALUE);
      values.set(value, derivation());
      return false;
    };
    (isStored(part) ? this.forest.expand(part) : [part]).some((hit) => this.visitHit(hit, keep));
    this.known.set(key, values);
    return values;
  }
}
