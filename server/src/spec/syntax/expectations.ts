import { AbstractParserErrorMessageProvider, type LangiumCoreServices } from 'langium';
import { cite, listWith } from '../../support/wording.js';
import { STATEMENT_WORDS, type TokenType } from './tokens.js';

type Provider = LangiumCoreServices['parser']['ParserErrorMessageProvider'];
type Options<Method extends keyof Provider> = Parameters<Provider[Method]>[0];

/** Starts the phrase if the token that the parser stopped at is fine, and its second token of lookahead is not. */
export const AT_NEXT_TOKEN = 'next: ';

const TERMINALS = new Map([
  ['ID', 'a name'],
  ['NUMBER', 'a number'],
  ['STRING', 'a string in double quotes'],
]);

/** What a rule stands for, where none of its alternatives starts. */
const RULES = new Map([
  ['Primary', 'an expression'],
  ['Term', 'a term'],
  ['SortNode', 'a sort'],
  ['InstanceName', 'the name of the instance'],
  ['Pattern', 'a name'],
]);

/** What else may come where a rule's body or list could end. */
const CONTINUATIONS = new Map<string, readonly string[]>([
  ['LanguageBlock }', ['input', 'output', 'op', 'fun', 'answer', 'enum', 'sort', 'grammar'].map(cite)],
  ['InstancesBlock }', STATEMENT_WORDS.InstancesBlock.map(cite)],
  ['InstanceNode }', STATEMENT_WORDS.InstanceNode.map(cite)],
  ['TaskBlock }', ['an option such as `instances`, `meta` or `goal`']],
  ['MetaBlock }', [...STATEMENT_WORDS.MetaBlock.map(cite), 'a production']],
  ['BaseGrammar }', ['`start`', 'a rule such as `A: bool -> p | q;`']],
  ['DslBlock }', ['a rule such as `S: bool -> p | q;`']],
  ['Section }', ['an example such as `(1, 2) => true;`']],
  ['Match }', ['`,`']],
  ['Enumeration }', ['`,`']],
  ['DataSource ;', ['by', 'train', 'test', 'part'].map(cite)],
]);

/** Makes the message of each parser error a phrase for what was expected. syntax-errors.ts makes it a sentence. */
export class Expectations extends AbstractParserErrorMessageProvider {
  override buildMismatchTokenMessage({ expected, ruleName }: Options<'buildMismatchTokenMessage'>): string {
    const others = CONTINUATIONS.get(`${ruleName} ${expected.name}`) ?? [];
    return listWith('or', [...others, describe(expected)]);
  }

  override buildNotAllInputParsedMessage(): string {
    return listWith('or', STATEMENT_WORDS.Spec.map(cite));
  }

  override buildNoViableAltMessage(options: Options<'buildNoViableAltMessage'>): string {
    const paths = options.expectedPathsPerAlt.flat();
    const { tokenType } = options.actual[0];
    const begun = paths.filter(([first]) => first === tokenType || tokenType.CATEGORIES?.includes(first));
    const choices = (among: TokenType[][], index: number): string =>
      listWith('or', [...new Set(among.flatMap((path) => path.slice(index, index + 1).map(describe)))]);
    if (begun.length > 0) return AT_NEXT_TOKEN + choices(begun, 1);
    return RULES.get(options.ruleName) ?? choices(paths, 0);
  }
}

function describe({ name }: TokenType): string {
  return TERMINALS.get(name) ?? cite(name);
}
