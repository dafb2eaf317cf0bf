import { dirname, join } from 'node:path';
import {
  DocumentHighlightKind,
  Range,
  type DocumentHighlight,
  type Location,
  type LocationLink,
} from 'vscode-languageserver';
import type { FileSource } from '../../formats/file-source.js';
import { unlessRefused } from '../../support/input-error.js';
import { groupBy } from '../../support/maps.js';
import type { Analysis } from '../analysis.js';
import { realPathIn, uriOf } from '../paths.js';
import type { SpecFile } from '../spec-file.js';
import { spanOf, touches } from '../syntax/span.js';
import type { SpecWorkspace } from '../workspace.js';
import type { Meaning } from './meaning.js';
import { identityOf, occurrenceAt, occurrencesIn, type Occurrence } from './occurrences.js';

/** Where other specs may be. */
export interface Surroundings {
  readonly workspace: SpecWorkspace;
  readonly folders: readonly string[];
  readonly openPaths: readonly string[];
}

export interface FileOccurrences {
  readonly file: SpecFile;
  readonly occurrences: readonly Occurrence[];
}

const MOST_FOLDERS = 5000;
/** Names that only their own block can use. */
const LOCAL_ROLES: readonly Meaning['role'][] = ['instance', 'parameter', 'variable', 'nonterminal', 'meta', 'task'];

/** Of a name, or of the file that an import names. */
export function definitionAt(analysis: Analysis, offset: number): LocationLink[] {
  const { root, graph } = analysis;
  const found = occurrenceAt(analysis, offset);
  const declaration = found?.meaning.declaration;
  if (declaration) {
    const file = graph.fileOf(declaration);
    return [
      {
        originSelectionRange: root.rangeOf(found.span),
        targetUri: uriOf(file.path).toString(),
        targetRange: file.rangeOf(spanOf(declaration.$container)),
        targetSelectionRange: file.rangeOf(spanOf(declaration)),
      },
    ];
  }
  const node = root.root.imports.find((each) => touches(spanOf(each, 'path'), offset));
  const target = node && graph.targets.get(node);
  if (!target) return [];
  const top = Range.create(0, 0, 0, 0);
  const originSelectionRange = root.rangeOf(spanOf(node, 'path'));
  return [
    { originSelectionRange, targetUri: uriOf(target.path).toString(), targetRange: top, targetSelectionRange: top },
  ];
}

export function highlightsAt(analysis: Analysis, offset: number): DocumentHighlight[] {
  const meaning = occurrenceAt(analysis, offset)?.meaning;
  return (meaning ? occurrencesOf(identityOf(meaning, analysis), meaning.name, analysis) : []).map(
    ({ span, isDeclaration }) => ({
      range: analysis.root.rangeOf(span),
      kind: isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }),
  );
}

export function referencesAt(
  analysis: Analysis,
  offset: number,
  withDeclaration: boolean,
  around: Surroundings,
): Location[] {
  const meaning = occurrenceAt(analysis, offset)?.meaning;
  return (meaning ? findEverywhere(meaning, analysis, around) : []).flatMap(({ file, occurrences }) =>
    occurrences
      .filter(({ isDeclaration }) => withDeclaration || !isDeclaration)
      .map(({ span }) => ({ uri: uriOf(file.path).toString(), range: file.rangeOf(span) })),
  );
}

export function occurrencesOf(identity: string, name: string, analysis: Analysis): Occurrence[] {
  return occurrencesIn(analysis).filter(
    ({ meaning }) => meaning.name === name && identityOf(meaning, analysis) === identity,
  );
}

/** In the spec, its imports, the open specs and the folders. What is built in is looked for in the spec only. */
export function findEverywhere(meaning: Meaning, analysis: Analysis, around: Surroundings): FileOccurrences[] {
  const { workspace } = around;
  const identity = identityOf(meaning, analysis);
  const home =
    meaning.declaration && !LOCAL_ROLES.includes(meaning.role) ? analysis.graph.fileOf(meaning.declaration) : undefined;
  const paths = home
    ? specsAround(
        around,
        analysis.graph.files.map(({ path }) => path),
        [dirname(home.path)],
      )
    : [analysis.root.path];
  return paths.flatMap((path) => {
    const other =
      path === analysis.root.path
        ? analysis
        : unlessRefused(() => {
            const { text, root, realPath } = workspace.read(path);
            const mayUse =
              text.normalize().includes(meaning.name) && (realPath === home?.realPath || root.imports.length > 0);
            return mayUse ? workspace.analyze(path) : undefined;
          });
    const occurrences = other ? occurrencesOf(identity, meaning.name, other) : [];
    return other && occurrences.length > 0 ? { file: other.root, occurrences } : [];
  });
}

/**
 * Each spec once: these, the open ones, and those under these folders and the workspace's.
 * One with several paths goes by that of the first spec given, or else by the one that it is open by.
 */
export function specsAround(around: Surroundings, specs: readonly string[], folders: readonly string[]): string[] {
  const { files } = around.workspace;
  const below = specsUnder([...folders, ...around.folders], files);
  const all = [...specs.slice(0, 1), ...around.openPaths, ...specs, ...below];
  return [...groupBy(all, (path) => realPathIn(files, path)).values()].map(([first]) => first);
}

/** Nearest first, and leaving out hidden folders, links and `node_modules`. */
function specsUnder(roots: readonly string[], files: FileSource): string[] {
  const specs: string[] = [];
  const folders = new Set(roots.filter((root) => root !== '.'));
  for (const folder of folders) {
    for (const { name, kind, link } of unlessRefused(() => files.list(folder)) ?? []) {
      if (kind === 'file' && name.endsWith('.dsls')) specs.push(join(folder, name));
      const enters = kind === 'folder' && !link && !name.startsWith('.') && name !== 'node_modules';
      if (enters && folders.size < MOST_FOLDERS) folders.add(join(folder, name));
    }
  }
  return specs;
}
