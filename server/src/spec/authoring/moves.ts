import { dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import type { WorkspaceEdit } from 'vscode-languageserver';
import type { FileSource } from '../../formats/file-source.js';
import { expandFirstBraces } from '../../formats/glob.js';
import { matchFiles } from '../../formats/match-files.js';
import { unlessRefused } from '../../support/input-error.js';
import type { Edit } from '../finding.js';
import { movedPath, type Move } from '../paths.js';
import type { SpecFile } from '../spec-file.js';
import { spanOf, type Span } from '../syntax/span.js';
import { textOf } from '../syntax/strings.js';
import { dataSourcesIn } from './patterns.js';
import { specsAround, type Surroundings } from './references.js';
import { keepingUnedited, workspaceEdit } from './workspace-edit.js';

const WILDCARD = /[*?[{]/;

/** The edits that keep each `import` and `from` at its files. They are for the specs as they are before the moves. */
export function editsForMoves(moves: readonly Move[], around: Surroundings): WorkspaceEdit {
  const { workspace } = around;
  const folders = moves.map(({ from }) => dirname(from));
  const specs = specsAround(around, [], folders).filter((path) => isAbsolute(path));
  return workspaceEdit(
    specs.flatMap((path) => {
      const file = unlessRefused(() => workspace.read(path));
      return file ? { file, edits: keepingUnedited(file, editsIn(file, moves, workspace.files)) } : [];
    }),
  );
}

function editsIn(file: SpecFile, moves: readonly Move[], files: FileSource): Edit[] {
  const paths = new MovedPaths(file.path, moves, files);
  const edit = (span: Span, move: (written: string) => string | undefined): Edit[] => {
    const written = textOf(file.textOf(span));
    const moved = move(written) ?? written;
    return moved === written ? [] : [{ span, text: JSON.stringify(moved) }];
  };
  return [
    ...file.root.imports.flatMap((node) => edit(spanOf(node, 'path'), (path) => paths.path(path))),
    ...dataSourcesIn(file).flatMap((node) =>
      edit(spanOf(node, 'pattern'), (pattern) => unlessRefused(() => paths.pattern(pattern))),
    ),
  ];
}

/** How one spec is to spell its paths after the moves. What still holds keeps its spelling. */
class MovedPaths {
  private readonly folder: string;
  private readonly newFolder: string;

  constructor(
    spec: string,
    private readonly moves: readonly Move[],
    private readonly files: FileSource,
  ) {
    this.folder = dirname(spec);
    this.newFolder = dirname(movedPath(spec, moves));
  }

  path(written: string, target = movedPath(resolve(this.folder, written), this.moves)): string {
    if (resolve(this.newFolder, written) === target) return written;
    return (isAbsolute(written) ? target : relative(this.newFolder, target) || '.').replaceAll(sep, '/');
  }

  /** Throws `InputError`. */
  pattern(written: string): string {
    const slashed = written.replaceAll('\\', '/');
    const moved = this.withChoices(slashed);
    return moved === slashed ? written : moved;
  }

  /** A name in braces is followed like one that stands alone. */
  private withChoices(pattern: string): string {
    const [way, rest] = this.split(pattern);
    const whole = this.joined(pattern, this.commonDestination(way, rest));
    const choices = expandFirstBraces(rest, rest.length);
    if (!choices) return whole;
    const moved = choices.map((choice) => this.joined(way + choice));
    const prefix = whole.slice(0, -rest.length);
    if (moved.every((each, index) => each === prefix + choices[index])) return whole;
    return moved.some((each) => /[{,}]/.test(each)) ? whole : inBraces(moved);
  }

  private joined(pattern: string, target?: string): string {
    const [way, rest] = this.split(pattern);
    const moved = this.path(way, target);
    if (moved === way || rest === '') return moved + rest;
    return moved === '.' ? rest : `${moved}/${rest}`;
  }

  /** The path that a pattern starts with, and the rest from the first part that has a wildcard and is no name. */
  private split(pattern: string): [way: string, rest: string] {
    let { length } = parse(pattern).root;
    for (const [withSlash, part] of pattern.slice(length).matchAll(/([^/]*)\/?/g)) {
      const entries = WILDCARD.test(part) && (this.files.list(resolve(this.folder, pattern.slice(0, length))) ?? []);
      if (entries && !entries.some(({ name }) => name === part)) break;
      length += withSlash.length;
    }
    return [pattern.slice(0, length), pattern.slice(length)];
  }

  /** The folder that all the files of a pattern go to under their names, if it would match no others there. */
  private commonDestination(way: string, rest: string): string | undefined {
    const home = resolve(this.folder, way);
    const move = this.moves.find(({ from }) => dirname(from) === home);
    if (rest === '' || !move) return undefined;
    const matched = matchFiles(rest, home, this.files);
    const folder = dirname(move.to);
    const goesAlong = (path: string): boolean => movedPath(path, this.moves) === join(folder, relative(home, path));
    const isOnly = matched.length > 0 && matched.every(goesAlong) && matchFiles(rest, folder, this.files).length === 0;
    return isOnly ? folder : undefined;
  }
}

/** One pattern for them all, with the folder that they share in front. */
function inBraces(patterns: readonly string[]): string {
  let shared = patterns[0].replace(/[^/]*$/, '');
  while (!patterns.every((each) => each.startsWith(shared))) shared = shared.replace(/[^/]*\/$/, '');
  return `${shared}{${patterns.map((each) => each.slice(shared.length)).join(',')}}`;
}
