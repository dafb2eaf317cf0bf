import { resolve, sep } from 'node:path';
import type { FileSource, FolderEntry } from '../../server/src/formats/file-source.js';
import { InputError } from '../../server/src/support/input-error.js';

/** Files that exist only in a test. Folders follow from the paths. */
export function memoryFiles(contents: Record<string, string | Uint8Array>): FileSource {
  const files = new Map(Object.entries(contents).map(([path, content]) => [resolve(path), content]));
  return {
    read(path) {
      const content = files.get(resolve(path));
      if (content === undefined) throw new InputError(`Cannot read ${path}: there is no such file.`, { file: path });
      return typeof content === 'string' ? new TextEncoder().encode(content) : content;
    },
    list(folder) {
      const prefix = resolve(folder).replace(/[/\\]?$/, sep);
      const entries = new Map<string, FolderEntry>();
      for (const path of files.keys()) {
        if (!path.startsWith(prefix)) continue;
        const [name, ...rest] = path.slice(prefix.length).split(sep);
        entries.set(name, { name, kind: rest.length > 0 ? 'folder' : 'file' });
      }
      return entries.size > 0 ? [...entries.values()] : undefined;
    },
  };
}
