import {
  inject,
  type LangiumCoreServices,
  type LangiumSharedCoreServices,
  type Module,
  type PartialLangiumCoreServices,
} from 'langium';
import { lazy } from '../../support/lazy.js';
import { DslsGeneratedModule, DslsGeneratedSharedModule, parserConfig } from '../generated/module.js';
import { Expectations } from './expectations.js';
import { LazyLookahead } from './lazy-lookahead.js';
import { SpecLexer } from './lexer.js';
import { createSpecParser, type SpecParser } from './parser.js';

export interface SyntaxServices {
  readonly parser: { readonly Lexer: SpecLexer; readonly Parser: SpecParser };
}

export const SyntaxModule: Module<LangiumCoreServices & SyntaxServices, PartialLangiumCoreServices & SyntaxServices> = {
  parser: {
    Lexer: (services) => new SpecLexer(services),
    Parser: createSpecParser,
    ParserConfig: () => ({ ...parserConfig, lookaheadStrategy: new LazyLookahead(parserConfig) }),
    ParserErrorMessageProvider: () => new Expectations(),
  },
};

/** The lexer and the parser, without a language server. Building them takes a moment, so it is done once. */
export const standaloneSyntax = lazy((): SyntaxServices['parser'] => {
  // The parser asks for no other service, and the default ones would only delay the start.
  const shared = inject({ ...DslsGeneratedSharedModule, profilers: {} } as Module<LangiumSharedCoreServices>);
  const core: Partial<Module<LangiumCoreServices>> = { shared: () => shared };
  return inject(core as Module<LangiumCoreServices>, DslsGeneratedModule, SyntaxModule).parser;
});
