import { decodeText, NotTextError } from '../formats/decode-text.js';
import type { FileSource } from '../formats/file-source.js';
import { InputError } from '../support/input-error.js';
import { entryOf } from '../support/maps.js';
import { Analysis } from './analysis.js';
import type { Finding } from './finding.js';
import type { LoadedSpec } from './loaded-spec.js';
import { realPathIn } from './paths.js';
import { SpecFile } from './spec-file.js';
import { ParsedStatements } from './syntax/parsed-statements.js';
import type { SpecParser } from './syntax/parser.js';
import { toLoadedSpec, unreadableSpec } from './to-loaded-spec.js';

interface KnownSpec {
  readonly file: SpecFile;
  readonly stamp?: string;
  /** Handed on to its next version. Every analysis that holds this file is out of date by then. */
  readonly statements: ParsedStatements;
}

interface Entry {
  readonly analysis: Analysis;
  /** Each spec that it asked for, and what it got: the file, or why there was none. */
  readonly specs: ReadonlyMap<string, SpecFile | string>;
  loaded?: LoadedSpec;
}

/** The one way from a path to an analysis, for the command and the editor alike. What it gives is never out of date. */
export class SpecWorkspace {
  private readonly specs = new Map<string, KnownSpec>();
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly parser: SpecParser,
    readonly files: FileSource,
    /** The text of a spec that is open in an editor. */
    private readonly openText: (path: string) => string | undefined = () => undefined,
  ) {}

  /** Takes an absolute path. While nothing changes, it gives the same object. */
  load(path: string): LoadedSpec {
    try {
      const entry = this.entry(path);
      return (entry.loaded ??= toLoadedSpec(entry.analysis));
    } catch (error) {
      if (error instanceof InputError) return unreadableSpec(path, error);
      throw error;
    }
  }

  /** Throws `InputError` if the spec cannot be read. */
  analyze(path: string): Analysis {
    return this.entry(path).analysis;
  }

  /** What the analysis would be if the spec had another text. */
  analyzeText(path: string, text: string): Analysis {
    const root = new SpecFile(path, realPathIn(this.files, path), this.parser.parseSpec(text));
    return new Analysis(root, (other) => this.read(other), this.files, this.entries.get(path)?.analysis);
  }

  /** A workspace in which the specs with these real paths have other texts. */
  withTexts(texts: ReadonlyMap<string, string>): SpecWorkspace {
    return new SpecWorkspace(
      this.parser,
      this.files,
      (path) => texts.get(realPathIn(this.files, path)) ?? this.openText(path),
    );
  }

  /** Whether the spec, an import or its data has changed since this analysis. */
  isStale(analysis: Analysis): boolean {
    const entry = this.entries.get(analysis.root.path);
    return entry?.analysis !== analysis || !this.isCurrent(entry);
  }

  isOpen(path: string): boolean {
    return this.openText(path) !== undefined;
  }

  forget(path: string): void {
    this.entries.delete(path);
    this.specs.delete(path);
  }

  /** The spec as the editor has it, or else as it is saved. Throws `InputError`. */
  read(path: string): SpecFile {
    const known = this.unchanged(path);
    if (known) return known;
    const open = this.openText(path);
    const stamp = open === undefined ? this.files.stamp?.(path) : undefined;
    const { text, findings } = open === undefined ? readSpecText(path, this.files) : { text: open, findings: [] };
    // Only the editor's text is known to stay the same between two reads, as one analysis needs.
    const statements = (open !== undefined && this.specs.get(path)?.statements) || new ParsedStatements();
    const file = new SpecFile(path, realPathIn(this.files, path), this.parser.parseSpec(text, statements), findings);
    this.specs.set(path, { file, stamp, statements });
    return file;
  }

  private unchanged(path: string): SpecFile | undefined {
    const known = this.specs.get(path);
    const open = this.openText(path);
    if (open !== undefined) return open === known?.file.text ? known.file : undefined;
    return known?.stamp !== undefined && known.stamp === this.files.stamp?.(path) ? known.file : undefined;
  }

  private entry(path: string): Entry {
    const previous = this.entries.get(path);
    if (previous && this.isCurrent(previous)) return previous;
    const root = this.read(path);
    const specs = new Map<string, SpecFile | string>([[path, root]]);
    const read = (other: string): SpecFile => {
      const file = entryOf(specs, other, () => this.tryRead(other));
      if (typeof file === 'string') throw new InputError(file);
      return file;
    };
    const entry = { analysis: new Analysis(root, read, this.files, previous?.analysis), specs };
    this.entries.set(path, entry);
    return entry;
  }

  private isCurrent({ analysis, specs }: Entry): boolean {
    return (
      [...specs].every(
        ([path, file]) => file === (typeof file === 'string' ? this.tryRead(path) : this.unchanged(path)),
      ) && analysis.data.values().every(({ tracked }) => tracked.isCurrent())
    );
  }

  private tryRead(path: string): SpecFile | string {
    try {
      return this.read(path);
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }
}

/** Throws `InputError`. */
function readSpecText(path: string, files: FileSource): { text: string; findings: Finding[] } {
  const messages: string[] = [];
  try {
    const text = decodeText(files.read(path), ({ message }) => messages.push(message));
    const start = text.search(/\P{ASCII}/u);
    return {
      text,
      findings: messages.map((message) => ({ code: 'guessed-encoding', span: { start, end: start + 1 }, message })),
    };
  } catch (error) {
    throw error instanceof NotTextError ? new InputError(`Cannot read ${path}: it is not a text file.`) : error;
  }
}
