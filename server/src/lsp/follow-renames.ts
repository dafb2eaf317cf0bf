import type { FileRename } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { generatedPath } from '../run/generated-file.js';
import { movedPath, movesOf } from '../spec/paths.js';
import type { StoredResult } from './result-store.js';
import type { Session } from './session.js';
import { taskNamed, type SpecDocument } from './spec-documents.js';

/** Results and runs go along with their specs, when the editor has renamed files or folders. */
export function followRenames({ client, runner, store }: Session, renames: readonly FileRename[]): void {
  const moves = movesOf(renames);
  const movedUri = (uri: string): string => {
    const { scheme, fsPath } = URI.parse(uri);
    return scheme === 'file' ? URI.file(movedPath(fsPath, moves)).toString() : uri;
  };
  for (const label of store.labels()) {
    const [spec, file] = [movedUri(label.spec), label.file && movedPath(label.file, moves)];
    if (spec !== label.spec || file !== label.file) store.move(label, spec, file);
  }
  for (const run of runner.runsOf()) run.uri = movedUri(run.uri);
  client.resultsChanged();
}

/** A task's last result. A spec that was moved outside the editor is known again by the fingerprint of its task. */
export function lastResult({ store }: Session, spec: SpecDocument, name: string): StoredResult | undefined {
  const task = spec.saved && !store.get(spec.uri, name) && taskNamed(spec, name);
  const orphan = task && store.orphanOf(task.problem);
  if (orphan) store.move(orphan, spec.uri, orphan.file && generatedPath(name, { spec: spec.path }));
  return store.get(spec.uri, name);
}
