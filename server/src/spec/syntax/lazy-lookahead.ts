import { LLkLookaheadStrategy } from 'chevrotain';
import { lazy } from '../../support/lazy.js';

type Strategy = InstanceType<typeof LLkLookaheadStrategy>;

/** Works out each decision of the parser when it first comes up. A short spec needs few, and all take long to start. */
export class LazyLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(
    options: Parameters<Strategy['buildLookaheadForAlternation']>[0],
  ): ReturnType<Strategy['buildLookaheadForAlternation']> {
    return lazily(() => super.buildLookaheadForAlternation(options));
  }

  override buildLookaheadForOptional(
    options: Parameters<Strategy['buildLookaheadForOptional']>[0],
  ): ReturnType<Strategy['buildLookaheadForOptional']> {
    return lazily(() => super.buildLookaheadForOptional(options));
  }
}

/** The parser calls a decision with itself as `this`. */
function lazily<A, R>(build: () => (argument?: A) => R): (argument?: A) => R {
  const decision = lazy(build);
  return function (this: unknown, argument) {
    return decision().call(this, argument);
  };
}
