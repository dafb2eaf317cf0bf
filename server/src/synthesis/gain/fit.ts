import type { Budget } from '../../support/budget.js';
import type { Dsl } from '../../trees/grammar.js';
import type { JobKind } from '../jobs.js';
import type { Setting } from '../setting.js';
import type { Corpus } from './corpus.js';
import { cover } from './cover.js';
import { FreeRoom } from './free-room.js';
import { countRules, induce } from './induce.js';
import { MetaRoom } from './meta-room.js';
import { Model, type Fit } from './model.js';
import { priced, withoutIdleRules } from './prices.js';
import type { Room } from './room.js';
import { tune } from './tune.js';

/** One way to make a DSL of a corpus. */
export interface Recipe {
  /** Whether to count the first rules, to change them as well, or to take any that solve the most of the corpus. */
  readonly rules: 'counted' | 'induced' | 'covering';
  /** Whether to move costs against the known overfits. */
  readonly tunes: boolean;
  /** Bits added for each operator in a rule. They draw the order of expressions towards that of the base DSL. */
  readonly surcharge: number;
  /** Units of cost to the bit. */
  readonly scale: number;
}

export function roomFor(setting: Setting, budget: Budget): Room {
  return setting.freeForm ? new FreeRoom(setting.language.signature) : new MetaRoom(setting, budget);
}

/** A member of the room for each recipe. The room must not be empty. */
export const FIT: JobKind<{ corpus: Corpus; recipes: readonly Recipe[] }, { dsls: Dsl[] }> = {
  name: 'gain-fit',
  run({ corpus, recipes }, output, { bench, set, budget }) {
    const setting = bench.setting(set);
    const { signature } = setting.language;
    const room = roomFor(setting, budget);
    const model = new Model(signature, corpus, !room.hasCosts, budget);
    const shortest = (fits: readonly Fit[]): Fit | undefined => fits.toSorted((a, b) => a.length - b.length)[0];
    const counted = room.beginnings.flatMap((draft) => countRules(model, draft) ?? []);
    const induced = recipes.some(({ rules }) => rules === 'induced')
      ? counted.map((fit) => induce(model, room, fit))
      : [];
    output.dsls = recipes.map(({ rules, tunes, surcharge, scale }) => {
      const covering = rules === 'covering' && cover(setting, corpus, budget);
      if (covering) return room.present(covering);
      const fit = shortest(rules === 'induced' ? induced : counted);
      if (!fit) return room.present(room.member(room.beginnings[0]));
      const charged = {
        ...fit,
        bits: fit.draft.rules.map(({ rhs }, at) => fit.bits[at] + surcharge * model.operatorsIn(rhs)),
      };
      const bits = tunes && room.hasCosts ? tune(signature, setting.order, corpus, charged, budget) : charged.bits;
      return room.present(withoutIdleRules(model, room, priced(model, room, fit.draft, bits, scale)));
    });
  },
};
