import { Random } from '../support/random.js';

/**
 * The part, from 1, of each instance in sorted order. Each round gives one instance to every part, so that a family of
 * like names is spread over them. Rounds start at a part that varies, since names often repeat with a period.
 * What is left over goes to the first parts.
 */
export function dealParts(instances: number, parts: number): number[] {
  const random = new Random(parts);
  let start = 0;
  return Array.from({ length: instances }, (_, index) => {
    if (index > 0 && index % parts === 0) start = index + parts <= instances ? random.int(parts) : 0;
    return ((start + index) % parts) + 1;
  });
}
