import type { FileSource, FolderEntry } from '../formats/file-source.js';
import { InputError } from '../support/input-error.js';

/** A view of the files that remembers what was asked of it, and so can tell whether the answers still hold. */
export class TrackedFiles implements FileSource {
  private readonly files = new Map<string, string | undefined>();
  private readonly folders = new Map<string, string>();

  constructor(private readonly source: FileSource) {}

  read(path: string): Uint8Array {
    this.files.set(path, this.source.stamp?.(path));
    return this.source.read(path);
  }

  list(folder: string): readonly FolderEntry[] | undefined {
    this.folders.set(folder, this.listing(folder));
    return this.source.list(folder);
  }

  isCurrent(): boolean {
    return (
      [...this.files].every(([path, stamp]) => stamp !== undefined && stamp === this.source.stamp?.(path)) &&
      [...this.folders].every(([folder, listing]) => listing === this.listing(folder))
    );
  }

  private listing(folder: string): string {
    try {
      return JSON.stringify(this.source.list(folder) ?? null);
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }
}
