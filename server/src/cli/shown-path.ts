import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';

function isWithin(folder: string, file: string): boolean {
  const path = relative(folder, file);
  return !isAbsolute(path) && path.split(sep)[0] !== '..';
}

/**
 * Spells an absolute path like the nearest of the paths that the user gave: absolutely or from the working folder.
 * That way a tool which started the command can open what it prints.
 */
export function shownPath(file: string, given: readonly string[]): string {
  const model =
    given.find((path) => isWithin(resolve(path), file)) ?? given.find((path) => isWithin(dirname(resolve(path)), file));
  const absolute = model === undefined ? !isWithin('.', file) : isAbsolute(model);
  return absolute ? file : relative('.', file) || '.';
}
