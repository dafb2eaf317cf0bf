import { createDefaultCoreModule, createDefaultSharedCoreModule, EmptyFileSystem, inject } from 'langium';
import { DslsGeneratedModule, DslsGeneratedSharedModule } from '../../server/src/spec/generated/module.js';
import { spellingOf } from '../../server/src/spec/syntax/strings.js';
import { SyntaxModule } from '../../server/src/spec/syntax/syntax-module.js';

const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), DslsGeneratedSharedModule);
const unconverted = { parser: { ValueConverter: () => ({ convert: spellingOf }) } };

/** Langium's own parser for the grammar and the lexer of specs, to compare ours with. */
export const LANGIUMS_PARSER = inject(
  createDefaultCoreModule({ shared }),
  DslsGeneratedModule,
  SyntaxModule,
  unconverted,
).parser.LangiumParser;
