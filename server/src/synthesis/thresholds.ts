// The thresholds of the scheduler and the searches, each with its reason. None can change a proved answer.
// What a piece of work costs in steps is no threshold, and stands beside the loop that spends them.

/** The numbers of candidate rules at which a pool is treated differently. */
export const POOL = {
  /** The complete search nearly always finishes over so few, so it goes on until it does. */
  small: 400,
  /** So many can be listed whole in milliseconds, and a nogood can afford a check for each. */
  listable: 5000,
  /** Past this, a proof is the exception. */
  medium: 20_000,
  /** Past these it stops growing, to bound memory and the depth of recursion. */
  mostRules: 200_000,
  largestRule: 500,
} as const;

/** `portfolio/scheduler.ts`. */
export const SCHEDULE = {
  /** The smaller the pool, the likelier a proof: its first turn, and then the steps of other searches to its one. */
  proofs: [
    { mostRules: POOL.small, firstSteps: 48_000_000, lead: 0.25 },
    { mostRules: POOL.medium, firstSteps: 12_000_000, lead: 1 },
    { mostRules: Infinity, firstSteps: 1_500_000, lead: 4 },
  ],
  /**
   * Endless rules with macros, and few instances that must all be solved: annealing seldom beats the decision procedure.
   * More examples mean too many values for that, and annealing is then the one that finds a DSL.
   */
  fewWithMacros: { mostInstances: 6, mostExamples: 24, firstSteps: 4_000_000, lead: 0.1 },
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
  /** Over ranges of costs, the question without them is far smaller, so a part of the steps settles it if any do. */
  withoutCosts: 0.2,
  /** Over a listable pool the search by size is the quicker by far. */
  searchListable: 0.9,
  /** A check that never ends would take all of the search's steps, and a short proof may make it needless. */
  decideAtADoubt: 0.05,
  /** Over more rules, the search by size finds small DSLs early, and the decision procedure does the rest. */
  search: 0.25,
  decide: 0.7,
  /**
   * Among many rules, a search by size can hardly show that no DSL solves more. It can only come upon one that does.
   * Among endless rules with macros it seldom comes upon a first DSL, unless that is very small.
   */
  searchAsALongShot: 0.05,
  /** To show that, the decision procedure must try the ways to give up instances, which are soon too many. */
  manyInstances: 10,
  decideForMany: 0.1,
} as const;

/** `exact/`. */
export const EXACT = {
  /** Each pass covers about this many times the DSLs of the one before, so that all earlier ones together cost little. */
  passGrowth: 10,
  /** Past these the numbers of DSLs are astronomical or tell nothing new. */
  counted: { mostRules: 32, mostSize: 512 },
  /** Every instance gets a short check before any gets a long one, since the cheapest failure is as good as any. */
  workBounds: [400, 4000, 40_000],
  /** A full check gets the root of this times the search's steps, so that more steps also afford more endless checks. */
  checkStepsScale: 300,
  mostPlannedSteps: 1e10,
  retryGrowth: 4,
  /** Where an instance has a use for few of the rules, a node looks for more failures than it needs, for a small core. */
  selectiveShare: 0.25,
  spareFailures: 16,
  /** After so many examples in a row that show no rule to be useless, the rest are unlikely to. */
  useful: { mostIdleExamples: 8, mostExamples: 64, workForARule: 100 },
} as const;

/** `exact/nogood-learner.ts` and `exact/samples.ts`. */
export const NOGOODS = {
  /** They pay only by the nodes that they spare, so they get at most this part of the steps. */
  share: 0.3,
  /** Every node reads them all. */
  most: 20_000,
  /** A check that needs more leaves its rule in the consequent, which is only weaker for it. */
  work: 800,
  workForARule: 30,
  /** An overfit this cheap gives a small nogood, so it is worth looking for on other instances. */
  lowCeiling: 3,
  otherInstances: 16,
  /** Fewer examples than this hardly have fewer values, and fail fewer rule sets. */
  leastExamples: 4,
  mostTriesForALength: 16,
} as const;

