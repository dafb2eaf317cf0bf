import { entryOf } from '../../support/maps.js';
import type { Sort } from '../../trees/grammar.js';
import { parameterIndex, subterms, type Term } from '../../trees/term.js';
import type { Guess, Guide } from '../guide.js';
import { NO_VALUE, type Value } from '../language.js';
import type { Config } from './config.js';
import { Difficulty } from './difficulty.js';
import { helperOperator } from './helper-operator.js';
import { operatorNamed } from './operators.js';
import type { Store } from './store.js';
import { StringGuesses } from './string-guesses.js';
import type { TunedOperator } from './tuned-operator.js';

interface Guided {
  readonly config: Config;
  readonly store: Store;
  readonly target: Value;
  /** Of the string sort. */
  readonly inputs: readonly Value[];
  readonly constants: readonly Value[];
  operator(symbol: string): TunedOperator;
}

/** Nothing tells an easy bit-vector or Boolean from a hard one. */
const PLAIN_DIFFICULTY = 4;
const SELF_INVERSE = new Set(['not', 'neg', 'bvnot', 'bvneg']);

export class SygusGuide implements Guide {
  readonly difficulty: number;
  private readonly estimate: Difficulty;
  private readonly strings: StringGuesses;
  private readonly picks = new Map<Value, readonly boolean[] | null>();

  constructor(private readonly guided: Guided) {
    const { store, inputs, constants, config, target } = guided;
    this.estimate = new Difficulty(store, inputs, [...inputs, ...constants]);
    this.strings = new StringGuesses(store, inputs);
    this.difficulty = this.difficultyFor(config.sort)(target);
  }

  guesses(symbol: string): Guess[] {
    const operator = operatorNamed(symbol);
    if (!operator) return [];
    const { family, params } = operator;
    const tuned = this.guided.operator(symbol);
    const rated = (guess: Omit<Guess, 'difficulty'>): Guess => ({
      ...guess,
      difficulty: this.difficultyFor(params[guess.open]),
    });
    if (SELF_INVERSE.has(family)) return [rated({ open: 0, candidates: (wanted) => [tuned.kernel(wanted)] })];
    const byResidual = params.flatMap((_, known) => {
      const residual = tuned.residual?.(known);
      if (!residual) return [];
      return rated({
        open: 1 - known,
        candidates: (wanted, args) => {
          const other = residual(wanted, args[known]);
          return other === NO_VALUE ? [] : [other];
        },
        ...(family === 'concat' && known === 0 && { partners: (wanted: Value) => this.strings.prefixes(wanted) }),
      });
    });
    return [...byResidual, ...this.strings.of(family, tuned).map(rated)];
  }

  chooses(symbol: string): ReturnType<Guide['chooses']> {
    const { config, operator } = this.guided;
    if (operatorNamed(symbol)?.family === 'ite') return (condition) => this.picked(condition);
    const helper = config.helpers.find(({ name }) => name === symbol);
    if (helper?.params.length !== 3 || !isConditional(helper.body)) return undefined;
    const { kernel } = helperOperator(helper.body.args[0], operator);
    return (condition) => this.picked(kernel(condition));
  }

  rightOn(value: Value): boolean[] {
    const { store, config, target } = this.guided;
    const outputs = store.read(config.sort, target);
    return store.read(config.sort, value).map((result, example) => result === outputs[example]);
  }

  private picked(condition: Value): readonly boolean[] | undefined {
    return (
      entryOf(this.picks, condition, () => {
        const results = this.guided.store.read('bool', condition);
        return results.includes(undefined) ? null : (results as boolean[]);
      }) ?? undefined
    );
  }

  private difficultyFor(sort: Sort): (value: Value) => number {
    if (sort === 'string') return (value) => this.estimate.ofString(value);
    return sort === 'int' ? (value) => this.estimate.ofInteger(value) : () => PLAIN_DIFFICULTY;
  }
}

/** Whether it is `ite(test of $1, $2, $3)`. */
function isConditional({ symbol, args }: Term): boolean {
  return (
    operatorNamed(symbol)?.family === 'ite' &&
    parameterIndex(args[1].symbol) === 1 &&
    parameterIndex(args[2].symbol) === 2 &&
    subterms(args[0]).every((part) => parameterIndex(part.symbol) <= 0)
  );
}
