import { unlessLimited, type Budget } from '../support/budget.js';
import { listWith } from '../support/wording.js';
import type { Dsl } from '../trees/grammar.js';
import { isEmpty, whyBaseIsOutOfReach } from '../trees/meta-analysis.js';
import { Conflict } from './explain-conflict.js';
import { findReason, type Reason } from './explain-reason.js';
import type { Explanation } from './result.js';
import { hasAtMostRules, type Setting } from './setting.js';
import { EXPLAINING, POOL } from './thresholds.js';

const MAYBE_NOT_MINIMAL =
  'A limit came before each of these instances was shown to be needed, so the conflict may not be minimal.';
const UNDETERMINED: Reason = { reason: 'undetermined', text: 'A limit came before the reason was found.' };

/**
 * Says why no DSL will do, which must have been proved. The conflict is in the order of the instances.
 * Its questions get more steps round by round, so that a hard one does not hold up the rest. It never throws a limit.
 */
export function explainNone(setting: Setting, budget: Budget): { conflict: string[]; explanation: Explanation } {
  const why = isEmpty(setting.space) ? '' : whyBaseIsOutOfReach(setting.space);
  if (why !== null) {
    const text = `The meta-grammar has no DSL ${why ? `that keeps the base: ${why}` : 'at all'}.`;
    return { conflict: [], explanation: { reason: 'empty-meta-grammar', text, minimal: true } };
  }
  // Under `require most` each instance is a conflict by itself.
  const conflict = new Conflict(setting, setting.require === 'all' ? setting.instances : setting.instances.slice(0, 1));
  let known: { reason: Reason | 'never'; size: number; nearMiss: Dsl | undefined } | undefined;
  const current = (): Reason | 'never' | undefined =>
    known?.size === conflict.instances.length ? known.reason : undefined;
  const more = (steps: number): number =>
    Math.max(steps * EXPLAINING.growth, hasAtMostRules(setting, POOL.listable) ? EXPLAINING.secondStepsListable : 0);
  unlessLimited(() => {
    for (
      let steps: number = EXPLAINING.firstSteps;
      !conflict.isSettled || (!current() && steps <= EXPLAINING.mostReasonSteps);
      steps = more(steps)
    ) {
      conflict.shrink(steps, budget);
      const { instances } = conflict;
      const nearMiss = conflict.dslWithout(instances[instances.length - 1]);
      if (current() && known?.nearMiss === nearMiss) continue;
      const reason = findReason({ ...setting, instances }, nearMiss, steps, budget);
      if (reason) known = { reason, size: instances.length, nearMiss };
    }
  });

  const names = conflict.instances.map(({ name }) => name);
  const found = current();
  const { reason, text } = typeof found === 'object' ? found : UNDETERMINED;
  const sentences = [
    headline(setting, names, conflict.isMinimal),
    text,
    ...(conflict.isMinimal ? [] : [MAYBE_NOT_MINIMAL]),
  ];
  return { conflict: names, explanation: { reason, text: sentences.join(' '), minimal: conflict.isMinimal } };
}

function headline({ require, instances }: Setting, names: readonly string[], minimal: boolean): string {
  if (require === 'most' && instances.length > 1) {
    return `No DSL of the meta-grammar solves even one instance. Take ${names[0]}.`;
  }
  if (names.length === 1) return `No DSL of the meta-grammar solves ${names[0]}.`;
  const together = `No DSL of the meta-grammar solves ${listWith('and', names)} together`;
  return minimal ? `${together}, though there is one once any of them is dropped.` : `${together}.`;
}
