// The thresholds of the scheduler and the searches, each with its reason. None can change a proved answer.
// What a piece of work costs in steps is no threshold, and stands beside the loop that spends them.

/** The most candidate rules of a pool. */
export const POOL = {
  /** The complete search nearly always finishes over so few, so it goes on until it does. */
  small: 400,
  /** So many can be listed whole, in milliseconds. */
  listable: 5000,
  /** Past this, a proof is the exception. */
  medium: 20_000,
} as const;

/** `portfolio/scheduler.ts`. */
export const SCHEDULE = {
  /** The smaller the pool, the likelier a proof: its first turn, and then the steps of other searches to its one. */
  proofs: [
    { mostRules: POOL.small, firstSteps: 48_000_000, lead: 0.25 },
    { mostRules: POOL.medium, firstSteps: 12_000_000, lead: 1 },
    { mostRules: Infinity, firstSteps: 1_500_000, lead: 4 },
  ],
  /** A proof starts over at each turn. With this growth, all earlier turns together cost a third of the last. */
  proofGrowth: 4,
  /** The least steps of the turn that a proof gets after a stall: about a second. */
  lastProofSteps: 24_000_000,
  /** Other turns start short, for an early result, and stay short enough to build on each other. */
  turn: { firstSteps: 300_000, growth: 1.4, mostSteps: 6_000_000 },
  /** Early turns each build on the last, so one more runs at once only after so many. Later ones can use many cores. */
  turnsToWiden: 12,
  mostTurnsAtOnce: 16,
  /** The steps without solving more that make a stall. A check of a DSL takes steps for each instance. */
  stall: { stepsForAnInstance: 2_000_000, leastSteps: 6_000_000, mostSteps: 90_000_000 },
  /** A DSL that solves no more than the last, or that solves every instance, earns only this part of those steps. */
  shareForPolish: 0.25,
  /** Memory is shared, so one turn's stop may be another's doing. Only so many end the run. */
  mostMemoryStops: 8,
} as const;

/** `prove.ts`: the parts of the steps left that the search by size and the decision procedure get. */
export const PROOF = {
  /** Over a listable pool the search by size is the quicker by far. */
  searchListable: 0.9,
  /** A check that never ends would take all of the search's steps, and a short proof may make it needless. */
  decideAtADoubt: 0.05,
  /** Over more rules, the search by size finds small DSLs early, and the decision procedure does the rest. */
  search: 0.25,
  decide: 0.7,
  /** Among many rules, a search by size can hardly show that no DSL solves more. It can only come upon one that does. */
  searchWithoutBound: 0.05,
  /** To show that, the decision procedure must try the ways to give up instances, which are soon too many. */
  manyInstances: 10,
  decideForMany: 0.1,
} as const;

/** `search/anytime-search.ts` and `search/seeds.ts`. */
export const SEEDING = {
  /** Most instances have a small solution. The others are tried again, until one try would take about a second. */
  firstSteps: 150_000,
  growth: 4,
  mostSteps: 30_000_000,
  /** So that the first seeding can use several threads. */
  firstJobs: 4,
  /** Those tries wait for a DSL, whose rules bring large solutions within reach, and leave most steps to annealing. */
  roundsBefore: 4,
  share: 0.35,
} as const;

/** The rest of `search/`. */
export const ANNEALING = {
  /** No move changes the start or leaves a deep optimum, so one round in this many begins afresh. */
  roundsForARestart: 3,
  /** Checks get more steps as the search goes on, so that dear solutions are confirmed in the end. */
  check: { firstSteps: 100_000, shareOfSpent: 1 / 20, mostSteps: 3_000_000 },
} as const;
