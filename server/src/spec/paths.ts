import { isAbsolute } from 'node:path';
import { URI } from 'vscode-uri';

/** A document that is no file, such as one that was never saved, has its URI for a path. */
export function pathOf(uri: URI): string {
  return uri.scheme === 'file' ? uri.fsPath : uri.toString();
}

export function uriOf(path: string): URI {
  return isAbsolute(path) ? URI.file(path) : URI.parse(path);
}
