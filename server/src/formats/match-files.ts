import { basename, dirname, isAbsolute, join, parse, sep } from 'node:path';
import picomatch from 'picomatch';
import { InputError } from '../support/input-error.js';
import { entryOf } from '../support/maps.js';
import { plural } from '../support/plural.js';
import type { FileSource, FolderEntry } from './file-source.js';

/** With no wildcard, and no accent that the disk may spell in another way. */
const PLAIN_NAME = /^[^*?[{\P{ASCII}]+$/u;

const MAX_FOLDERS = 10_000;
const LONGEST_PATTERN = 4096;

/**
 * The files that a pattern matches, in sorted order. A pattern that ends in a plain folder stands for the files in it.
 * `folder` is never read as a pattern, and neither is a part that names something as it stands: `runs [old]`.
 * Throws `InputError`.
 */
export function matchFiles(pattern: string, folder: string, files: FileSource): string[] {
  if (pattern.length > LONGEST_PATTERN) {
    throw new InputError(`A pattern may have at most ${plural(LONGEST_PATTERN, 'character')}.`);
  }
  const root = isAbsolute(pattern) ? parse(pattern).root : '';
  const parts = pattern
    .slice(root.length)
    .split(/[/\\]/)
    .filter((part) => part !== '' && part !== '.');
  const found = new Set<string>();
  const listings = new Map<string, readonly FolderEntry[]>();

  const list = (path: string): readonly FolderEntry[] => {
    if (listings.size > MAX_FOLDERS) {
      throw new InputError(`The pattern looks through more than the limit of ${plural(MAX_FOLDERS, 'folder')}.`);
    }
    return entryOf(listings, path, () => files.list(path) ?? []);
  };

  const visited = new Set<string>();
  const walk = (path: string, index: number): void => {
    if (visited.has(`${index} ${path}`)) return;
    visited.add(`${index} ${path}`);
    const part = parts[index] ?? '*';
    const last = index >= parts.length - 1;
    // A folder on the way is entered by name: its parent may be huge, or closed to listing.
    if (part === '..' || (!last && PLAIN_NAME.test(part))) return walk(join(path, part), index + 1);
    if (part === '**') {
      walk(path, index + 1);
      for (const { name, kind, link } of list(path)) {
        if (kind === 'folder' && !link && !name.startsWith('.')) walk(join(path, name), index);
      }
      return;
    }
    const named = list(path).filter(({ name }) => name.normalize() === part.normalize());
    for (const { name, kind } of named.length > 0 ? named : matching(part, list(path))) {
      if (kind === 'file' && last) found.add(join(path, name));
      if (kind === 'folder' && (!last || named.length > 0)) walk(join(path, name), index + 1);
    }
  };

  walk(root || folder, 0);
  return [...found].sort((a, b) => compareText(sortKey(a), sortKey(b)));
}

function matching(part: string, entries: readonly FolderEntry[]): FolderEntry[] {
  // Brackets, bars and the like are common in file names, and picomatch would read them as a regular expression.
  const glob = part.normalize().replace(/[()|+@"]/g, '\\$&');
  const matches = picomatch(glob, { nonegate: true, noextglob: true, windows: false });
  return entries.filter(({ name }) => matches(name.normalize()));
}

function sortKey(path: string): string {
  return path.normalize().replaceAll(sep, '/');
}

/** By character code, so that the order is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** Each file's name without its extension. Where two would be alike, as much of the path as tells them apart. */
export function shortNames(paths: readonly string[]): string[] {
  let shared = dirname(paths[0] ?? '.');
  while (shared !== dirname(shared) && !paths.every((path) => path.startsWith(shared + sep))) shared = dirname(shared);
  const inShared = (path: string): string => (path.startsWith(shared + sep) ? path.slice(shared.length + 1) : path);
  const choices = paths.map((path) => {
    const { dir, name } = parse(inShared(path));
    return [name, join(dir, name), join(dir, basename(path))].map(sortKey);
  });
  const counts = new Map<string, number>();
  for (const names of choices) for (const name of new Set(names)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return choices.map((names) => names.find((name) => counts.get(name) === 1) ?? names[2]);
}
