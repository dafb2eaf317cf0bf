import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** When a file at or below these paths of the project last changed, or 0 if there is none. */
export function lastChange(paths, counts = () => true) {
  const times = paths.map((path) => {
    const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
    if (stats?.isDirectory())
      return lastChange(
        readdirSync(join(ROOT, path)).map((name) => join(path, name)),
        counts,
      );
    return stats && counts(path) ? stats.mtimeMs : 0;
  });
  return Math.max(0, ...times);
}
