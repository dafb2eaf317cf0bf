import { createLanguage } from '../languages/create-language.js';
import type { Instance, Language } from '../languages/language.js';
import { entryOf } from '../support/maps.js';
import type { RuleSpace } from '../trees/meta-grammar.js';
import { compileMeta } from '../trees/rule-space.js';
import type { CheckedTask } from './checkers.js';
import { dealGroups } from './deal.js';
import type { Problem } from './problem.js';
import { groupsOf } from './related.js';
import type { Setting } from './setting.js';

/** Names some of a problem's instances. The folds of a cross-validation are those of `Workbench.foldsOf`. */
export type InstanceSet =
  | { readonly kind: 'all' | 'holdout' }
  | { readonly kind: 'inside' | 'outside'; readonly fold: number; readonly folds: number };

export const ALL: InstanceSet = { kind: 'all' };

/** The runnable parts of a problem, made once in each thread that works on it. */
export class Workbench {
  readonly language: Language;
  private compiled?: RuleSpace;
  private grouped?: readonly number[];
  private readonly settingsBySet = new Map<string, Setting>();

  constructor(readonly problem: Problem) {
    this.language = createLanguage(problem.language);
  }

  /** `undefined` for a check that names no meta-grammar. */
  get space(): RuleSpace | undefined {
    return (this.compiled ??= this.problem.meta && compileMeta(this.problem.meta, this.language.signature));
  }

  /** The group of related instances that each of the task's instances is in. */
  get groups(): readonly number[] {
    return (this.grouped ??= groupsOf(this.problem.instances));
  }

  /** The fold of each of the task's instances. */
  foldsOf(folds: number): number[] {
    return dealGroups(this.groups, folds, this.problem.kind === 'synthesize' ? this.problem.shuffle : 0);
  }

  instances(set: InstanceSet): readonly Instance[] {
    const { instances, holdout = [] } = this.problem;
    if (!('fold' in set)) return set.kind === 'all' ? instances : holdout;
    const foldOf = this.foldsOf(set.folds);
    return instances.filter((_, index) => (foldOf[index] === set.fold) === (set.kind === 'inside'));
  }

  task(set: InstanceSet): CheckedTask {
    const { goal, order, disabled = [] } = this.problem;
    return { language: this.language, instances: this.instances(set), goal, order, disabled };
  }

  setting(set: InstanceSet): Setting {
    const { problem } = this;
    if (problem.kind !== 'synthesize') throw new Error('only a synthesize task has a setting');
    return entryOf(this.settingsBySet, JSON.stringify(set), () => ({
      ...this.task(set),
      space: this.space as RuleSpace,
      require: problem.require,
      freeForm: problem.freeForm,
    }));
  }
}
