import type { Disabled } from '../../server/src/support/optimizations.js';
import type { Setting } from '../../server/src/synthesis/setting.js';
import { compileMeta } from '../../server/src/trees/rule-space.js';
import type { PlainSynthesis } from './brute-force.js';
import { toLanguage } from './plain-language.js';

export function toSetting(
  { plain, meta, instances, goal, order, require }: PlainSynthesis,
  disabled: Disabled = [],
): Setting {
  return {
    language: toLanguage(plain),
    space: compileMeta(meta, plain.signature),
    instances,
    goal,
    order,
    require,
    disabled,
  };
}
