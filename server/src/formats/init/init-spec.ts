import { basename, relative } from 'node:path';
import { InputError } from '../../support/input-error.js';
import { groupBy } from '../../support/maps.js';
import { plural } from '../../support/plural.js';
import { groupsOf, overlaps } from '../../synthesis/related.js';
import type { FileSource } from '../file-source.js';
import { loadInstances, type LoadedInstances } from '../load-instances.js';
import { dealParts } from '../parts.js';
import type { SplitSizes } from '../split-examples.js';
import { choosePlan } from './choose-plan.js';
import { patternsFor } from './patterns.js';
import { sizesFor, specText, type Sources } from './spec-text.js';
import { surveyData } from './survey.js';

export interface InitOptions {
  /** How many examples of each instance the learner sees. */
  readonly train?: number;
  /** The built-in to use, where several read the data. */
  readonly language?: string;
}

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
  options: InitOptions = {},
): { text: string; notes: string[] } {
  const survey = surveyData(path, files);
  const chosen = choosePlan(survey, options.language);
  if (!chosen) {
    throw new InputError(
      `There is no data in ${path} that dslsmith reads. It reads .trace, .sp, .fol and .sl ` +
        "files, words under ++ and -- or in Regel's layout, event logs, and CSV, TSV and JSON tables of examples.",
    );
  }
  const { kind, plan } = chosen;
  const others = [...survey.kinds].filter(([other]) => other !== kind);
  const patterns = patternsFor(survey.kinds.get(kind)!, path, specFolder);
  const load = (group: readonly string[], sizes?: SplitSizes): LoadedInstances[] =>
    group.map((pattern) =>
      loadInstances({ pattern, by: plan.by, ...sizes }, specFolder ?? path, plan.definition, files),
    );
  const loads = load([...patterns.seen, ...patterns.holdout]);
  refuseFaults(loads, path);
  const all = loads.flatMap(({ instances }) => instances);
  // Which instances are related depends on which examples train, so they are read again as the spec will read them.
  const sizes = sizesFor(plan, all, options.train);
  const [whole, held] = [patterns.seen, patterns.holdout].map((group) => sourcesOf(group, load(group, sizes)));
  const [seen, holdout] = held.patterns.length === 0 ? halve(whole) : [whole, held];

  const notes = [`Found ${plural(all.length, 'instance')} of ${plan.subject}${holdoutNote(seen, holdout)}`];
  const untested = all.filter(({ train, test }) => train.length + test.length <= sizes.train).length;
  if (options.train !== undefined && untested > 0) {
    notes.push(
      `Training on ${plural(sizes.train, 'example')} leaves nothing to test in ${plural(untested, 'instance')}.`,
    );
  }
  if (plan.by !== undefined) {
    notes.push(`The column ${JSON.stringify(plan.by)} was taken to name the instance of each row.`);
  } else if (all.length === 1 && kind === 'table') {
    notes.push('If a column names the task of each row, add by "column" to the from line.');
  }
  if (plan.note) notes.push(plan.note);
  notes.push(...omissionNotes(loads, path));
  const otherKinds = others.flatMap(([, left]) => left).filter((file) => !loads.some((l) => l.files.includes(file)));
  if (otherKinds.length > 0) notes.push(`Left out, as data of another kind: ${listFiles(otherKinds, path)}.`);
  return { text: specText(plan, sizes, seen, holdout), notes };
}

/** Says which files and tasks the spec matches and does not use, and why. */
function omissionNotes(loads: readonly LoadedInstances[], root: string): string[] {
  const passedOver = groupBy(
    loads.flatMap((loaded) => loaded.passedOver),
    ({ reason }) => reason,
  );
  const notes = [
    ...[...passedOver].map(([reason, files]) => {
      const paths = files.map(({ file }) => file);
      return `Passed over, ${files.length > 1 ? 'each ' : ''}because ${reason}: ${listFiles(paths, root)}.`;
    }),
    ...loads
      .flatMap(({ warnings }) => warnings.filter(({ isOmission }) => isOmission))
      .map(({ message, place }) => `${listFiles([place.file!], root)}: ${message}`),
  ];
  const more = notes.length - MOST_FILES_NAMED;
  return more > 0 ? [...notes.slice(0, -more), `${plural(more, 'more note')} of this kind not shown.`] : notes;
}

/** Completes the sentence that says how many instances were found. */
function holdoutNote(seen: Sources, holdout: Sources | undefined): string {
  if (!holdout) {
    const reason = seen.instances.length < FEWEST_FOR_HOLDOUT ? 'That is too few' : 'They share too many examples';
    return `. ${reason} for a holdout, so nothing will show whether the DSL helps on new tasks.`;
  }
  const held = `, and held out ${holdout.instances.length}.`;
  const overlapping = overlaps(seen.instances, holdout.instances).filter(Boolean).length;
  if (overlapping === 0) return held;
  const sharing = 'by sharing the training examples or half of the examples of a seen instance';
  return overlapping < holdout.instances.length
    ? `${held} The fresh score will leave out the ${overlapping} of those that overlap, ${sharing}.`
    : `${held} All of those overlap, ${sharing}, so nothing will show whether the DSL helps on new tasks. ` +
        'Run init on the seen files alone to get a holdout that does.';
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
  const named = paths.slice(0, MOST_FILES_NAMED).map((path) => relative(root, path) || basename(path));
  const more = paths.length - named.length;
  return named.join(', ') + (more > 0 ? ` and ${plural(more, 'more file')}` : '');
}

function sourcesOf(patterns: readonly string[], loads: readonly LoadedInstances[]): Sources {
  return { patterns, instances: loads.flatMap(({ instances }) => instances) };
}

function halve(whole: Sources): [seen: Sources, holdout?: Sources] {
  if (whole.instances.length < FEWEST_FOR_HOLDOUT || !groupsOf(whole.instances).includes(1)) return [whole];
  const parts = dealParts(whole.instances, 2);
  const half = (part: number): Sources => ({
    patterns: whole.patterns,
    half: part,
    instances: whole.instances.filter((_, index) => parts[index] === part),
  });
  // A large group can make the halves uneven, and the search needs instances more than the score does.
  const [first, second] = [half(1), half(2)];
  return second.instances.length > first.instances.length + 1 ? [second, first] : [first, second];
}
