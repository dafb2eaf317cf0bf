import { Random } from '../support/random.js';
import { keepTogether } from '../synthesis/deal.js';
import { groupsOf, type Examples } from '../synthesis/related.js';

/**
 * The part, from 1, of each instance in sorted order. Each round gives one instance to every part, so that a family of
 * like names is spread over them. Rounds start at a part that varies, since names often repeat with a period.
 * What is left over goes to the first parts. Related instances are then brought together.
 */
export function dealParts(instances: readonly Examples[], parts: number): number[] {
  const random = new Random(parts);
  let start = 0;
  const dealt = instances.map((_, index) => {
    if (index > 0 && index % parts === 0) start = index + parts <= instances.length ? random.int(parts) : 0;
    return (start + index) % parts;
  });
  return keepTogether(dealt, groupsOf(instances), parts, random).map((part) => part + 1);
}
