import type { Language } from '../../languages/language.js';
import { claimIdentifier } from '../../support/identifier.js';
import { entryOf } from '../../support/maps.js';
import { printTerm, subterms, type Term } from '../../trees/term.js';
import type { ExportRequest } from './export-request.js';
import { leftFactor, phraseOf, type Arguments, type Phrase } from './left-factor.js';
import { baseRules, plainGrammar } from './plain-grammar.js';

const OWN_NAMES = ['Model', 'Expression', 'WS', 'EOF', 'Date'];

/** A grammar whose parser reads the DSL's expressions in prefix form, into nodes with `symbol` and `args`. */
export function writeLangium({ name, dsl, instances }: ExportRequest, language: Language): string {
  const plain = plainGrammar(name, dsl, language.signature, baseRules(language, instances));
  const grammar = leftFactor(plain);
  // Rules and keywords share one namespace in the parser.
  const symbols = [...plain.values()]
    .flatMap(({ alternatives }) => alternatives.flatMap(subterms))
    .map(({ symbol }) => symbol);
  const taken = new Set([...OWN_NAMES, ...symbols]);
  const claim = (wanted: string): string => claimIdentifier(capitalized(wanted), taken, () => false);
  // It grows as rules refer to nonterminals, so that none is written that only a cycle led to.
  const names = new Map<string, string>();
  const nameOf = (symbol: string): string | undefined =>
    grammar.has(symbol) ? entryOf(names, symbol, () => claim(grammar.get(symbol)!.name)) : undefined;
  const partRules: string[] = [];
  const parts = new Map<string, string>();
  const terminals = new Map<string, string>();

  const token = (symbol: string): string =>
    canBeKeyword(symbol) ? quote(symbol) : entryOf(terminals, symbol, () => claim(`SYMBOL_${terminals.size + 1}`));
  const ruleFor = (arg: Term): string =>
    nameOf(arg.symbol) ??
    entryOf(parts, printTerm(arg), () => {
      const partName = claim(/^[A-Za-z]/.test(arg.symbol) ? `${arg.symbol}Part` : 'Part');
      partRules.push(parserRule(partName, [alternative(phraseOf(arg))]));
      return partName;
    });
  const argumentList = (ways: readonly Arguments[]): string => {
    const texts = ways.map(
      ({ first, rest }) => `args+=${ruleFor(first)} ${rest.length > 0 ? `',' ${argumentList(rest)}` : "')'"}`,
    );
    return texts.length === 1 ? texts[0] : `(${texts.join(' | ')})`;
  };
  const alternative = ({ symbol, args }: Phrase): string =>
    nameOf(symbol) ?? `symbol=${token(symbol)}${args.length === 0 ? '' : ` '(' ${argumentList(args)}`}`;

  const start = nameOf([...grammar.keys()][0]);
  const rules = Array.from(names, ([key, ruleName]) =>
    parserRule(ruleName, grammar.get(key)!.phrases.map(alternative)),
  );
  return `${[
    `grammar ${claim(name)}`,
    `entry Model:\n    expression=${start};`,
    ...rules,
    ...partRules,
    ...[...terminals].map(([symbol, terminal]) => `terminal ${terminal}: ${quote(symbol)};`),
    'hidden terminal WS: /\\s+/;',
  ].join('\n\n')}\n`;
}

function capitalized(name: string): string {
  const identifier = claimIdentifier(name, new Set(), () => false);
  return /^[A-Za-z]/.test(identifier) ? identifier[0].toUpperCase() + identifier.slice(1) : `N${identifier}`;
}

function parserRule(name: string, alternatives: readonly string[]): string {
  return `${name} infers Expression:\n    ${alternatives.join('\n  | ')};`;
}

/** Langium keeps its tokens in a plain object by name, and warns of keywords with spaces. */
function canBeKeyword(symbol: string): boolean {
  return !/\s/.test(symbol) && !(symbol in {}) && !OWN_NAMES.includes(symbol);
}

function quote(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}
