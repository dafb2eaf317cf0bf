import type { Budget } from '../../support/budget.js';
import type { Setting } from '../setting.js';
import { NOGOODS } from '../thresholds.js';
import { STEPS_TO_BIND, type Pool } from './pool.js';
import { MOST_HELD_WORDS, type Values } from './values.js';

const MOST_KEPT_SAMPLES = 32;

/**
 * The values of one instance: on all its examples, and on samples of them. Rules with nothing that is right on a sample
 * have no solution, and a sample has far fewer values to go through.
 */
export class Samples {
  private all?: Values;
  private trained?: Values;
  private readonly kept = new Map<string, Values>();
  /** The training examples come first. */
  private readonly indexes: readonly number[];
  private readonly trainCount: number;

  constructor(
    private readonly setting: Setting,
    private readonly pool: Pool,
    private readonly instance: number,
  ) {
    const { train, test } = setting.instances[instance];
    this.indexes = Array.from({ length: train.length + test.length }, (_, index) => index);
    this.trainCount = train.length;
  }

  /** Only then does a look at the training alone spare more than it costs. */
  get isMostlyTest(): boolean {
    return this.indexes.length > 2 * this.trainCount;
  }

  whole(): Values {
    return this.fitsInMemory(this.all, 2) ? this.all : (this.all = this.pool.bind(this.instance));
  }

  training(): Values {
    if (this.fitsInMemory(this.trained, 4)) return this.trained;
    return (this.trained = this.pool.bindSample(this.instance, this.indexes.slice(0, this.trainCount)));
  }

  /** Leaves out the test, and then ever shorter runs of examples, wherever the rest still `fails`. */
  smallestThat(fails: (values: Values) => boolean, budget: Budget): Values {
    const training = this.indexes.length > this.trainCount && this.training();
    let [indexes, values] =
      training && fails(training) ? [this.indexes.slice(0, this.trainCount), training] : [this.indexes, this.whole()];
    for (let run = indexes.length >> 1; run > 0; run >>= 1) {
      const stop = Math.max(0, indexes.length - run * NOGOODS.mostTriesForALength);
      for (let end = indexes.length; end > stop && indexes.length - run >= NOGOODS.leastExamples; end -= run) {
        const fewer = indexes.filter((_, at) => at < end - run || at >= end);
        const sample = this.sampleOf(fewer, budget);
        if (fails(sample)) [indexes, values] = [fewer, sample];
      }
    }
    return values;
  }

  private sampleOf(indexes: readonly number[], budget: Budget): Values {
    const key = indexes.join();
    const known = this.kept.get(key);
    if (this.fitsInMemory(known, 4 * MOST_KEPT_SAMPLES)) return known;
    budget.spend(STEPS_TO_BIND + indexes.length);
    if (this.kept.size >= MOST_KEPT_SAMPLES) this.kept.delete(this.kept.keys().next().value!);
    const values = this.pool.bindSample(this.instance, indexes);
    this.kept.set(key, values);
    return values;
  }

  /** `parts` says into how many the instance's share of the memory is cut. */
  private fitsInMemory(values: Values | undefined, parts: number): values is Values {
    return values !== undefined && values.held * this.setting.instances.length * parts < MOST_HELD_WORDS;
  }
}
