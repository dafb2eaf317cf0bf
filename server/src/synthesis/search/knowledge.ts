import { Shapes, type Shape } from './shapes.js';

/** Knowledge as plain data, to send between threads. */
export interface KnowledgeData {
  readonly shapes: readonly Shape[];
  readonly solutions: readonly (readonly number[])[];
  readonly overfits: readonly (readonly number[])[];
}

/**
 * The shapes of the solutions and overfits seen so far, for each instance.
 * They are base-language expressions, so what one check reveals holds for every other DSL.
 */
export class Knowledge {
  readonly shapes = new Shapes();
  readonly solutions: number[][];
  readonly overfits: number[][];
  /** Grows with each new fact. */
  facts = 0;
  private readonly seen = new Map<number[], Set<number>>();

  constructor(instances: number) {
    this.solutions = Array.from({ length: instances }, () => []);
    this.overfits = Array.from({ length: instances }, () => []);
  }

  static from(data: KnowledgeData): Knowledge {
    const knowledge = new Knowledge(data.solutions.length);
    knowledge.merge(data);
    return knowledge;
  }

  add(kind: 'solutions' | 'overfits', instance: number, shape: number): void {
    const list = this[kind][instance];
    const seen = this.seen.get(list) ?? new Set();
    if (seen.has(shape)) return;
    this.seen.set(list, seen.add(shape));
    list.push(shape);
    this.facts++;
  }

  merge({ shapes, solutions, overfits }: KnowledgeData): void {
    const ids = [...shapes.keys()].map(this.shapes.copierFrom(shapes));
    solutions.forEach((list, instance) => list.forEach((shape) => this.add('solutions', instance, ids[shape])));
    overfits.forEach((list, instance) => list.forEach((shape) => this.add('overfits', instance, ids[shape])));
  }

  /** The solutions that no overfit is known to share a shape with. The others can at best tie. */
  untiedSolutions(instance: number): number[] {
    const overfits = this.seen.get(this.overfits[instance]);
    return this.solutions[instance].filter((shape) => !overfits?.has(shape));
  }

  toData(): KnowledgeData {
    const copy = (lists: readonly number[][]): number[][] => lists.map((list) => [...list]);
    return { shapes: [...this.shapes.all], solutions: copy(this.solutions), overfits: copy(this.overfits) };
  }
}
