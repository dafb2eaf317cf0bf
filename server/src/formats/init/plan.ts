import type { BuiltinName, LanguageDefinition } from '../../languages/language.js';
import type { Sort } from '../../trees/grammar.js';
import { builtinDefinition } from './survey.js';

/** What a spec says about one kind of data. */
export interface Plan {
  /** What the data is, for the first comment: "traces". */
  readonly subject: string;
  /** Enough of the language to read the data. */
  readonly definition: LanguageDefinition;
  /** The `language` block, unless it is a built-in. */
  readonly text?: string;
  readonly by?: string;
  /** A guess that the user should know of. */
  readonly note?: string;
  /** How many examples train, if the instances have enough. */
  readonly train: number;
  /** The most symbols in a rule. */
  readonly ruleSize: number;
  /** Of the expressions, unless a built-in decides it from the instances. */
  readonly sort?: Sort;
  /** Its DSL is for filling in new tables, so it must keep the base however few the instances are. */
  readonly needsBase?: boolean;
}

export function builtinPlan(builtin: BuiltinName, name: string, subject: string, train: number): Plan {
  return { subject, definition: { ...builtinDefinition(builtin), name }, train, ruleSize: 8 };
}

export const BUILTIN_PLANS = {
  ltl: builtinPlan('ltl', 'Temporal', 'labelled traces', 6),
  ctl: builtinPlan('ctl', 'Branching', 'labelled Kripke structures', 6),
  fo: builtinPlan('fo', 'FirstOrder', 'labelled first-order structures', 4),
  regex: builtinPlan('regex', 'Regular', 'labelled words', 6),
  sygus: builtinPlan('sygus', 'Programs', 'input-output examples', 2),
  text: { ...builtinPlan('text', 'Text', 'tables of text', 2), needsBase: true },
} as const;