/** `decide/`. */
export const DECIDING = {
  /** The steps that one set of instances may take before the others get a turn: a part of the budget, within a limit. */
  subset: { firstShare: 1 / 48, mostFirstSteps: 60_000_000, growth: 4 },
  /** For checking a DSL on an instance that it was not made for. */
  boundedCheckSteps: 100_000,
  /** All sets up to this size are tried before a larger one, until so many DSLs have been found that it is no use. */
  small: { size: 3, mostDsls: 60 },
  /** The part of a set's steps that the greedy search, and each shortcut to `none`, may take. */
  shortcutShare: 1 / 4,
  /** The greedy search follows so few branches that it reaches large rules. */
  greedyWidth: 2,
  /** Each round under a limit on size should take about this many times the steps of the one before. */
  roundGrowth: 3,
  /** Below this growth in steps for each further symbol, the search has nearly run out of new behaviours. */
  flatGrowth: 1.5,
  /** The search over chains goes before the procedure proper. Its tables are for few values, and it gives up on more. */
  chains: { share: 0.6, mostSteps: 500_000_000, mostPoints: 5000, mostBytes: 64 * 2 ** 20, mostRejected: 200 },
  /** The search with fixed helpers is for few values, instances and helper rules. Its groups take turns. */
  fixedHelpers: {
    share: 0.6,
    mostSteps: 2_000_000_000,
    firstSteps: 20_000,
    growth: 4,
    mostInstances: 6,
    mostHelperRules: 8,
    mostValues: 1024,
    mostCost: 40,
    mostOpenCalls: 200,
    largestRule: 200,
    /** A right side whose sets have twice the tuples comes as early as one with so many fewer symbols. */
    symbolsForABit: 4,
    mostTuples: 4096,
    /** Rules may overfit each other's groups, so the checker gets several to try. */
    rulesForAGroup: 12,
  },
  /** Drawing large rules pays where macros make the other searches slow, checks are short and instances are few. */
  largeRules: {
    share: 0.2,
    mostSteps: 30_000_000,
    mostInstances: 8,
    largestRule: 30,
    mostRules: 8,
    mostCalls: 12,
    chanceToEnd: 0.1,
    /** Draws without progress before it begins afresh. */
    patience: 30,
    checkSteps: 20_000,
    /** It gives up once so many more checks have run out of steps than have not. */
    mostDoubts: 8,
  },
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
  /** Where no table reaches a solution, covering gets this share of a try. A larger cover only lists the examples. */
  coveringShare: 0.5,
  examplesForASymbol: 6,
  /** Several spellings give the annealing a choice. One counts if a parse of it is invented in so many tries. */
  solutionsKept: 8,
  triesToParse: 12,
} as const;

/** The rest of `search/`. */
export const ANNEALING = {
  /** No move changes the start or leaves a deep optimum, so one round in this many begins afresh. */
  roundsForARestart: 3,
  /** Checks get more steps as the search goes on, so that dear solutions are confirmed in the end. */
  check: { firstSteps: 100_000, shareOfSpent: 1 / 20, mostSteps: 3_000_000 },
  /** Where no known solution wins, a check can only be lucky, so it gets a small part of the steps. */
  shareForALongShot: 1 / 16,
  /** A check meets ties for free, and each one that is kept spares a later check. */
  witnessesKept: 4,
  /** In solved instances. At the start a move that loses one passes now and then, and at the end none does. */
  temperatures: [0.1, 0.2, 0.4],
  finalTemperature: 0.02,
  /** The moves between two checks. They grow for as long as the checks bear the surrogate out. */
  leastMoves: 60,
  mostMoves: 3000,
  /** A solution that loses is a step towards one that wins, and the more so the closer it comes. */
  creditForANearMiss: 0.3,
  /** So that an instance is worth a rule of some 30 symbols. */
  chargeForABit: 0.006,
  /** The search passes over DSLs whose macros unfold to more calls than this: they are slow to check as well. */
  mostCalls: 24,
  /** Membership can be hard. The search passes over a rule set for which it takes more than this. */
  membershipSteps: 200_000,
  /** A move that needs more room than this is a restart in all but name. */
  mostEvictions: 4,
  /** A larger rule is hardly ever of use by chance. Large rules come from known solutions. */
  largestRandomRule: 8,
  /** Over ranges of costs, the part of the moves that only change a cost. They are cheap, and most rules need several. */
  shareOfRepricings: 0.4,
  /** Small steps can hardly cross a gap between ranges, or a wide range. */
  chanceOfAnyCost: 0.2,
  /** Where each rule must be cheaper than the next, none can move alone. */
  chanceToShift: 0.3,
  /** Costs begin here if they may, so that a rule can be made cheaper than the others in one move. */
  firstCost: 3,
} as const;

/** `search/parse-sampler.ts`. Each parse draws its own chances, since no one setting suits every meta-grammar. */
export const SAMPLING = {
  /** From rules as large as the meta-grammar allows to rules of one operator. */
  chancesToCut: [0, 0, 0.15, 0.4, 1],
  chancesToReuse: [0.3, 0.7, 0.95],
  /** Rules that go on to another nonterminal at once make a parse dearer, which helps only now and then. */
  chanceToDefer: 0.15,
  mostDeferrals: 2,
  /** A try that backtracks for long is worse than a new one. */
  fuel: { least: 60, forASymbol: 8 },
} as const;

