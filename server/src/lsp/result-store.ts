import { closeSync, existsSync, openSync, readdirSync, readFileSync, readSync, rmSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { writeAtomically } from '../run/write-atomically.js';
import type { Problem } from '../synthesis/problem.js';
import type { Result } from '../synthesis/result.js';
import { digest, fingerprint } from './fingerprint.js';

/** The build fills it in. */
declare const DSLSMITH_VERSION: string;

const MOST_FILES = 200;
/** Room for two paths of the greatest length. */
const BYTES_OF_A_LABEL = 32_768;

export interface StoredResult {
  /** Of the problem that was run. */
  readonly fingerprint: string;
  readonly result: Result;
  /** When it was first stored, in milliseconds since 1970. */
  readonly time: number;
  /** The generated grammar. */
  readonly file?: string;
  /** The result that it replaced. */
  readonly earlier?: Result;
  /** A cancel or a limit came before its DSL had all its scores. */
  readonly unscored?: boolean;
}

/** The first line of a file of the store, by which a result is found without reading it. */
export interface Label extends Pick<StoredResult, 'fingerprint' | 'file'> {
  readonly version: string;
  /** Its URI. */
  readonly spec: string;
  readonly task: string;
}

/** For clients that name no folder of their own. */
export function defaultStorage(): string {
  return join(process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), '.cache'), 'dslsmith');
}

/** A spec with errors has no problems, so all its results are stale. */
export function isFresh(stored: StoredResult, problem: Problem | undefined): boolean {
  return problem !== undefined && stored.fingerprint === fingerprint(problem);
}

/** The last result of each task, kept outside the user's folders so that it survives a reload. */
export class ResultStore {
  private readonly loaded = new Map<string, StoredResult | undefined>();
  private labelsByFile?: Map<string, Label>;

  constructor(
    private readonly folder: string,
    private readonly warn: (message: string) => void,
  ) {}

  get(spec: string, task: string): StoredResult | undefined {
    const file = this.fileOf(spec, task);
    if (!this.loaded.has(file)) this.loaded.set(file, readResult(file));
    return this.loaded.get(file);
  }

  set(spec: string, task: string, stored: StoredResult): void {
    const file = this.fileOf(spec, task);
    const label = { version: DSLSMITH_VERSION, spec, task, fingerprint: stored.fingerprint, file: stored.file };
    this.loaded.set(file, stored);
    this.index().set(file, label);
    try {
      writeAtomically(file, `${JSON.stringify(label)}\n${JSON.stringify(stored)}`);
      this.dropOldest();
    } catch (error) {
      this.warn(`The result of ${task} will not survive a reload: ${(error as Error).message}`);
    }
  }

  labels(): Label[] {
    return [...this.index().values()];
  }

  /** Files a result under another spec, or with another generated grammar. */
  move(label: Label, spec: string, file: string | undefined): void {
    const stored = this.get(label.spec, label.task);
    if (stored) this.set(spec, label.task, { ...stored, file });
    if (stored && spec === label.spec) return;
    const old = this.fileOf(label.spec, label.task);
    this.loaded.delete(old);
    this.index().delete(old);
    try {
      rmSync(old, { force: true });
    } catch {
      // It is dropped with the oldest in time.
    }
  }

  /** The result of this very problem, from a spec that is no longer where it was. */
  orphanOf(problem: Problem): Label | undefined {
    return this.labels().find((label) => {
      if (label.task !== problem.task || label.fingerprint !== fingerprint(problem)) return false;
      const { scheme, fsPath } = URI.parse(label.spec);
      return scheme === 'file' && !existsSync(fsPath);
    });
  }

  /** Another version may have another shape of result, or another answer. */
  private fileOf(spec: string, task: string): string {
    return join(this.folder, `${digest(JSON.stringify([DSLSMITH_VERSION, spec, task]))}.json`);
  }

  private files(): string[] {
    try {
      return readdirSync(this.folder)
        .filter((name) => name.endsWith('.json'))
        .map((name) => join(this.folder, name));
    } catch {
      return [];
    }
  }

  private index(): Map<string, Label> {
    return (this.labelsByFile ??= new Map(
      this.files().flatMap((file) => {
        const label = readLabel(file);
        return label?.version === DSLSMITH_VERSION ? [[file, label]] : [];
      }),
    ));
  }

  private dropOldest(): void {
    const files = this.files();
    if (files.length <= MOST_FILES) return;
    const newestFirst = files.map((file) => ({ file, time: statSync(file).mtimeMs })).sort((a, b) => b.time - a.time);
    for (const { file } of newestFirst.slice(MOST_FILES)) rmSync(file, { force: true });
  }
}

/** A missing or damaged file only means that the task has no result. One without a label is read too. */
function readResult(file: string): StoredResult | undefined {
  try {
    const text = readFileSync(file, 'utf8');
    const stored = JSON.parse(text.slice(text.indexOf('\n') + 1)) as StoredResult;
    return Array.isArray(stored.result.instances) ? stored : undefined;
  } catch {
    return undefined;
  }
}

function readLabel(file: string): Label | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const start = Buffer.alloc(BYTES_OF_A_LABEL);
    readSync(descriptor, start);
    return JSON.parse(start.toString('utf8', 0, start.indexOf('\n'))) as Label;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
