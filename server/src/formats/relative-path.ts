import { realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';

/** Without symbolic links. The end of the path need not exist yet. */
export function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path === dirname(path) ? path : join(realPath(dirname(path)), basename(path));
  }
}

/**
 * Whether a file in `folder` can name `target` by a relative path. It cannot if that path climbs out of a symbolic
 * link, since it would then hold only for those who come in through the link.
 */
export function hasRelativePath(folder: string, target: string): boolean {
  return realPath(resolve(realPath(folder), relative(folder, target))) === realPath(target);
}
