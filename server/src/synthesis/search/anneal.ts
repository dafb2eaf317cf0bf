import type { Random } from '../../support/random.js';
import { isPreferred } from '../ranking.js';
import { ANNEALING } from '../thresholds.js';
import type { SurrogateScore, Surrogate } from './surrogate.js';
import type { Design, Moves } from './moves.js';

export interface Rated {
  readonly design: Design;
  readonly score: SurrogateScore;
}

/** Simulated annealing over designs, judged by the surrogate alone. */
export class Annealer {
  constructor(
    private readonly moves: Moves,
    private readonly surrogate: Surrogate,
    private readonly random: Random,
  ) {}

  rate(design: Design | undefined): Rated | undefined {
    const score = design && this.surrogate.score(design.dsl);
    return design && score && { design, score };
  }

  /** The best design met while cooling from `temperature` over `length` moves. */
  anneal(from: Rated, temperature: number, length: number): Rated {
    const cooling = (ANNEALING.finalTemperature / temperature) ** (1 / length);
    let current = from;
    let best = from;
    for (let move = 0, heat = temperature; move < length; move++, heat *= cooling) {
      const next = this.rate(this.moves.propose(current.design, current.score));
      if (!next || next.score.merit - current.score.merit < heat * Math.log(this.random.next())) continue;
      current = next;
      const isBest =
        best.score.solved === 0 && next.score.solved === 0
          ? next.score.merit > best.score.merit
          : isPreferred(next.score, best.score);
      if (isBest) best = next;
    }
    return best;
  }

  /** Drops rules for as long as no instance is lost by it. */
  trim(from: Rated): Rated {
    let current = from;
    for (const rule of from.design.chosen) {
      const next = this.rate(this.moves.without(current.design, rule));
      if (next && next.score.solved >= current.score.solved && next.score.size < current.score.size) current = next;
    }
    return current === from ? from : this.trim(current);
  }
}
