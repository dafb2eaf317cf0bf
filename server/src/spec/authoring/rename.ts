import { basename } from 'node:path';
import { LSPErrorCodes, ResponseError, type Range, type WorkspaceEdit } from 'vscode-languageserver';
import type { Analysis } from '../analysis.js';
import { applyEdits } from '../finding.js';
import { severityOf } from '../findings.js';
import { DslsTerminals } from '../generated/ast.js';
import type { SpecWorkspace } from '../workspace.js';
import { cite } from '../../support/wording.js';
import { identityOf, occurrenceAt, occurrencesIn } from './occurrences.js';
import { findEverywhere, occurrencesOf, type FileOccurrences, type Surroundings } from './references.js';
import { keepingUnedited, workspaceEdit } from './workspace-edit.js';

const NAME = new RegExp(`^${DslsTerminals.ID.source}$`);

/** `undefined` where there is nothing that a spec declares. */
export function renameRangeAt(analysis: Analysis, offset: number): Range | undefined {
  const found = occurrenceAt(analysis, offset);
  return found?.meaning.declaration && analysis.root.rangeOf(found.span);
}

/** Throws `ResponseError`, with the reason, rather than change what any spec means. */
export function renameAt(
  analysis: Analysis,
  offset: number,
  newName: string,
  around: Surroundings,
): WorkspaceEdit | undefined {
  const meaning = occurrenceAt(analysis, offset)?.meaning;
  if (!meaning?.declaration) return undefined;
  const quotable = meaning.role === 'instance' && !newName.startsWith('"');
  const text = NAME.test(newName) || !quotable ? newName : JSON.stringify(newName);
  if (meaning.role !== 'instance' && !NAME.test(text)) {
    refuse(`${cite(newName)} is not a name: a name has letters, digits and \`_\`, and does not start with a digit.`);
  }
  const found = findEverywhere(meaning, analysis, around);
  const broken = found.find(({ file }) => file.hasSyntaxErrors);
  if (broken) {
    refuse(
      `${basename(broken.file.path)} has a syntax error, so some uses of the name might be missed. Fix that first.`,
    );
  }
  const clash = firstClash(found, text, around.workspace);
  if (clash) refuse(`${cite(newName)} would clash with another name in ${basename(clash.file.path)}.`);
  return workspaceEdit(
    found.map(({ file, occurrences }) => {
      const edits = occurrences.map(({ span }) => ({ span, text }));
      const declares = occurrences.some(({ isDeclaration }) => isDeclaration);
      return { file, edits: declares ? edits : keepingUnedited(file, edits) };
    }),
  );
}

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}

/** Tries the renaming out. It must add no error, and the same occurrences as before must belong together. */
function firstClash(
  found: readonly FileOccurrences[],
  text: string,
  workspace: SpecWorkspace,
): FileOccurrences | undefined {
  const trial = workspace.withTexts(
    new Map(
      found.map(({ file, occurrences }) => [
        file.realPath,
        applyEdits(
          file.text,
          occurrences.map(({ span }) => ({ span, text })),
        ),
      ]),
    ),
  );
  const errorsIn = (analysis: Analysis): number =>
    analysis.findingsIn(analysis.root).filter((finding) => severityOf(finding) === 'error').length;
  return found.find(({ file, occurrences }) => {
    const after = trial.analyze(file.path);
    // Nothing before the first occurrence has moved.
    const first = occurrencesIn(after).find(({ span }) => span.start === occurrences[0].span.start)?.meaning;
    return (
      !first ||
      errorsIn(after) > errorsIn(workspace.analyze(file.path)) ||
      occurrencesOf(identityOf(first, after), first.name, after).length !== occurrences.length
    );
  });
}
