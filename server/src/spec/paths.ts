import { isAbsolute, sep } from 'node:path';
import type { FileRename } from 'vscode-languageserver';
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

/** A file or a folder that is renamed or moved. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

export function movesOf(renames: readonly FileRename[]): Move[] {
  return renames.map(({ oldUri, newUri }) => ({ from: pathOf(URI.parse(oldUri)), to: pathOf(URI.parse(newUri)) }));
}

/** Where a path is after the moves. A spec and the disk may encode an accent differently. */
export function movedPath(path: string, moves: readonly Move[]): string {
  const normal = path.normalize() + sep;
  const move = moves.find(({ from }) => normal.startsWith(from.normalize() + sep));
  return move ? [move.to, ...path.split(sep).slice(move.from.split(sep).length)].join(sep) : path;
}

/** The same for every path to one file. */
export function realPathIn(files: FileSource, path: string): string {
  return (isAbsolute(path) && files.realPath?.(path)) || path;
}
