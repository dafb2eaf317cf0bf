import type { Diagnostic } from 'vscode-languageserver';
import type { Analysis } from '../analysis.js';
import type { SpecWorkspace } from '../workspace.js';
import { dataDiagnostics, toDiagnostic } from './diagnostics.js';
import type { OpenSpecs } from './open-specs.js';

export interface FileDiagnostics {
  readonly path: string;
  readonly diagnostics: Diagnostic[];
}

interface Shown {
  /** Absent while the spec has a syntax error. */
  readonly analysis?: Analysis;
  /** The faults in its data, by file. */
  readonly data: ReadonlyMap<string, readonly Diagnostic[]>;
}

/** Keeps track of the diagnostics that the editor has: those that the command prints, for the open specs. */
export class OpenDiagnostics {
  private readonly shown = new Map<string, Shown>();
  private readonly edited = new Set<string>();

  constructor(
    private readonly workspace: SpecWorkspace,
    private readonly open: OpenSpecs,
  ) {}

  /** The spec was opened, edited or closed. */
  touch(path: string): void {
    this.edited.add(path);
  }

  /** What is new for one spec and its data files, an edited spec first. Nothing once all are up to date. */
  next(): FileDiagnostics[] {
    const [path = this.firstStale()] = this.edited;
    if (path === undefined) return [];
    this.edited.delete(path);
    const before = this.shown.get(path)?.data ?? new Map();
    const diagnostics = this.validate(path, before);
    const after = this.shown.get(path)?.data ?? new Map();
    const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
      (file) => !this.shown.has(file) && JSON.stringify(before.get(file)) !== JSON.stringify(after.get(file)),
    );
    return [{ path, diagnostics }, ...changed.map((file) => ({ path: file, diagnostics: this.inDataFile(file) }))];
  }

  private firstStale(): string | undefined {
    return [...this.shown].find(([, { analysis }]) => analysis && this.workspace.isStale(analysis))?.[0];
  }

  private validate(path: string, data: Shown['data']): Diagnostic[] {
    if (!this.open.paths().includes(path)) {
      this.shown.delete(path);
      return [];
    }
    // Should the analysis throw, this keeps it from being tried again before the next edit.
    this.shown.set(path, { data });
    const file = this.workspace.read(path);
    // While a statement is being typed, its syntax error is all there is to show, so it need not wait for the rest.
    if (file.hasSyntaxErrors) return file.findings.map((finding) => toDiagnostic(finding, file));
    const analysis = this.workspace.analyze(path);
    this.shown.set(path, { analysis, data: dataDiagnostics(analysis) });
    return analysis.findingsIn(analysis.root).map((finding) => toDiagnostic(finding, analysis.root));
  }

  /** Several specs, and several lines of one, may read the file and find the same fault. */
  private inDataFile(file: string): Diagnostic[] {
    const all = [...this.shown.values()].flatMap(({ data }) => data.get(file) ?? []);
    return [...new Map(all.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()];
  }
}
