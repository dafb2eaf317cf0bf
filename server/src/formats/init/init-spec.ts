import { basename, relative } from 'node:path';
import { InputError } from '../../support/input-error.js';
import { plural } from '../../support/plural.js';
import type { FileSource } from '../file-source.js';
import { loadInstances, type LoadedInstances } from '../load-instances.js';
import { dealParts } from '../parts.js';
import { patternsFor } from './patterns.js';
import { BUILTIN_PLANS, type Plan } from './plan.js';
import { specText, type Sources } from './spec-text.js';
import { surveyData, type DataKind, type Survey } from './survey.js';
import { tablePlan } from './table-plan.js';

const FEWEST_FOR_HOLDOUT = 4;
const MOST_FILES_NAMED = 10;

/**
 * Writes a spec for one file, or for the commonest kind of data in a folder. Its paths are relative to `specFolder`, or
 * else absolute. Throws `InputError`, also for broken data files, since the spec would not run.
 */
export function initSpec(
  path: string,
  specFolder: string | undefined,
  files: FileSource,
): { text: string; notes: string[] } {
  const survey = surveyData(path, files);
  const [chosen, ...others] = [...survey.kinds].sort(([, a], [, b]) => b.length - a.length);
  if (!chosen) {
    throw new InputError(
      `There is no data in ${path} that dslsmith reads. It reads .trace, .sp, .fol and .sl ` +
        'files, files of words under ++ and --, and CSV, TSV and JSON tables.',
    );
  }
  const [kind, paths] = chosen;
  const plan = planFor(kind, survey);
  const patterns = patternsFor(paths, path, specFolder);
  const [given, held] = [patterns.seen, patterns.holdout].map((group) =>
    group.map((pattern) => loadInstances({ pattern, by: plan.by }, specFolder ?? path, plan.definition, files)),
  );
  const loads = [...given, ...held];
  refuseFaults(loads, path);
  const whole = sourcesOf(patterns.seen, given);
  const [seen, holdout] = held.length === 0 ? halve(whole) : [whole, sourcesOf(patterns.holdout, held)];

  const found = `Found ${plural(loads.flatMap(({ instances }) => instances).length, 'instance')} of ${plan.subject}`;
  const notes = holdout
    ? [`${found}, and held out ${holdout.instances.length}.`]
    : [`${found}. That is too few for a holdout, so nothing will show whether the DSL helps on new tasks.`];
  if (plan.by !== undefined) {
    notes.push(`The column ${JSON.stringify(plan.by)} was taken to name the instance of each row.`);
  } else if (!holdout && kind === 'table') {
    notes.push('If a column names the task of each row, add by "column" to the from line.');
  }
  const passedOver = loads.flatMap((loaded) => loaded.passedOver.map(({ file }) => file));
  const otherKinds = others.flatMap(([, left]) => left).filter((file) => !loads.some((l) => l.files.includes(file)));
  if (passedOver.length > 0) notes.push(`Passed over, as no task of this kind: ${listFiles(passedOver, path)}.`);
  if (otherKinds.length > 0) notes.push(`Left out, as data of another kind: ${listFiles(otherKinds, path)}.`);
  return { text: specText(plan, seen, holdout), notes };
}

function planFor(kind: DataKind, { tables }: Survey): Plan {
  if (kind !== 'table') return BUILTIN_PLANS[kind];
  // If every table is broken, loading them says why.
  return tables.size > 0 ? tablePlan(tables) : BUILTIN_PLANS.sygus;
}

/** Names every broken file, so that one round of repairs is enough. */
function refuseFaults(loads: readonly LoadedInstances[], root: string): void {
  const [first, ...others] = loads.flatMap(({ errors }) => errors);
  if (!first) return;
  const [passed] = loads.flatMap(({ passedOver }) => passedOver);
  const broken = others.flatMap((error) => (error.place.file ? [error.place.file] : []));
  const sentences = [
    first.message,
    first.code === 'no-files' && passed && `${basename(passed.file)} is passed over because ${passed.reason}.`,
    first.place.file && 'Repair this file or move it away, and run init again.',
    broken.length > 0 && `Also broken: ${listFiles(broken, root)}.`,
  ];
  throw new InputError(sentences.filter(Boolean).join(' '), first.place);
}

function listFiles(paths: readonly string[], root: string): string {
  const named = paths.slice(0, MOST_FILES_NAMED).map((path) => relative(root, path));
  const more = paths.length - named.length;
  return named.join(', ') + (more > 0 ? ` and ${plural(more, 'more file')}` : '');
}

function sourcesOf(patterns: readonly string[], loads: readonly LoadedInstances[]): Sources {
  return { patterns, instances: loads.flatMap(({ instances }) => instances) };
}

function halve(whole: Sources): [seen: Sources, holdout?: Sources] {
  if (whole.instances.length < FEWEST_FOR_HOLDOUT) return [whole];
  const parts = dealParts(whole.instances, 2);
  const half = (part: number): Sources => ({
    patterns: whole.patterns,
    half: part,
    instances: whole.instances.filter((_, index) => parts[index] === part),
  });
  return [half(1), half(2)];
}
