import { BUILTINS } from '../../languages/builtins.js';
import type { Instance } from '../../languages/language.js';
import { InputError } from '../../support/input-error.js';
import { plural } from '../../support/plural.js';
import type { Sort } from '../../trees/grammar.js';
import type { FileSource } from '../file-source.js';
import { loadInstances, type LoadedInstances } from '../load-instances.js';
import { writeBlock } from '../write-spec.js';
import { patternsFor } from './patterns.js';
import { BUILTIN_PLANS, type Plan } from './plan.js';
import { surveyFolder, type DataKind, type Survey } from './survey.js';
import { tablePlan } from './table-language.js';

const FEWEST_FOR_HOLDOUT = 4;
const MOST_TESTED = 100;
const MOST_RULES = 10;

/** Writes a spec for the data in a folder. Its paths are relative to `specFolder`, or else absolute. Throws `InputError`. */
export function initSpec(folder: string, specFolder: string | undefined, files: FileSource): { text: string; notes: string[] } {
  const survey = surveyFolder(folder, files);
  const [chosen, ...others] = [...survey.kinds].sort(([, a], [, b]) => b.length - a.length);
  if (!chosen) {
    throw new InputError(`There is no data in ${folder} that dslsmith reads. It reads .trace, .sp, .fol and .sl files, `
      + 'files of words under ++ and --, and CSV, TSV and JSON tables.');
  }
  const [kind, paths] = chosen;
  const plan = planFor(kind, survey);
  const patterns = patternsFor(paths, folder, specFolder);
  const load = (list: readonly string[]): LoadedInstances[] => list.map((pattern) => {
    const loaded = loadInstances({ pattern, by: plan.by }, specFolder ?? folder, plan.definition, files);
    if (loaded.errors.length > 0) throw new InputError(loaded.errors[0].message, loaded.errors[0].place);
    return loaded;
  });
  const [seen, held] = [load(patterns.seen), load(patterns.holdout)];
  const instances = [...seen, ...held].flatMap((loaded) => loaded.instances);
  const halved = held.length === 0 && instances.length >= FEWEST_FOR_HOLDOUT;
  const seenCount = halved ? Math.ceil(instances.length / 2) : seen.flatMap((loaded) => loaded.instances).length;
  const hasHoldout = seenCount < instances.length;
  const split = chooseSplit(plan, instances);

  const block = (name: string, list: readonly string[], part: string): string => writeBlock(
    `instances ${name} for ${plan.name}`, list.map((pattern) => `from ${JSON.stringify(pattern)}${split.options}${part};`));
  const text = [
    `// Finds a DSL under which a learner gets tasks like these right from ${plural(split.train, 'example')}.\n`
      + `// The data is ${plan.subject}, in ${plural(instances.length, 'instance')}.\n`,
    plan.text,
    `// ${split.comment}\n${block('Seen', patterns.seen, halved ? ' part 1 of 2' : '')}`,
    ...(hasHoldout ? ['// The search never sees these. They show whether the DSL helps on new tasks.\n'
      + block('Unseen', halved ? patterns.seen : patterns.holdout, halved ? ' part 2 of 2' : '')] : []),
    metaBlock(plan, instances, seenCount),
    taskBlock(hasHoldout, split.tested),
  ].join('\n');
  const notes = [
    `Found ${plural(instances.length, 'instance')} of ${plan.subject}${hasHoldout ? `, and held out ${instances.length - seenCount}` : ''}.`,
    ...(hasHoldout ? [] : [`There are too few instances for a holdout, so nothing will show whether the DSL helps on new tasks.`
      + (kind === 'table' && plan.by === undefined ? ' If a column names the task of each row, add by "column" to the from line.' : '')]),
    ...others.map(([, left]) => `Left out ${plural(left.length, 'file')} of another kind, such as ${left[0]}.`),
  ];
  return { text, notes };
}

function planFor(kind: DataKind, { tables }: Survey): Plan {
  if (kind !== 'table') return BUILTIN_PLANS[kind];
  // If every table is broken, loading them says why.
  return tables.size > 0 ? tablePlan(tables) : BUILTIN_PLANS.sygus;
}

/** At most half of a typical instance trains, so that there is something to test. */
function chooseSplit(plan: Plan, instances: readonly Instance[]): { train: number; tested: boolean; options: string; comment: string } {
  const counts = instances.map(({ train, test }) => train.length + test.length).sort((a, b) => a - b);
  const train = Math.max(1, Math.min(plan.train, Math.floor(counts[counts.length >> 1] / 2)));
  const capped = counts.at(-1)! > train + MOST_TESTED;
  return {
    train,
    tested: counts.at(-1)! > train,
    options: `${plan.by === undefined ? '' : ` by ${JSON.stringify(plan.by)}`} train ${train}${capped ? ` test ${MOST_TESTED}` : ''}`,
    comment: `In each instance the learner sees ${plural(train, 'example')}, and is tested on `
      + `${capped ? `up to ${MOST_TESTED} more` : 'the others'}.`,
  };
}

function metaBlock(plan: Plan, instances: readonly Instance[], seenCount: number): string {
  const [start, helper] = sortsOf(plan, instances);
  const rules = Math.max(3, Math.min(MOST_RULES, Math.floor(seenCount / 2)));
  const lines = [
    `nonterminal S: ${start};`,
    ...(helper ? [`nonterminal N: ${helper};`] : []),
    `rules S 1..${rules} from @any size ${plan.ruleSize};`,
    ...(helper ? [`rules N 0..${Math.ceil(rules / 2)} from @any size ${plan.ruleSize};`] : []),
  ];
  return `// The DSLs to choose from. Few and small rules leave less room to memorize the instances.\n${
    writeBlock(`meta Space for ${plan.name}`, lines)}`;
}

/** The sort of the expressions, and for string programs that of their positions. */
function sortsOf({ definition, sort }: Plan, instances: readonly Instance[]): [Sort, Sort?] {
  if (sort) return [sort];
  const builtin = BUILTINS.get(definition.builtin!.name)!;
  const { signature } = builtin.create(builtin.configure([], instances));
  const hasPositions = signature.sort === 'string' && signature.operators.some((operator) => operator.sort === 'int');
  return hasPositions ? [signature.sort, 'int'] : [signature.sort];
}

function taskBlock(hasHoldout: boolean, tested: boolean): string {
  return writeBlock('synthesize Main', [
    'instances Seen;',
    ...(hasHoldout ? ['holdout Unseen;'] : []),
    'meta Space;',
    tested ? 'goal strict;   // every cheapest expression that fits must pass the test'
      : 'goal adequate; // no instance has examples to spare for a test',
    'order size;    // the learner prefers fewer rule applications',
    'require most;  // solve as many instances as possible',
    'timeout 60;',
  ]);
}
