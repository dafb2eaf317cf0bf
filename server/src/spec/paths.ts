import { isAbsolute } from 'node:path';
import { URI } from 'vscode-uri';
import type { FileSource } from '../formats/file-source.js';

/** A document that is no file, such as one that was never saved, has its URI for a path. `uriOf` is the inverse. */
export function pathOf(uri: URI): string {
  // Where there are no drives, `file:///C:/x` still has the `fsPath` `c:/x`.
  const path = isAbsolute(uri.fsPath) ? uri.fsPath : `/${uri.fsPath}`;
  return URI.file(path).toString() === uri.toString() ? path : uri.toString();
}

export function uriOf(path: string): URI {
  return isAbsolute(path) ? URI.file(path) : URI.parse(path);
}

/** The same for every path to one file. */
export function realPathIn(files: FileSource, path: string): string {
  return (isAbsolute(path) && files.realPath?.(path)) || path;
}
