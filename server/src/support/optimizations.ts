/** Speed-ups that never change an exact answer. Each can be switched off, so that tests can compare both ways. */
export const OPTIMIZATIONS = [
  'commutativity',
  'probeLastRow',
  'workBackwards',
  'topDown',
  'algebraicLaws',
  'nogoods',
  'fromOutputs',
  'trainingFirst',
  'unfoldMacros',
  'sharedValues',
  'mergeRules',
  'adequacyFirst',
  'usefulRules',
  'disjointCores',
  'samples',
  'chains',
  'fixedHelpers',
  'flatUnion',
  'clashes',
] as const;

export type Optimization = (typeof OPTIMIZATIONS)[number];

/** The optimizations that are switched off. */
export type Disabled = readonly Optimization[];
