import fc from 'fast-check';
import { termSize } from '../../server/src/trees/term.js';
import { randomMeta, type GrammarOptions } from '../support/random-grammars.js';
import { randomLanguage } from '../support/random-languages.js';
import { Random } from '../support/random.js';

/** A random meta-grammar, some of whose lines have a `size`, and the source of further choices. */
export function metas(options: GrammarOptions = {}) {
  return fc.noShrink(fc.noBias(fc.nat())).map((seed) => {
    const random = new Random(seed);
    const { signature } = randomLanguage(random);
    const meta = randomMeta(random, signature, options);
    // Each line keeps a rule, so that the first can always supply the start's.
    const lines = meta.lines.map((line) =>
      random.chance(0.3) ? { ...line, size: Math.max(random.int(1, 4), termSize(line.from[0])) } : line,
    );
    return Object.defineProperty({ signature, meta: { ...meta, lines }, random }, fc.toStringMethod, {
      value: () => `seed ${seed}`,
    });
  });
}
