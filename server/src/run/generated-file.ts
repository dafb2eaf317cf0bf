import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { isUnedited, withHeader } from '../formats/generated-header.js';
import { hasRelativePath, realPath } from '../formats/relative-path.js';
import type { LoweredTask } from '../spec/loaded-spec.js';
import type { Result } from '../synthesis/result.js';
import { dslText, solutionSetText } from './generated-text.js';
import { writeAtomically, writeFailure } from './write-atomically.js';

/** Separators, control characters, and what Windows forbids in a file's name. */
const UNFIT_FOR_A_NAME = /[/\\:*?"<>|\p{Cc}]/gu;

export interface Destination {
  /** The path of the spec that holds the task. */
  readonly spec: string;
  /** The default is `generated` beside the spec. */
  readonly folder?: string;
  /** Whether an editor holds changes to this file that are not on disk yet. */
  hasUnsavedEdits?(file: string): boolean;
}

export interface GeneratedFiles {
  /** Absolute paths. Each is absent if there was nothing to write, or if writing failed. */
  readonly file?: string;
  readonly solutionSetFile?: string;
  /** Sentences for the user, on each file that was not written where it would be expected. */
  readonly notes: readonly string[];
}

function importLine(spec: string, folder: string): string {
  const path = hasRelativePath(folder, spec) ? relative(folder, spec) : spec;
  return `import ${JSON.stringify(path.replaceAll(sep, '/'))};\n`;
}

/** Specs of the same name in different folders may share an output folder. */
function importsAnotherSpec(text: string, file: string, spec: string): boolean {
  const quoted = /^import (".*");/m.exec(text)?.[1];
  const imported = quoted && resolve(dirname(file), JSON.parse(quoted) as string);
  return !!imported && existsSync(imported) && realPath(imported) !== realPath(spec);
}

/** Why the file must be left as it is, if it must. */
function reasonToKeep(file: string, { spec, hasUnsavedEdits }: Destination): string | undefined {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  if (hasUnsavedEdits?.(file)) return 'has unsaved edits';
  if (!stats) return undefined;
  if (!stats.isFile()) return 'is not a regular file';
  const text = readFileSync(file, 'utf8');
  if (!isUnedited(text)) return 'has been edited';
  return importsAnotherSpec(text, file, resolve(spec)) ? 'belongs to another spec' : undefined;
}

/** Where the generated file of a task goes, unless another file is in its place. */
export function generatedPath(name: string, destination: Destination): string {
  const spec = resolve(destination.spec);
  const folder = resolve(destination.folder ?? join(dirname(spec), 'generated'));
  return join(folder, `${basename(spec, extname(spec))}.${name.replace(UNFIT_FOR_A_NAME, '_')}.dsls`);
}

function writeGenerated(name: string, body: string, destination: Destination, notes: string[]): string | undefined {
  const spec = resolve(destination.spec);
  const usual = generatedPath(name, destination);
  const folder = dirname(usual);
  const stem = join(folder, basename(usual, '.dsls'));
  let file = usual;
  try {
    const reason = reasonToKeep(usual, destination);
    for (let copy = 2; reasonToKeep(file, destination); copy++) file = `${stem}.${copy}.dsls`;
    writeAtomically(file, withHeader(`${importLine(spec, folder)}\n${body}`));
    if (reason) notes.push(`${basename(usual)} ${reason}, so it was kept. The new file is ${basename(file)}.`);
    return file;
  } catch (error) {
    notes.push(`Could not write ${file}: ${writeFailure(error)}.`);
    return undefined;
  }
}

/**
 * Writes a found DSL to `<spec>.<Task>.dsls`, and a whole solution set to `<spec>.<Task>.solutions.dsls`.
 * Any other result leaves the last good file alone. It never throws: what went wrong is in the notes.
 */
export function writeGeneratedFiles(task: LoweredTask, result: Result, destination: Destination): GeneratedFiles {
  const notes: string[] = [];
  if (result.kind !== 'synthesize' || result.verdict !== 'found' || !result.dsl) return { notes };
  const file = writeGenerated(result.task, dslText(task, result.dsl.grammar, result), destination, notes);
  if (!result.solutionSet?.complete) return { file, notes };
  const setText = solutionSetText(task, result.solutionSet.meta);
  return { file, solutionSetFile: writeGenerated(`${result.task}.solutions`, setText, destination, notes), notes };
}
