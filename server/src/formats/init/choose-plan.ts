import { InputError } from '../../support/input-error.js';
import { listWith } from '../../support/wording.js';
import { BUILTIN_PLANS, builtinPlan, type Plan } from './plan.js';
import type { DataKind, Survey } from './survey.js';
import { tablePlan } from './table-plan.js';

/** The kind of data that a spec is for, and what it says about it. */
export interface Choice {
  readonly kind: DataKind;
  readonly plan: Plan;
}

/** The plans that read one kind of data. The first is the usual one. */
function plansFor(kind: DataKind, { tables }: Survey): Plan[] {
  if (kind === 'table') {
    // If every table is broken, loading them says why.
    const usual = tables.size > 0 ? tablePlan(tables) : BUILTIN_PLANS.text;
    const others = [BUILTIN_PLANS.text, BUILTIN_PLANS.sygus].filter(
      ({ definition }) => definition !== usual.definition,
    );
    return [usual, ...others.map((plan) => ({ ...plan, by: usual.by }))];
  }
  const plan = BUILTIN_PLANS[kind];
  if (kind === 'ctl') return [plan, builtinPlan('modal', 'Modal', plan.subject, plan.train)];
  if (kind === 'regex') return [plan, builtinPlan('cfg', 'ContextFree', plan.subject, plan.train)];
  return [plan];
}

/** For the commonest kind of data or, given the name of a built-in, the commonest that it reads. Throws `InputError`. */
export function choosePlan(survey: Survey, language: string | undefined): Choice | undefined {
  const kinds = [...survey.kinds].sort(([, a], [, b]) => b.length - a.length).map(([kind]) => kind);
  const offered = new Set<string>();
  for (const kind of kinds) {
    for (const plan of plansFor(kind, survey)) {
      const name = plan.definition.builtin?.name;
      if (language === undefined || language === name) return { kind, plan };
      if (name) offered.add(name);
    }
  }
  if (kinds.length === 0) return undefined;
  const advice =
    offered.size > 0 ? `Choose ${listWith('or', [...offered])}.` : 'Name no language, and init writes one for it.';
  throw new InputError(`No built-in language named ${JSON.stringify(language)} reads this data. ${advice}`);
}
