import { groupBy } from '../support/maps.js';
import { Random } from '../support/random.js';

/**
 * The fold, from 0, of each instance, given its group. They are shuffled, since sorted names often repeat in a pattern
 * that folds would follow. Each `shuffle` gives another deal.
 */
export function dealGroups(groups: readonly number[], folds: number, shuffle = 0): number[] {
  const random = new Random(groups.length + Math.imul(shuffle, 0x632be5ab));
  const deck = groups.map((_, index) => index % folds);
  const dealt = deck.map((_, index) => {
    const other = index + random.int(deck.length - index);
    [deck[index], deck[other]] = [deck[other], deck[index]];
    return deck[index];
  });
  return keepTogether(dealt, groups, folds, random);
}

/**
 * Mends an even deal into `hands`, from 0, so that each group is in one hand. Instances that are alone move only to
 * even it out again. No hand is left empty: with fewer groups than hands the deal stays as it is, and scores tell of
 * the overlap.
 */
export function keepTogether(
  dealt: readonly number[],
  groups: readonly number[],
  hands: number,
  random: Random,
): number[] {
  const members = [...groupBy(groups.keys(), (index) => groups[index]).values()];
  const mended = [...dealt];
  if (members.length === groups.length || members.length < hands) return mended;
  const alone = Array.from({ length: hands }, (): number[] => []);
  for (const [only, second] of members) if (second === undefined) alone[dealt[only]].push(only);
  const sizes = alone.map(({ length }) => length);
  const smallest = (): number => sizes.reduce((best, size, hand) => (size < sizes[best] ? hand : best), 0);
  const give = (group: readonly number[], hand: number): void => {
    for (const index of group) mended[index] = hand;
    sizes[hand] += group.length;
  };
  const several = members.filter(({ length }) => length > 1).map((group) => ({ group, lot: random.next() }));
  several.sort((a, b) => b.group.length - a.group.length || a.lot - b.lot);
  for (const { group } of several) give(group, smallest());
  alone.forEach((movable, hand) => {
    for (; movable.length > 0 && sizes[hand] > sizes[smallest()] + 1; sizes[hand]--) give([movable.pop()!], smallest());
  });
  return mended;
}
