import { createLanguage } from '../languages/create-language.js';
import type { LoadedMeta } from '../spec/loaded-spec.js';
import { countRules } from '../trees/enumerate-rules.js';
import type { Dsl } from '../trees/grammar.js';
import { isFiniteSpace, macroNesting, smallestMember } from '../trees/meta-analysis.js';
import { compileMeta } from '../trees/rule-space.js';

/** `too-large` means that the answer would take more than a bounded amount of work. */
export interface MetaAnalysis {
  /** It has no DSL at all. */
  readonly empty: boolean;
  /** It has finitely many DSLs. */
  readonly finite: boolean;
  /** A rule counts once for each cost that it may have. */
  readonly candidateRules: bigint | 'infinite' | 'too-large';
  /** The most macro calls on one path of a right side, or the cycle by which a call comes to stand inside itself. */
  readonly macroNesting:
    | { readonly bounded: true; readonly depth: number }
    | { readonly bounded: false; readonly macro: string; readonly cycle: readonly string[] };
  /** Absent if it is empty. */
  readonly smallestMember?: Dsl | 'too-large';
}

export function analyzeMeta({ meta, language }: LoadedMeta): MetaAnalysis {
  const space = compileMeta(meta, createLanguage(language).signature);
  const smallest = smallestMember(space);
  return {
    empty: smallest === undefined,
    finite: isFiniteSpace(space),
    candidateRules: countRules(space),
    macroNesting: macroNesting(space),
    smallestMember: smallest,
  };
}
