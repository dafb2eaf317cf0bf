import { expect, test } from 'vitest';
import { shareOfProofs } from '../../server/src/synthesis/portfolio/scheduler.js';
import { counter, settingOf } from './decide/settings.js';

test.each([
  [24, true],
  [25, false],
])('over endless rules with macros and %i examples, that proofs get most steps is %s', async (count, isMost) => {
  const examples = Array.from({ length: count }, (_, input) => `${input} => 1;`).join(' ');
  const meta = 'nonterminal S: int; nonterminal M(int): int; rules S 1..2 from @any; rules M 0..2 from @any;';
  const setting = await settingOf(counter(7), `instance one { train { ${examples} } }`, meta);
  expect(shareOfProofs(setting).lead < 1).toBe(isMost);
});
