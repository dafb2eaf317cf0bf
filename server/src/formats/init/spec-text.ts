import { BUILTINS } from '../../languages/builtins.js';
import type { Instance } from '../../languages/language.js';
import { plural } from '../../support/plural.js';
import { groupsOf } from '../../synthesis/related.js';
import type { Sort } from '../../trees/grammar.js';
import type { SplitSizes } from '../split-examples.js';
import { writeBlock } from '../write-spec.js';
import { languageText } from './language-text.js';
import type { Plan } from './plan.js';

/** The `from` lines of one `instances` block. */
export interface Sources {
  readonly patterns: readonly string[];
  /** Which half of the patterns' instances it takes, if not all. */
  readonly half?: number;
  readonly instances: readonly Instance[];
}

const MOST_TESTED = 100;
const FEWEST_RULES = 3;
const MOST_RULES = 10;
/** With fewer unrelated instances, cross-validation could not tell a gain from luck. */
const FEWEST_FOR_GAIN = 6;

/** The `train` and `test` of the `from` lines. */
export interface Sizes extends SplitSizes {
  readonly train: number;
}

export function sizesFor(plan: Plan, instances: readonly Instance[], asked: number | undefined): Sizes {
  const sizes = instances.map(({ train, test }) => train.length + test.length).sort((a, b) => a - b);
  // At most half of a typical instance trains, so that there is something to test.
  const train = asked ?? Math.max(1, Math.min(plan.train, Math.floor(sizes[sizes.length >> 1] / 2)));
  return sizes.at(-1)! - train > MOST_TESTED ? { train, test: MOST_TESTED } : { train };
}

export function specText(plan: Plan, { train, test }: Sizes, seen: Sources, holdout?: Sources): string {
  const instances = [...seen.instances, ...(holdout?.instances ?? [])];
  const isTested = (instance: Instance): boolean => instance.test.length > 0;
  const unrelated = new Set(groupsOf(seen.instances.filter(isTested))).size;
  const seeksGain = unrelated >= (plan.needsBase ? 1 : FEWEST_FOR_GAIN);
  const instancesBlock = (name: string, { patterns, half }: Sources): string => {
    const options = [
      plan.by !== undefined && `by ${JSON.stringify(plan.by)}`,
      `train ${train}`,
      test && `test ${test}`,
      half && `part ${half} of 2`,
    ]
      .filter(Boolean)
      .join(' ');
    const lines = patterns.map((pattern) => `from ${JSON.stringify(pattern)} ${options};`);
    return writeBlock(`instances ${name} for ${plan.definition.name}`, lines);
  };
  const examples = plural(train, 'example');
  const tested = test ? `up to ${test} more` : 'the others';
  return [
    `// Finds a DSL under which a learner gets tasks like these right from ${examples}.`,
    `// The data is ${plan.subject}, in ${plural(instances.length, 'instance')}.\n`,
    languageText(plan, seen.instances, holdout !== undefined && !seeksGain),
    `// In each instance the learner sees ${examples}, and is tested on ${tested}.`,
    instancesBlock('Seen', seen),
    ...(holdout
      ? [
          '// The search never sees these. They show whether the DSL helps on new tasks.',
          instancesBlock('Unseen', holdout),
        ]
      : []),
    ...(seeksGain
      ? []
      : [
          '// The DSLs to choose from. Few and small rules leave less room to memorize the instances.',
          metaBlock(plan, instances, seen.instances.length),
        ]),
    taskBlock(holdout !== undefined, instances.some(isTested), seeksGain),
  ].join('\n');
}

function metaBlock(plan: Plan, instances: readonly Instance[], seenCount: number): string {
  const [start, helper] = sortsOf(plan, instances);
  const rules = Math.max(FEWEST_RULES, Math.min(MOST_RULES, Math.floor(seenCount / 2)));
  return writeBlock(`meta Space for ${plan.definition.name}`, [
    `nonterminal S: ${start};`,
    ...(helper ? [`nonterminal N: ${helper};`] : []),
    `rules S 1..${rules} from @any size ${plan.ruleSize};`,
    ...(helper ? [`rules N 0..${Math.ceil(rules / 2)} from @any size ${plan.ruleSize};`] : []),
  ]);
}

/** The sort of the expressions, and for string programs that of their positions. */
function sortsOf({ definition, sort }: Plan, instances: readonly Instance[]): [Sort, Sort?] {
  if (sort) return [sort];
  const builtin = BUILTINS.get(definition.builtin!.name)!;
  const { signature } = builtin.create(builtin.configure([], instances));
  const hasPositions = signature.sort === 'string' && signature.operators.some((operator) => operator.sort === 'int');
  return hasPositions ? [signature.sort, 'int'] : [signature.sort];
}

function taskBlock(hasHoldout: boolean, hasTests: boolean, seeksGain: boolean): string {
  return writeBlock('synthesize Main', [
    'instances Seen;',
    ...(hasHoldout ? ['holdout Unseen;'] : []),
    ...(seeksGain ? [] : ['meta Space;']),
    hasTests
      ? 'goal strict;   // every cheapest expression that fits must pass the test'
      : 'goal adequate; // no instance has examples to spare for a test',
    seeksGain
      ? 'order size;    // the learner prefers expressions whose rules cost less in all'
      : 'order size;    // the learner prefers fewer rule applications',
    seeksGain
      ? 'require gain;  // do as well as possible on new instances'
      : 'require most;  // solve as many instances as possible',
    'timeout 60;',
  ]);
}
