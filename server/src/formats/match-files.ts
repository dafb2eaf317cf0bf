import { basename, dirname, isAbsolute, join, parse, sep } from 'node:path';
import { InputError } from '../support/input-error.js';
import { entryOf, groupBy } from '../support/maps.js';
import { plural } from '../support/plural.js';
import type { FileSource, FolderEntry } from './file-source.js';
import { expandFirstBraces, MAX_ALTERNATIVES, nameMatcher, tooManyAlternatives } from './glob.js';
import { EXAMPLES_FILE, isTaskFolder, withoutTaskNotes } from './task-folders.js';

/** With no wildcard, and no accent that the disk may spell in another way. */
const PLAIN_NAME = /^[^*?[{\P{ASCII}]+$/u;

const MAX_FOLDERS = 10_000;
const MAX_COMPARISONS = 2_000_000;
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
  const found = new Set<string>();
  const listings = new Map<string, ReadonlyMap<string, readonly FolderEntry[]>>();
  let [alternatives, comparisons] = [0, 0];

  /** By their names, with accents composed. */
  const list = (path: string): ReadonlyMap<string, readonly FolderEntry[]> => {
    if (listings.size > MAX_FOLDERS) {
      throw new InputError(`The pattern looks through more than the limit of ${plural(MAX_FOLDERS, 'folder')}.`);
    }
    return entryOf(listings, path, () => groupBy(files.list(path) ?? [], ({ name }) => name.normalize()));
  };

  const matching = (part: string, path: string): FolderEntry[] => {
    if (!/[*?[]/.test(part)) return [];
    if ((comparisons += list(path).size) > MAX_COMPARISONS) {
      throw new InputError(`The pattern is tried on more than the limit of ${plural(MAX_COMPARISONS, 'name')}.`);
    }
    const matches = nameMatcher(part.normalize());
    return [...list(path)].flatMap(([name, entries]) => (matches(name) ? entries : []));
  };

  const visited = new Set<string>();
  const walk = (path: string, parts: readonly string[]): void => {
    const remaining = parts.join('/');
    if (visited.has(`${path}\0${remaining}`)) return;
    visited.add(`${path}\0${remaining}`);
    const [part = '*', ...rest] = parts;
    const last = rest.length === 0;
    // A folder on the way is entered by name: its parent may be huge, or closed to listing.
    if (part === '..' || (!last && PLAIN_NAME.test(part))) return walk(join(path, part), rest);
    if (part === '**') {
      walk(path, rest);
      for (const { name, kind, link } of [...list(path).values()].flat()) {
        if (kind === 'folder' && !link && !name.startsWith('.')) walk(join(path, name), parts);
      }
      return;
    }
    const named = list(path).get(part.normalize());
    const choices = named ? undefined : expandFirstBraces(remaining, part.length);
    if (choices) {
      if ((alternatives += choices.length) > MAX_ALTERNATIVES) throw tooManyAlternatives();
      return choices.map(partsOf).forEach((choice) => choice.length > 0 && walk(path, choice));
    }
    for (const { name, kind } of named ?? matching(part, path)) {
      if (kind === 'file' && last) found.add(join(path, name));
      if (kind === 'folder' && (!last || named)) walk(join(path, name), rest);
      else if (kind === 'folder' && isTaskFolder(join(path, name), files)) found.add(join(path, name, EXAMPLES_FILE));
    }
  };

  walk(root || folder, partsOf(pattern.slice(root.length)));
  return withoutTaskNotes([...found]).sort((a, b) => compareText(sortKey(a), sortKey(b)));
}

function partsOf(pattern: string): string[] {
  return pattern.split(/[/\\]/).filter((part) => part !== '' && part !== '.');
}

function sortKey(path: string): string {
  return path.normalize().replaceAll(sep, '/');
}

/** By character code, so that the order is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** Each file's name without its extension, or that of its task's folder. Where two would be alike, as much of the path as tells them apart. */
export function shortNames(paths: readonly string[]): string[] {
  let shared = dirname(paths[0] ?? '.');
  while (shared !== dirname(shared) && !paths.every((path) => path.startsWith(shared + sep))) shared = dirname(shared);
  const inShared = (path: string): string => (path.startsWith(shared + sep) ? path.slice(shared.length + 1) : path);
  const choices = paths.map((path) => {
    const { dir, name } = parse(inShared(path));
    const own =
      basename(path) === EXAMPLES_FILE ? [basename(dirname(path)) || name, dir || name] : [name, join(dir, name)];
    return [...own, join(dir, basename(path))].map(sortKey);
  });
  const counts = new Map<string, number>();
  for (const names of choices) for (const name of new Set(names)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return choices.map((names) => names.find((name) => counts.get(name) === 1) ?? names[2]);
}
