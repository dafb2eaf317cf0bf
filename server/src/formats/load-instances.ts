import { BUILTINS } from '../languages/builtins.js';
import { createLanguage } from '../languages/create-language.js';
import type { Example, Instance, Language, LanguageDefinition } from '../languages/language.js';
import { InputError, type Place } from '../support/input-error.js';
import { plural } from '../support/plural.js';
import type { Sample } from './data-file.js';
import type { FileSource } from './file-source.js';
import { compareText, matchFiles, shortNames } from './match-files.js';
import { readData } from './read-data.js';
import { distinctExamples, splitExamples, type SplitSizes } from './split-examples.js';

export interface ReadOptions extends SplitSizes {
  /** The column of a table that names the instance. */
  readonly by?: string;
}

/** A `from` line of a spec. */
export interface DataSource extends ReadOptions {
  readonly pattern: string;
  /** `part 1 of 2` takes every second instance, from the first. */
  readonly part?: { readonly index: number; readonly count: number };
}

export interface DataProblem {
  readonly code: 'no-files' | 'bad-data' | 'contradiction' | 'data-warning';
  readonly message: string;
  /** Without a file, the problem is with the `from` line itself. */
  readonly place: Place;
}

/** Where an instance comes from. `train` and `test` have the line of each of its examples. */
export interface Origin {
  readonly file: string;
  readonly line: number;
  readonly train: readonly number[];
  readonly test: readonly number[];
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

const CONTRADICTIONS_SHOWN = 3;
const LONGEST_SHOWN = 200;

/** Loads a `from` line, with its pattern relative to `folder`. Faults in the input are returned, not thrown. */
export function loadInstances(
  source: DataSource, folder: string, definition: LanguageDefinition, files: FileSource,
): LoadedInstances {
  let paths: string[];
  try {
    paths = matchFiles(source.pattern, folder, files);
  } catch (error) {
    return { ...nothingLoaded([]), errors: [badData(error, undefined)] };
  }
  const loaded = loadPaths(paths, source, definition, files);
  if (loaded.instances.length === 0 && loaded.errors.length === 0) {
    loaded.errors.push({ code: 'no-files', message: whyNothing(source, loaded, definition), place: {} });
  }
  return loaded;
}

/** Loads one file, whose path is not a pattern. If it is no task, it is passed over and there is no instance. */
export function loadFile(path: string, options: ReadOptions, definition: LanguageDefinition, files: FileSource): LoadedInstances {
  return loadPaths([path], options, definition, files);
}

function nothingLoaded(files: readonly string[]): LoadedInstances {
  return { instances: [], origins: [], warnings: [], errors: [], passedOver: [], files };
}

function whyNothing({ pattern, part }: DataSource, { files, passedOver }: LoadedInstances, { name }: LanguageDefinition): string {
  const quoted = JSON.stringify(pattern);
  if (files.length === 0) return `No file matches ${quoted}.`;
  if (part && passedOver.length < files.length) return `${quoted} has too few instances for part ${part.index} to get one.`;
  return `${quoted} matches ${plural(files.length, 'file')}, but no task for the language ${name}.`;
}

function badData(error: unknown, file: string | undefined): DataProblem {
  if (!(error instanceof InputError)) throw error;
  const { line, column } = error.place;
  return { code: 'bad-data', message: error.message, place: { file, line, column } };
}

function loadPaths(
  paths: readonly string[], source: Omit<DataSource, 'pattern'>, definition: LanguageDefinition, files: FileSource,
): LoadedInstances {
  const loaded = nothingLoaded(paths);
  const samplesByFile = new Map<string, readonly Sample[]>();
  for (const file of paths) {
    try {
      const data = readData(file, definition, source.by, files);
      const samples = data.kind === 'other' ? [] : data.samples.filter(({ examples }) => examples.length > 0);
      if (data.kind === 'other' || samples.length === 0) {
        loaded.passedOver.push({ file, reason: data.kind === 'other' ? data.reason : 'it has no examples' });
        continue;
      }
      samplesByFile.set(file, samples);
      for (const { message, place: { line, column } } of data.warnings) {
        loaded.warnings.push({ code: 'data-warning', message, place: { file, line, column } });
      }
    } catch (error) {
      loaded.errors.push(badData(error, file));
    }
  }
  const { index, count } = source.part ?? { index: 1, count: 1 };
  nameSamples(samplesByFile).forEach((sample, position) => {
    if (position % count === index - 1) addInstance(loaded, sample, source, definition);
  });
  return loaded;
}

function nameSamples(samplesByFile: ReadonlyMap<string, readonly Sample[]>): NamedSample[] {
  const fileNames = shortNames([...samplesByFile.keys()]);
  const uses = new Map<string | undefined, number>();
  for (const samples of samplesByFile.values()) for (const { name } of samples) uses.set(name, (uses.get(name) ?? 0) + 1);
  return [...samplesByFile].flatMap(([file, samples], index) => {
    const nameOf = ({ name }: Sample): string => {
      if (name === undefined) return fileNames[index];
      return uses.get(name) === 1 ? name : `${fileNames[index]}/${name}`;
    };
    return samples.map((sample) => ({ ...sample, name: nameOf(sample), file })).sort((a, b) => compareText(a.name, b.name));
  });
}

function addInstance(loaded: LoadedInstances, sample: NamedSample, sizes: SplitSizes, definition: LanguageDefinition): void {
  const { name, file, context } = sample;
  const { distinct, contradictions } = distinctExamples(sample.examples);
  const { train, test } = splitExamples(distinct, sizes);
  const plain = ({ input, output }: Example): Example => ({ input, output });
  const instance = { name, train: train.map(plain), test: test.map(plain), ...context !== undefined && { context } };
  loaded.instances.push(instance);
  loaded.origins.push({ file, line: distinct[0].line, train: train.map(({ line }) => line), test: test.map(({ line }) => line) });
  if (contradictions.length === 0) return;
  try {
    const language = languageToShow(definition);
    const show = (example: Sample['examples'][number]): string => {
      const text = language.showExample(instance, example);
      const half = LONGEST_SHOWN / 2;
      return `line ${example.line} has ${text.length > LONGEST_SHOWN ? `${text.slice(0, half)} ... ${text.slice(-half)}` : text}`;
    };
    contradictions.slice(0, CONTRADICTIONS_SHOWN).forEach(([first, second], index) => {
      const more = index === CONTRADICTIONS_SHOWN - 1 ? contradictions.length - CONTRADICTIONS_SHOWN : 0;
      const message = `Two examples of ${name} contradict each other, so no expression is right on both: ${show(first)}, `
        + `and ${show(second)}.${more > 0 ? ` The instance has ${plural(more, 'more such pair')}.` : ''}`;
      loaded.warnings.push({ code: 'contradiction', message, place: { file, line: second.line } });
    });
  } catch (error) {
    loaded.errors.push(badData(error, file));
  }
}

/** A built-in is configured only once all its instances are loaded, but it shows examples alike in any case. */
function languageToShow(definition: LanguageDefinition): Language {
  const builtin = definition.builtin && BUILTINS.get(definition.builtin.name);
  return builtin ? builtin.create(builtin.configure([], [])) : createLanguage(definition);
}
