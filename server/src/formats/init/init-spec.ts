import type { Instance } from '../../languages/language.js';
import { InputError } from '../../support/input-error.js';
import { plural } from '../../support/plural.js';
import type { FileSource } from '../file-source.js';
import { loadInstances } from '../load-instances.js';
import { patternsFor } from './patterns.js';
import { BUILTIN_PLANS, type Plan } from './plan.js';
import { specText, type Sources } from './spec-text.js';
import { surveyFolder, type DataKind, type Survey } from './survey.js';
import { tablePlan } from './table-plan.js';

const FEWEST_FOR_HOLDOUT = 4;

/**
 * Writes a spec for the commonest kind of data in a folder. Its paths are relative to `specFolder`, or else absolute.
 * Throws `InputError`, also for a broken data file, since the spec would not run.
 */
export function initSpec(
  folder: string,
  specFolder: string | undefined,
  files: FileSource,
): { text: string; notes: string[] } {
  const survey = surveyFolder(folder, files);
  const [chosen, ...others] = [...survey.kinds].sort(([, a], [, b]) => b.length - a.length);
  if (!chosen) {
    throw new InputError(
      `There is no data in ${folder} that dslsmith reads. It reads .trace, .sp, .fol and .sl ` +
        'files, files of words under ++ and --, and CSV, TSV and JSON tables.',
    );
  }
  const [kind, paths] = chosen;
  const plan = planFor(kind, survey);
  const patterns = patternsFor(paths, folder, specFolder);
  const load = (pattern: string): Instance[] => {
    const { instances, errors } = loadInstances({ pattern, by: plan.by }, specFolder ?? folder, plan.definition, files);
    if (errors.length > 0) throw new InputError(errors[0].message, errors[0].place);
    return instances;
  };
  const [given, held] = [patterns.seen.flatMap(load), patterns.holdout.flatMap(load)];
  const [seen, holdout] =
    held.length === 0
      ? halve(patterns.seen, given.length)
      : [
          { patterns: patterns.seen, count: given.length },
          { patterns: patterns.holdout, count: held.length },
        ];

  const found = `Found ${plural(given.length + held.length, 'instance')} of ${plan.subject}`;
  const notes = holdout
    ? [`${found}, and held out ${holdout.count}.`]
    : [`${found}. That is too few for a holdout, so nothing will show whether the DSL helps on new tasks.`];
  if (plan.by !== undefined) {
    notes.push(`The column ${JSON.stringify(plan.by)} was taken to name the instance of each row.`);
  } else if (!holdout && kind === 'table') {
    notes.push('If a column names the task of each row, add by "column" to the from line.');
  }
  for (const [, left] of others) {
    notes.push(`Left out ${plural(left.length, 'file')} of another kind, such as ${left[0]}.`);
  }
  return { text: specText(plan, [...given, ...held], seen, holdout), notes };
}

function planFor(kind: DataKind, { tables }: Survey): Plan {
  if (kind !== 'table') return BUILTIN_PLANS[kind];
  // If every table is broken, loading them says why.
  return tables.size > 0 ? tablePlan(tables) : BUILTIN_PLANS.sygus;
}

function halve(patterns: readonly string[], count: number): [seen: Sources, holdout?: Sources] {
  if (count < FEWEST_FOR_HOLDOUT) return [{ patterns, count }];
  return [
    { patterns, half: 1, count: Math.ceil(count / 2) },
    { patterns, half: 2, count: Math.floor(count / 2) },
  ];
}
