import { extname, join, relative, resolve, sep } from 'node:path';
import { groupBy } from '../../support/maps.js';

const HOLDOUT_FOLDER = /^(hold-?out|held-?out|unseen|tests?|testing|val|validation|eval|evaluation)$/i;

/**
 * Patterns for the files, relative to the spec if its folder is known. `folder` may also be the only file.
 * `holdout` is empty unless the data keeps one in a folder of its own.
 */
export function patternsFor(
  paths: readonly string[],
  folder: string,
  specFolder: string | undefined,
): { seen: string[]; holdout: string[] } {
  const spell = (path: string): string =>
    (specFolder === undefined ? resolve(path) : relative(specFolder, path)).replaceAll(sep, '/');
  if (paths[0] === folder) return { seen: [spell(folder)], holdout: [] };
  const partsOf = (path: string): string[] => relative(folder, path).split(sep).slice(0, -1);
  let depth = 0;
  const first = partsOf(paths[0]);
  while (depth < first.length && paths.every((path) => partsOf(path)[depth] === first[depth])) depth++;
  const shared = join(folder, ...first.slice(0, depth));
  const pattern = (root: string, group: readonly string[], levels: number): string => {
    const nested = group.some((path) => partsOf(path).length > levels);
    const parts = [spell(root), nested ? '**' : '', `*${extensionsOf(group)}`];
    return parts.filter((part) => part !== '').join('/');
  };
  const groups = [...groupBy(paths, (path) => partsOf(path)[depth] ?? '')];
  const patternsOf = (held: boolean): string[] =>
    groups
      .filter(([name]) => HOLDOUT_FOLDER.test(name) === held)
      .map(([name, group]) => pattern(join(shared, name), group, depth + 1));
  const [seen, holdout] = [patternsOf(false), patternsOf(true)];
  return seen.length > 0 && holdout.length > 0
    ? { seen, holdout }
    : { seen: [pattern(shared, paths, depth)], holdout: [] };
}

function extensionsOf(paths: readonly string[]): string {
  const extensions = [...new Set(paths.map((path) => extname(path).slice(1)))];
  if (!extensions.every((extension) => /^\w+$/.test(extension)) || extensions.length > 4) return '';
  return extensions.length === 1 ? `.${extensions[0]}` : `.{${extensions.join(',')}}`;
}
