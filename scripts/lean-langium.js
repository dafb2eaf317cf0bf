// What the command reads specs with, in place of Langium's index. That loads every service and the whole protocol of
// LSP, which delays each start. A name that is missing here fails the build.
import { DefaultNameProvider } from '../node_modules/langium/lib/references/name-provider.js';
import { DefaultJsonSerializer } from '../node_modules/langium/lib/serializer/json-serializer.js';
import { DefaultAstNodeLocator } from '../node_modules/langium/lib/workspace/ast-node-locator.js';

export { TextDocument } from 'vscode-languageserver-textdocument';
export { inject } from '../node_modules/langium/lib/dependency-injection.js';
export * as GrammarAST from '../node_modules/langium/lib/languages/generated/ast.js';
export {
  AbstractLangiumParser,
  AbstractParserErrorMessageProvider,
} from '../node_modules/langium/lib/parser/langium-parser.js';
export { createParser } from '../node_modules/langium/lib/parser/parser-builder-base.js';
export { AbstractAstReflection } from '../node_modules/langium/lib/syntax-tree.js';
export * as AstUtils from '../node_modules/langium/lib/utils/ast-utils.js';
export * as CstUtils from '../node_modules/langium/lib/utils/cst-utils.js';
export * as GrammarUtils from '../node_modules/langium/lib/utils/grammar-utils.js';

/** Our grammar imports no other, so it needs none of the services that find documents. */
export function loadGrammarFromJson(json) {
  const workspace = { AstNodeLocator: new DefaultAstNodeLocator() };
  return new DefaultJsonSerializer({
    shared: { workspace },
    workspace,
    references: { NameProvider: new DefaultNameProvider() },
    documentation: {},
  }).deserialize(json);
}
