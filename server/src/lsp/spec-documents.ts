import { readFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { URI } from 'vscode-uri';
import { isUnedited } from '../formats/generated-header.js';
import type { LoadedSpec, LoweredTask } from '../spec/loaded-spec.js';
import { pathOf } from '../spec/paths.js';
import type { DslsServices } from '../spec/services.js';

/** A spec as it is now, with the editor's unsaved text. */
export interface SpecDocument {
  /** In one spelling, whichever the client used. */
  readonly uri: string;
  readonly path: string;
  /** False for a document that was never saved, and so has no folder. */
  readonly saved: boolean;
  readonly loaded: LoadedSpec;
}

export function taskNamed({ loaded }: SpecDocument, name: string): LoweredTask | undefined {
  return loaded.tasks.find(({ problem }) => problem.task === name);
}

export class SpecDocuments {
  constructor(private readonly services: DslsServices) {}

  /** It need not be open. */
  get(uri: string): SpecDocument {
    const parsed = URI.parse(uri);
    const path = pathOf(parsed);
    const loaded = this.services.spec.Workspace.load(path);
    return { uri: parsed.toString(), path, saved: isAbsolute(path), loaded };
  }

  /** The open ones. */
  all(): SpecDocument[] {
    return this.services.shared.workspace.TextDocuments.keys().map((uri) => this.get(uri));
  }

  /** What a rename has changed in a generated file is no edit, saved or not. */
  hasUnsavedEdits(file: string): boolean {
    const open = this.services.spec.OpenSpecs.textOf(file);
    try {
      return open !== undefined && !isUnedited(open) && open !== readFileSync(file, 'utf8');
    } catch {
      // The file was deleted. Writing it again takes nothing from the editor.
      return false;
    }
  }
}
