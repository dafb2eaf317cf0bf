import { DefaultLanguageServer } from 'langium/lsp';
import { CodeActionKind, type InitializeParams, type InitializeResult } from 'vscode-languageserver';
import { APPLY_FIX } from './plain-forms.js';

/** Langium's server, which offers and registers only what the client has said that it takes. */
export class SpecLanguageServer extends DefaultLanguageServer {
  /** Most of Langium's services go unused, and its second parser, for completion, is slow to build. */
  protected override eagerLoadServices(): void {}

  /** They would scan the folders, and register for changes of settings whether the client offers that or not. */
  protected override fireInitializeOnDefaultServices(): void {}
  protected override fireInitializedOnDefaultServices(): void {}

  protected override buildInitializeResult(params: InitializeParams): InitializeResult {
    const { capabilities } = super.buildInitializeResult(params);
    const { rename, codeAction } = params.capabilities.textDocument ?? {};
    const literals = codeAction?.codeActionLiteralSupport !== undefined;
    const commands = capabilities.executeCommandProvider?.commands ?? [];
    return {
      capabilities: {
        ...capabilities,
        workspace: { ...capabilities.workspace, workspaceFolders: { supported: true, changeNotifications: true } },
        renameProvider: rename?.prepareSupport ? { prepareProvider: true } : true,
        codeActionProvider: literals ? { codeActionKinds: [CodeActionKind.QuickFix] } : true,
        executeCommandProvider: { commands: literals ? commands : [...commands, APPLY_FIX] },
      },
      serverInfo: { name: 'dslsmith' },
    };
  }
}
