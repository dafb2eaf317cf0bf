import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { standaloneSyntax } from '../../../server/src/spec/syntax/syntax-module.js';
import { SAMPLE_SPECS } from '../sample-specs.js';

const source = readFileSync(new URL('../../../syntaxes/dslsmith.tmLanguage.json', import.meta.url), 'utf8');
await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(source),
}).loadGrammar('source.dslsmith');

/** The innermost scope of each character, without the language's name. */
function scopesOf(text: string): string[] {
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar!.tokenizeLine(line, state);
    state = ruleStack;
    const scopeAt = (index: number) => tokens.findLast(({ startIndex }) => startIndex <= index)!.scopes.at(-1)!;
    return Array.from({ length: line.length + 1 }, (_, index) => scopeAt(index).replace('.dslsmith', ''));
  });
}

test.each([
  ['«language» Plane {', 'storage.type'],
  ['language T = «ltl»;', 'support.type'],
  ['op «été»(a: bool): bool = !a;', 'entity.name.function'],
  ['op «if»(a: bool): bool = a;', 'entity.name.function'],
  ['op a: «list»<int> = [];', 'support.type'],
  ['op a: int = «if» x then 1 else 2;', 'keyword.control'],
  ['op a: int = «if» (x) then 1 else 2;', 'keyword.control'],
  ['op a: real = -«1.5e3»;', 'constant.numeric'],
  ['op a: bool = x in 1«..<»3;', 'keyword.operator'],
  ['rules S «1..*» from @any size 4;', 'constant.numeric'],
  ['rules S 1..* from «@any» size 4;', 'keyword.other'],
  ['rules S 1..* from @any «size» 4;', 'keyword.control'],
  ['Both(bool): bool -> and(«$1», $1);', 'variable.parameter'],
  ['S -> «size» | test | start;', 'source'],
  ['S -> «if»(a, b, c);', 'entity.name.function'],
  ['S -> x«1»;', 'source'],
  ['goal «strict»;', 'constant.language'],
  ['from «"seen/*.trace"» train 6;', 'string.quoted.double'],
  ['from "seen/*.trace" «train» 6;', 'keyword.control'],
  ['import "a«\\q»";', 'invalid.illegal.escape'],
  ['import "open\n«language» T = ltl;', 'storage.type'],
])('%s is %s', (marked, scope) => {
  const scopes = scopesOf(marked.replace(/[«»]/g, '')).slice(marked.indexOf('«'), marked.indexOf('»') - 1);
  expect([...new Set(scopes)]).toEqual([scope]);
});

test('comments and strings are where the lexer has them', () => {
  for (const text of SAMPLE_SPECS) {
    const scopes = scopesOf(text);
    const { tokens, comments } = standaloneSyntax().Lexer.tokenize(text);
    const kindAt = ({ startOffset }: { startOffset: number }) => /^(comment|string)/.exec(scopes[startOffset])?.[0];
    expect(comments.map(kindAt)).toEqual(comments.map(() => 'comment'));
    expect(tokens.map(kindAt)).toEqual(tokens.map(({ image }) => (image.startsWith('"') ? 'string' : undefined)));
  }
});
