import type { Example, Instance, LanguageDefinition } from '../languages/language.js';
import { InputError, type Place } from '../support/input-error.js';
import { plural } from '../support/plural.js';
import { digestOf } from '../synthesis/related.js';
import { warnOfContradictions } from './contradictions.js';
import type { Blanks, DataFile, Sample } from './data-file.js';
import type { FileSource } from './file-source.js';
import { compareText, matchFiles, shortNames } from './match-files.js';
import { dealParts } from './parts.js';
import { readData } from './read-data.js';
import { distinctExamples, splitExamples, type SplitSizes } from './split-examples.js';
import { withCommonestSort } from './sygus/other-sorts.js';
import { OtherSortError } from './table/tasks.js';

export interface ReadOptions extends SplitSizes {
  /** The column of a table that names the instance. */
  readonly by?: string;
  /** Keep the rows of a table that have no output, in the instances' origins. */
  readonly fill?: boolean;
}

/** A `from` line of a spec. */
export interface DataSource extends ReadOptions {
  readonly pattern: string;
  /** `part 1 of 2` takes one of every two instances, and keeps related ones together. */
  readonly part?: { readonly index: number; readonly count: number };
}

export interface DataProblem {
  readonly code: 'no-files' | 'bad-data' | 'contradiction' | 'data-warning';
  readonly message: string;
  /** Without a file, the problem is with the `from` line itself. */
  readonly place: Place;
  /** It says that whole tasks were left out. */
  readonly isOmission?: boolean;
}

/** Where an instance comes from. `train` and `test` have the line of each of its examples. */
export interface Origin {
  readonly file: string;
  readonly line: number;
  readonly train: readonly number[];
  readonly test: readonly number[];
  readonly blanks?: Blanks;
}

export interface LoadedInstances {
  readonly instances: Instance[];
  /** One for each instance. */
  readonly origins: Origin[];
  readonly warnings: DataProblem[];
  readonly errors: DataProblem[];
  /** Files that are not tasks of this kind. `reason` completes "passed over because". */
  readonly passedOver: { readonly file: string; readonly reason: string }[];
  /** Every file that the pattern matched. */
  readonly files: readonly string[];
}

interface NamedSample extends Sample {
  readonly name: string;
  readonly file: string;
}

/** Loads a `from` line, with its pattern relative to `folder`. Faults in the input are returned, not thrown. */
export function loadInstances(
  source: DataSource,
  folder: string,
  definition: LanguageDefinition,
  files: FileSource,
): LoadedInstances {
  let paths: string[];
  try {
    paths = matchFiles(source.pattern, folder, files);
  } catch (error) {
    return { ...nothingLoaded([]), errors: [badData(error, undefined)] };
  }
  const loaded = loadPaths(paths, source, definition, files);
  if (loaded.instances.length === 0 && loaded.errors.length === 0) {
    loaded.errors.push({ code: 'no-files', message: whyNothing(source, loaded, definition.name), place: {} });
  }
  return loaded;
}

/** Loads one file, whose path is not a pattern. If it is no task, it is passed over and there is no instance. */
export function loadFile(
  path: string,
  options: ReadOptions,
  definition: LanguageDefinition,
  files: FileSource,
): LoadedInstances {
  return loadPaths([path], options, definition, files);
}

function nothingLoaded(files: readonly string[]): LoadedInstances {
  return { instances: [], origins: [], warnings: [], errors: [], passedOver: [], files };
}

function whyNothing({ pattern, part }: DataSource, { files, passedOver }: LoadedInstances, name: string): string {
  const quoted = JSON.stringify(pattern);
  if (files.length === 0) return `No file matches ${quoted}.`;
  if (part && passedOver.length < files.length) return `${quoted} has too few instances for part ${part.index}.`;
  return `${quoted} matches ${plural(files.length, 'file')}, but no task for the language ${name}.`;
}

function badData(error: unknown, file: string | undefined): DataProblem {
  if (!(error instanceof InputError)) throw error;
  const { line, column } = error.place;
  return { code: 'bad-data', message: error.message, place: { file, line, column } };
}

