import { AbstractParserErrorMessageProvider, type LangiumCoreServices } from 'langium';
import { cite, listWith } from '../wording.js';
import { STATEMENT_WORDS, type TokenType } from './tokens.js';

type Provider = LangiumCoreServices['parser']['ParserErrorMessageProvider'];
type Options<Method extends keyof Provider> = Parameters<Provider[Method]>[0];

const TERMINALS = new Map([['ID', 'a name'], ['NUMBER', 'a number'], ['STRING', 'a string in double quotes']]);

/** What a rule stands for, where none of its alternatives starts. */
const RULES = new Map([
  ['Primary', 'an expression'],
  ['Term', 'a term, such as `and(S, S)`'],
  ['SortNode', 'a sort, such as `bool` or `set<int>`'],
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
    const others = CONTINUATIONS.get(`${plainRuleName(ruleName)} ${expected.name}`) ?? [];
    return listWith('or', [...others, describe(expected)]);
  }

  override buildNotAllInputParsedMessage(): string {
    return listWith('or', STATEMENT_WORDS.Spec.map(cite));
  }

  override buildNoViableAltMessage({ expectedPathsPerAlt, ruleName }: Options<'buildNoViableAltMessage'>): string {
    const firsts = expectedPathsPerAlt.flat().flatMap((path) => path.slice(0, 1).map(describe));
    return RULES.get(plainRuleName(ruleName)) ?? listWith('or', [...new Set(firsts)]);
  }
}

/** Langium ends the names of its rules with an invisible character. */
export function plainRuleName(name: string): string {
  return name.replace(/\W/g, '');
}

function describe({ name }: TokenType): string {
  return TERMINALS.get(name) ?? cite(name);
}
