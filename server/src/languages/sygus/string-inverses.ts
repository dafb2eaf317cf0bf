import { entryOf } from '../../support/maps.js';
import { ANYTHING, anything, type Choice, type Demand, type Inverses, type Route } from '../inverses.js';
import { NO_VALUE, type Value } from '../language.js';
import { UNDEFINED, type Store } from './store.js';
import { EMPTY } from './string-pool.js';

type Relation = 'equal' | 'prefix' | 'suffix';

/** On each example, the result must be the string of `whole`, or a prefix or a suffix of it. */
interface StringDemand extends Demand {
  readonly relation: Relation;
  readonly whole: Value;
}

/** The routes of `concat` and `substr`. Any other operator is tried on all arguments, of which `arityOf` has the number. */
export function stringInverses(store: Store, target: Value, arityOf: (symbol: string) => number): Inverses {
  const { strings, examples } = store;
  const table = store.table('string');
  const integers = store.table('int');
  const everywhere = (holds: (example: number) => boolean): boolean => {
    for (let example = 0; example < examples; example++) if (!holds(example)) return false;
    return true;
  };

  const known = new Map<string, StringDemand>();
  const demandFor = (relation: Relation, whole: Value): StringDemand =>
    entryOf(known, relation + whole, () => {
      const isPart = (value: Value, example: number): boolean => {
        const [text, part] = [store.stringCell(whole, example), store.stringCell(value, example)];
        if (part === UNDEFINED) return false;
        return strings.occursAt(text, part, relation === 'prefix' ? 0 : strings.length(text) - strings.length(part));
      };
      const meets = (value: Value): boolean =>
        relation === 'equal' ? value === whole : everywhere((example) => isPart(value, example));
      const capacity = relation === 'equal' ? 1 : Infinity;
      return { relation, whole, capacity, admit: (value) => (meets(value) ? value : NO_VALUE) };
    });

  const from = (side: 0 | 1): Choice[] => [
    { position: side, needs: ({ whole }: StringDemand) => demandFor(side ? 'suffix' : 'prefix', whole) },
    {
      position: 1 - side,
      needs({ relation, whole }: StringDemand, args: readonly Value[]) {
        for (let example = 0; example < examples; example++) {
          const text = store.stringCell(whole, example);
          const taken = strings.length(store.stringCell(args[side], example));
          table.scratch[example] = strings.slice(text, side ? 0 : taken, strings.length(text) - taken);
        }
        return demandFor(relation, table.intern());
      },
    },
  ];
  const concat: Record<Relation, Route[]> = {
    equal: [{ choices: from(0), mirror: from(1) }],
    prefix: [{ choices: from(0) }],
    suffix: [{ choices: from(1) }],
  };

  /** Goes on only if the wanted string lies in the subject: anywhere, or once the start is chosen, there. */
  const ifItLies = (position: 1 | 2): Choice => ({
    position,
    needs({ whole }: StringDemand, [subject, start]: readonly Value[]) {
      const lies = everywhere((example) => {
        const [text, part] = [store.stringCell(subject, example), store.stringCell(whole, example)];
        if (text === UNDEFINED) return false;
        if (position === 1 || part === EMPTY) return strings.indexOf(text, part, 0) >= 0;
        return strings.occursAt(text, part, integers.words[start * examples + example]);
      });
      return lies ? ANYTHING : undefined;
    },
  });
  const substr = [{ choices: [anything(0), ifItLies(1), ifItLies(2)] }];

  return {
    right: demandFor('equal', target),
    narrows: (symbol) => symbol === 'concat',
    routes(symbol, demand) {
      const relation = demand === ANYTHING ? undefined : (demand as StringDemand).relation;
      if (symbol === 'concat' && relation) return concat[relation];
      if (symbol === 'substr' && relation === 'equal') return substr;
      return [{ choices: Array.from({ length: arityOf(symbol) }, (_, position) => anything(position)) }];
    },
  };
}
