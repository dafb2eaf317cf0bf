import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { writeAtomically } from '../run/write-atomically.js';
import type { Problem } from '../synthesis/problem.js';
import type { Result } from '../synthesis/result.js';
import { digest, fingerprint } from './fingerprint.js';

/** The build fills it in. */
declare const DSLSMITH_VERSION: string;

const MOST_FILES = 200;

interface StoredResult {
  /** Of the problem that was run. */
  readonly fingerprint: string;
  readonly result: Result;
  /** The generated grammar. */
  readonly file?: string;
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

  constructor(
    private readonly folder: string,
    private readonly warn: (message: string) => void,
  ) {}

  get(spec: string, task: string): StoredResult | undefined {
    const file = this.fileOf(spec, task);
    if (!this.loaded.has(file)) this.loaded.set(file, read(file));
    return this.loaded.get(file);
  }

  set(spec: string, task: string, stored: StoredResult): void {
    const file = this.fileOf(spec, task);
    this.loaded.set(file, stored);
    try {
      writeAtomically(file, JSON.stringify(stored));
      this.dropOldest();
    } catch (error) {
      this.warn(`The result of ${task} will not survive a reload: ${(error as Error).message}`);
    }
  }

  /** Another version may have another shape of result, or another answer. */
  private fileOf(spec: string, task: string): string {
    return join(this.folder, `${digest(JSON.stringify([DSLSMITH_VERSION, spec, task]))}.json`);
  }

  private dropOldest(): void {
    const files = readdirSync(this.folder)
      .filter((name) => name.endsWith('.json'))
      .map((name) => join(this.folder, name));
    if (files.length <= MOST_FILES) return;
    const newestFirst = files.map((file) => ({ file, time: statSync(file).mtimeMs })).sort((a, b) => b.time - a.time);
    for (const { file } of newestFirst.slice(MOST_FILES)) rmSync(file, { force: true });
  }
}

/** A missing or damaged file only means that the task has no result. */
function read(file: string): StoredResult | undefined {
  try {
    const stored = JSON.parse(readFileSync(file, 'utf8')) as StoredResult;
    return Array.isArray(stored.result.instances) ? stored : undefined;
  } catch {
    return undefined;
  }
}
