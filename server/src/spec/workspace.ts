import type { LangiumDocument } from 'langium';
import { decodeText, NotTextError } from '../formats/decode-text.js';
import type { FileSource } from '../formats/file-source.js';
import { InputError } from '../support/input-error.js';
import { entryOf } from '../support/maps.js';
import { Analysis } from './analysis.js';
import type { Finding } from './finding.js';
import type { LoadedSpec } from './loaded-spec.js';
import { SpecFile } from './spec-file.js';
import type { ParsedSpec, SpecParser } from './syntax/parser.js';
import { pathOf } from './paths.js';
import { toLoadedSpec, unreadableSpec } from './to-loaded-spec.js';

/** A spec that is open in an editor. `parsed` is the editor's latest parse, which may be of an older text. */
export interface OpenSpec {
  readonly text: string;
  readonly parsed?: ParsedSpec;
}

interface Entry {
  readonly analysis: Analysis;
  /** Each spec that it asked for, and what it got: the file, or why there was none. */
  readonly specs: ReadonlyMap<string, SpecFile | string>;
  loaded?: LoadedSpec;
}

/** The one way from a path to an analysis, for the command and the editor alike. What it gives is never out of date. */
export class SpecWorkspace {
  private readonly specs = new Map<string, { readonly file: SpecFile; readonly stamp?: string }>();
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly parser: SpecParser,
    readonly files: FileSource,
    private readonly open: (path: string) => OpenSpec | undefined = () => undefined,
  ) {}

  /** Takes an absolute path, or a document. While nothing changes, it gives the same object. */
  load(spec: string | LangiumDocument): LoadedSpec {
    const path = typeof spec === 'string' ? spec : pathOf(spec.uri);
    try {
      const entry = this.entry(path);
      return (entry.loaded ??= toLoadedSpec(entry.analysis, entry.specs.keys()));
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
    const root = new SpecFile(path, this.parser.parseSpec(text));
    return new Analysis(root, (other) => this.read(other), this.files, this.entries.get(path)?.analysis);
  }

  /** A workspace in which these specs have other texts. */
  withTexts(texts: ReadonlyMap<string, string>): SpecWorkspace {
    return new SpecWorkspace(this.parser, this.files, (path) => {
      const text = texts.get(path);
      return text === undefined ? this.open(path) : { text };
    });
  }

  /** Whether the spec, an import or its data has changed since this analysis. */
  isStale(analysis: Analysis): boolean {
    const entry = this.entries.get(analysis.root.path);
    return entry?.analysis !== analysis || !this.isCurrent(entry);
  }

  isOpen(path: string): boolean {
    return this.open(path) !== undefined;
  }

  forget(path: string): void {
    this.entries.delete(path);
    this.specs.delete(path);
  }

  /** The spec as the editor has it, or else as it is saved. Throws `InputError`. */
  read(path: string): SpecFile {
    const known = this.unchanged(path);
    if (known) return known;
    const open = this.open(path);
    const stamp = open ? undefined : this.files.stamp?.(path);
    const { text, findings } = open ? { text: open.text, findings: [] } : readSpecText(path, this.files);
    const parsed = open?.parsed?.text === text ? open.parsed : this.parser.parseSpec(text);
    const file = new SpecFile(path, parsed, findings);
    this.specs.set(path, { file, stamp });
    return file;
  }

  private unchanged(path: string): SpecFile | undefined {
    const known = this.specs.get(path);
    const open = this.open(path);
    if (open) return open.text === known?.file.text ? known.file : undefined;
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
