import type { Random } from '../../support/random.js';
import { isPreferred } from '../ranking.js';
import type { Forecast, Forecaster } from './forecast.js';
import type { Design, Moves } from './moves.js';

export interface Rated {
  readonly design: Design;
  readonly forecast: Forecast;
}

const FINAL_TEMPERATURE = 0.02;

/** Simulated annealing over designs, judged by their forecasts alone. */
export class Annealer {
  constructor(
    private readonly moves: Moves,
    private readonly forecaster: Forecaster,
    private readonly random: Random,
  ) {}

  rate(design: Design | undefined): Rated | undefined {
    const forecast = design && this.forecaster.forecast(design.dsl);
    return design && forecast && { design, forecast };
  }

  /** The best design met while cooling from `temperature` over `length` moves. */
  anneal(from: Rated, temperature: number, length: number): Rated {
    const cooling = (FINAL_TEMPERATURE / temperature) ** (1 / length);
    let current = from;
    let best = from;
    for (let move = 0, heat = temperature; move < length; move++, heat *= cooling) {
      const next = this.rate(this.moves.propose(current.design, current.forecast));
      if (!next || next.forecast.merit - current.forecast.merit < heat * Math.log(this.random.next())) continue;
      current = next;
      const isBest =
        best.forecast.solved === 0 && next.forecast.solved === 0
          ? next.forecast.merit > best.forecast.merit
          : isPreferred(next.forecast, best.forecast);
      if (isBest) best = next;
    }
    return best;
  }

  /** Drops rules for as long as no instance is lost by it. */
  trim(from: Rated): Rated {
    let current = from;
    for (const rule of from.design.chosen) {
      const next = this.rate(this.moves.without(current.design, rule));
      if (next && next.forecast.solved >= current.forecast.solved && next.forecast.size < current.forecast.size)
        current = next;
    }
    return current === from ? from : this.trim(current);
  }
}
