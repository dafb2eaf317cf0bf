export interface FolderEntry {
  readonly name: string;
  readonly kind: 'file' | 'folder';
  /** It is a symbolic link. A walk through all subfolders does not follow it, since it may lead in a circle. */
  readonly link?: boolean;
}

/** Where specs and data come from: the disk, an editor's unsaved text, or a test's memory. */
export interface FileSource {
  /** Throws `InputError`, with the path as its place, if the file is missing, unreadable or too large. */
  read(path: string): Uint8Array;
  /** In any order. `undefined` if there is no such folder. Throws `InputError` if it is unreadable. */
  list(folder: string): readonly FolderEntry[] | undefined;
  /** Changes whenever the file does, and is cheap to ask for. Without it, nothing that was read is kept. */
  stamp?(path: string): string;
  /** The file's own path: without links, and in the disk's letter case. `undefined` if there is no such file. */
  realPath?(path: string): string | undefined;
}
