import { memoized } from '../../support/maps.js';
import type { SpecFile } from '../spec-file.js';
import type { Lexed } from '../syntax/lexer.js';
import { standaloneSyntax } from '../syntax/syntax-module.js';

/** The tokens and comments of a file, which its syntax tree does not keep. */
export const lexed = memoized((file: SpecFile): Lexed => standaloneSyntax().Lexer.tokenize(file.text));
