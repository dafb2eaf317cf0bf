import type { Language } from '../../languages/language.js';
import { distinctRules, dslSize, type Rule, type SortedSymbol } from '../../trees/grammar.js';
import { printTerm, subterms, type Term } from '../../trees/term.js';
import type { ExportRequest } from './export-request.js';
import { baseRules } from './plain-grammar.js';

/** The DSL as it is, macros included, with the base nonterminals and operators that it uses. */
export function writeJson({ name, definition, dsl, instances }: ExportRequest, language: Language): string {
  const { signature } = language;
  const base = baseRules(language, instances);
  const symbolsIn = ({ rhs }: Rule): string[] => subterms(rhs).map(({ symbol }) => symbol);
  const used = new Set([...dsl.rules.flatMap(symbolsIn), ...(signature.start === undefined ? [] : [signature.start])]);
  for (const symbol of used)
    for (const rule of base) if (rule.lhs === symbol) symbolsIn(rule).forEach((next) => used.add(next));
  const leaves = instances.flatMap((instance) => language.vocabulary(instance).leaves);
  const usedAmong = (symbols: readonly SortedSymbol[]): SortedSymbol[] => [
    ...new Map(
      symbols.filter((symbol) => used.has(symbol.name)).map((symbol) => [symbol.name, plainSymbol(symbol)]),
    ).values(),
  ];
  const document = {
    formatVersion: 1,
    name,
    language: definition.name,
    start: dsl.rules[0].lhs,
    size: dslSize(dsl),
    nonterminals: dsl.nonterminals.map(plainSymbol),
    rules: distinctRules(dsl.rules).map(plainRule),
    base: {
      start: signature.start ?? null,
      nonterminals: usedAmong(signature.nonterminals),
      rules: base.filter(({ lhs }) => used.has(lhs)).map(plainRule),
      operators: usedAmong([...signature.operators, ...leaves]),
    },
  };
  return `${JSON.stringify(document, null, 2)}\n`;
}

function plainSymbol({ name, params, sort }: SortedSymbol): SortedSymbol {
  return { name, params, sort };
}

function plainRule({ lhs, rhs, cost = 1 }: Rule): { lhs: string; rhs: string; cost?: number; tree: Term } {
  return { lhs, rhs: printTerm(rhs), ...(cost !== 1 && { cost }), tree: plainTree(rhs) };
}

function plainTree({ symbol, args }: Term): Term {
  return { symbol, args: args.map(plainTree) };
}
