import { basename } from 'node:path';
import { Uri, window, workspace, type TextDocument, type TextEditor } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import {
  COMMANDS,
  type DslTarget,
  type ExportTarget,
  type LearnTarget,
  type NewSpecOptions,
  type Target,
} from '../../server/src/lsp/protocol.js';
import { chooseFolder } from './choose-folder.js';
import { findSpecs, isSpec, outlineOf } from './specs.js';

const FORMATS = [
  { label: 'SyGuS', description: 'a grammar for cvc5 and other solvers', format: 'sygus' },
  { label: 'Langium', description: 'a grammar for a parser and an editor', format: 'langium' },
  { label: 'JSON', description: 'the rules as data', format: 'json' },
];

function specEditor(uri?: Uri): TextEditor | undefined {
  const editors = [window.activeTextEditor ?? [], window.visibleTextEditors].flat();
  const specs = editors.filter(({ document }) => isSpec(document));
  return specs.find(({ document }) => document.uri.toString() === uri?.toString()) ?? specs.at(0);
}

function targetAtCursor(uri?: Uri): Target | undefined {
  const editor = specEditor(uri);
  if (editor) return { uri: editor.document.uri.toString(), line: editor.selection.active.line };
  void window.showInformationMessage('Open a dslsmith spec (a .dsls file) first.');
  return undefined;
}

/** One of the `active` spec if it has any, and otherwise one of the workspace. */
async function chooseDsl(client: LanguageClient, active?: TextDocument): Promise<DslTarget | undefined> {
  const dslsOf = async (uri: Uri): Promise<{ label: string; description: string; target: DslTarget }[]> =>
    (await outlineOf(client, uri)).dsls.map((dsl) => ({
      label: dsl,
      description: workspace.asRelativePath(uri),
      target: { uri: uri.toString(), dsl },
    }));
  const own = active && isSpec(active) ? await dslsOf(active.uri) : [];
  const choices = own.length > 0 ? own : (await Promise.all((await findSpecs()).map(dslsOf))).flat();
  if (choices.length > 1)
    return (await window.showQuickPick(choices, { title: 'Which DSL?', matchOnDescription: true }))?.target;
  if (choices.length === 0) void window.showInformationMessage('There is no DSL yet. Synthesize one first.');
  return choices.at(0)?.target;
}

async function chooseData({ uri }: DslTarget): Promise<Uri[] | undefined> {
  return window.showOpenDialog({
    title: 'Choose data files to learn from',
    openLabel: 'Learn',
    canSelectMany: true,
    defaultUri: (workspace.getWorkspaceFolder(Uri.parse(uri)) ?? workspace.workspaceFolders?.at(0))?.uri,
  });
}

/** A file's menu gives the file, and in the Explorer also all that are selected. */
async function learnTarget(client: LanguageClient, [given, selected]: unknown[]): Promise<LearnTarget | undefined> {
  const fromMenu = given instanceof Uri;
  // The spec on show need have nothing to do with a file whose menu was opened.
  const active = fromMenu ? undefined : window.activeTextEditor?.document;
  const target: LearnTarget | undefined = given && !fromMenu ? (given as LearnTarget) : await chooseDsl(client, active);
  if (!target || target.data) return target;
  const files = fromMenu ? (Array.isArray(selected) ? (selected as Uri[]) : [given]) : await chooseData(target);
  return files && { ...target, data: files.map(String) };
}

async function exportTarget(client: LanguageClient, given: unknown): Promise<ExportTarget | undefined> {
  const target: ExportTarget | undefined =
    given && !(given instanceof Uri)
      ? (given as ExportTarget)
      : await chooseDsl(client, window.activeTextEditor?.document);
  if (!target || target.format) return target;
  const chosen = await window.showQuickPick(FORMATS, { title: `Export ${target.dsl ?? 'the DSL'}` });
  return chosen && { ...target, format: chosen.format };
}

async function newSpecOptions(folder: Uri): Promise<NewSpecOptions | undefined> {
  const typed = await window.showInputBox({
    title: `New spec for ${basename(folder.fsPath)}`,
    prompt: 'How many training examples will a new task have? The other examples of each task become its test.',
    placeHolder: 'A number, or nothing to let dslsmith choose',
    validateInput: (text) => (/^\s*([1-9]\d{0,8})?\s*$/.test(text) ? undefined : 'Type a whole number from 1.'),
  });
  if (typed === undefined) return undefined;
  return typed.trim() === '' ? {} : { train: Number(typed) };
}

/**
 * Lenses give the server's commands their argument. From the palette or a menu, the editor's state or the user gives
 * it. Absent if the user has backed out.
 */
export async function argumentsFor(
  client: LanguageClient,
  command: string,
  args: unknown[],
): Promise<unknown[] | undefined> {
  const [given] = args;
  const listed = (target: object | undefined): unknown[] | undefined => target && [target];
  if (command === COMMANDS.learn) return listed(await learnTarget(client, args));
  if (command === COMMANDS.export) return listed(await exportTarget(client, given));
  if (given !== undefined && !(given instanceof Uri)) return args;
  if (command === COMMANDS.newSpec) {
    const folder = given ?? (await chooseFolder());
    const options = folder && (await newSpecOptions(folder));
    return options && [folder.toString(), options];
  }
  return command === COMMANDS.cancel ? [] : listed(targetAtCursor(given));
}