/** `explain*.ts`. */
export const EXPLAINING = {
  /** Questions get more steps round by round, so that a hard one does not hold up the rest. */
  firstSteps: 200_000,
  growth: 4,
  /** Over a listable pool nearly every question has an answer, so more short tries would be wasted. */
  secondStepsListable: 50_000_000,
  /** Over infinitely many values the reason may never be found, and a proved `none` should not wait for it. */
  mostReasonSteps: 60_000_000,
  mostBaseSteps: 5_000_000,
  /** Checking a DSL on an instance that it was not found for only saves a question. */
  checkSteps: 100_000,
  /** Past so many witnesses a guess only grows, since the sets that some DSL solves may be too many to go through. */
  mostWitnessesForFreshGuesses: 24,
  /** While a guess waits for more steps, all the tries to drop instances together get about this part of its steps. */
  shareBesideAGuess: 1 / 4,
} as const;

const COUNTED = { rules: 'counted', tunes: false, surcharge: 0, scale: 2 } as const;
const INDUCED = { ...COUNTED, rules: 'induced' } as const;

/** `gain/`: solving the instances, and validating the recipes. */
export const GAIN = {
  /** Before the rounds: one short pass and one split, so that a run which is stopped early has more than the base DSL. */
  glance: { steps: 100_000, recipes: [COUNTED] },
  /** For each round, the steps that an instance gets in each pass. Costs are fitted again between passes. */
  rounds: [[400_000], [1_600_000, 6_400_000], [25_000_000, 100_000_000]],
  /** This round ends with passes that cover the examples, for as long as such a part of the instances has no solution. */
  covers: { round: 1, steps: [4_000_000, 4_000_000], leastShare: 0.25 },
  /** A round is validated if it solved this many times as many instances as the last that was. */
  growthForARound: 1.05,
  /** The second is validated all the same if the run has been this cheap, since it has better spellings. */
  stepsForARepeat: 50_000_000,
  /** The simplest stands first, and wins a tie. */
  recipes: [COUNTED, INDUCED, { ...INDUCED, surcharge: 1.5, scale: 3 }, { ...INDUCED, tunes: true, scale: 4 }],
  /** One more, for a meta-grammar that lacks costs or `keep base`, with its rounds of annealing and their steps. */
  covering: { recipe: { ...COUNTED, rules: 'covering' }, rounds: 4, steps: 2_000_000, checkSteps: 200_000 },
  /** A long pass that solves less is the last: of the rest once half are solved, of the solved once three quarters are. */
  leastYield: { ofTheRest: 0.2, ofTheSolved: 0.04 },
  /** The recipe of the DSL in which solutions are sought. */
  guide: INDUCED,
  /** A pass is left out if it could take the solving past this, so that a run ends by itself within its timeout. */
  stepsForSolving: 600_000_000,
  /** Passes of up to this many steps solve every instance again, so that spellings converge. */
  stepsForSpellings: 1_600_000,
  /** Solutions or overfits taken from one check, and kept for one instance. Parsing takes time in proportion. */
  spellings: { found: 6, kept: 12, excess: 1 },
  /** In symbols. A larger expression only lists the examples. */
  largestExpression: 40,
  /** How much a bit of the grammar weighs against a bit of the solutions. */
  thrift: 0.5,
  /** The Dirichlet prior, as uses that a rule is taken to have had: Laplace's rule. */
  priorUses: 1,
  /** A fit starts from the counts of a similar draft, so it is near its end at once. */
  roundsOfEm: 2,
  /** A solution that has no parse counts as this many times its plain description. */
  chargeForNoParse: 3,
  /** Instances are split anew until there are this many episodes or `stepsForSplits` are spent. A check gets `steps`. */
  validation: {
    folds: 5,
    fewestGroups: 4,
    episodes: 300,
    mostSplits: 8,
    stepsForSplits: 100_000_000,
    steps: 1_000_000,
  },
  /** A one-sided test at the 5% level. */
  leastZScore: 1.645,
  /** Enough to keep many threads evenly busy. It is fixed, so that no result depends on their number. */
  jobsInABatch: 20,
} as const;

/** `gain/`: the greedy search for rules. */
export const INDUCTION = {
  passes: 12,
  /** The most promising are tried, and three times as many if none of those helps. */
  proposalsInAPass: 20,
  /** A promise is rough, so a proposal that falls short by this much is still tried. */
  slackInBits: 6,
  /** Less is rounding. */
  leastSavingInBits: 0.1,
  /** What a single instance needs is memorizing. */
  fewestUses: 1.5,
  /** A DSL is for people to read. A language with many operators gets `fewestExtraRules` all the same. */
  mostRules: 39,
  fewestExtraRules: 16,
  /** Random parses by a meta-grammar's rules, in each pass. */
  sampledParses: 100,
} as const;

/** `gain/`: moving costs against overfits. */
export const TUNING = {
  rounds: 24,
  /** How far a cost is expected to be from what the counts say. */
  spreadInBits: 0.25,
  /** No rule becomes free. */
  leastBits: 0.25,
  /** Full Newton steps overshoot, since rules that occur together each take the whole step. */
  damping: 0.7,
  /** At 0 the fit maximizes the log-likelihood, and at 1 the expected number of wins. */
  robustness: 0.25,
} as const;