function loadPaths(
  paths: readonly string[],
  source: Omit<DataSource, 'pattern'>,
  definition: LanguageDefinition,
  files: FileSource,
): LoadedInstances {
  const loaded = nothingLoaded(paths);
  const samplesByFile = new Map<string, readonly Sample[]>();
  for (const [file, data] of readFiles(paths, source, definition, files, loaded.errors)) {
    if (data.kind === 'other') {
      loaded.passedOver.push({ file, reason: data.reason });
      continue;
    }
    samplesByFile.set(file, data.samples);
    for (const { place, ...warning } of data.warnings) {
      loaded.warnings.push({
        code: 'data-warning',
        ...warning,
        place: { file, line: place.line, column: place.column },
      });
    }
  }
  const all = nameSamples(samplesByFile).map((sample) => splitSample(sample, source));
  const parts =
    source.part &&
    dealParts(
      all.map(({ instance }) => instance),
      source.part.count,
    );
  for (const { instance, origin, contradictions } of all.filter((_, at) => parts?.[at] === source.part?.index)) {
    loaded.instances.push(instance);
    loaded.origins.push(origin);
    for (const { message, place } of warnOfContradictions(contradictions, instance, definition)) {
      loaded.warnings.push({ code: 'contradiction', message, place: { file: origin.file, ...place } });
    }
  }
  return loaded;
}

/** Every sample that it gives has an example. Faults go to `errors`. */
function readFiles(
  paths: readonly string[],
  { by, fill }: ReadOptions,
  definition: LanguageDefinition,
  files: FileSource,
  errors: DataProblem[],
): Map<string, DataFile> {
  const read = new Map<string, DataFile>();
  const faults = new Map<string, unknown>();
  for (const file of paths) {
    try {
      read.set(file, withExamples(readData(file, definition, by, files, fill)));
    } catch (error) {
      faults.set(file, error);
    }
  }
  const hasTask = [...read.values()].some(({ kind }) => kind === 'samples');
  for (const [file, fault] of faults) {
    if (hasTask && fault instanceof OtherSortError) read.set(file, { kind: 'other', reason: fault.reason });
    else errors.push(badData(fault, file));
  }
  return definition.builtin?.name === 'sygus' ? withCommonestSort(read) : read;
}

function withExamples(data: DataFile): DataFile {
  if (data.kind === 'other') return data;
  const samples = data.samples.filter(({ examples }) => examples.length > 0);
  return samples.length > 0 ? { ...data, samples } : { kind: 'other', reason: 'it has no examples' };
}

function nameSamples(samplesByFile: ReadonlyMap<string, readonly Sample[]>): NamedSample[] {
  const fileNames = shortNames([...samplesByFile.keys()]);
  const uses = new Map<string | undefined, number>();
  for (const { name } of [...samplesByFile.values()].flat()) uses.set(name, (uses.get(name) ?? 0) + 1);
  return [...samplesByFile].flatMap(([file, samples], index) => {
    const nameOf = ({ name }: Sample): string => {
      if (name === undefined) return fileNames[index];
      return uses.get(name) === 1 ? name : `${fileNames[index]}/${name}`;
    };
    const named = samples.map((sample) => ({ ...sample, name: nameOf(sample), file }));
    return named.sort((a, b) => compareText(a.name, b.name));
  });
}

type LinedExample = Sample['examples'][number];

function splitSample(
  { name, file, context, examples, blanks }: NamedSample,
  sizes: SplitSizes,
): { instance: Instance; origin: Origin; contradictions: [LinedExample, LinedExample][] } {
  const { distinct, contradictions } = distinctExamples(examples);
  const { train, test } = splitExamples(distinct, sizes);
  const used = new Set([...train, ...test]);
  const leftOut = distinct.filter((example) => !used.has(example)).map(digestOf);
  const plain = ({ input, output }: Example): Example => ({ input, output });
  const lineOf = ({ line }: LinedExample): number => line;
  return {
    instance: {
      name,
      train: train.map(plain),
      test: test.map(plain),
      ...(context !== undefined && { context }),
      ...(leftOut.length > 0 && { leftOut }),
    },
    origin: {
      file,
      line: distinct[0].line,
      train: train.map(lineOf),
      test: test.map(lineOf),
      ...(blanks && { blanks }),
    },
    contradictions,
  };
}
