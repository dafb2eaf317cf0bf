import { groupBy } from '../support/maps.js';
import { printRange } from '../trees/cost-range.js';
import { distinctRules, printAlternative, type Dsl, type Nonterminal, type Rule } from '../trees/grammar.js';
import type { MetaGrammar, RulesLine } from '../trees/meta-grammar.js';
import { printTerm } from '../trees/term.js';

const INDENT = '  ';
const WIDTH = 100;

/** A top-level block of a spec, such as `check Audit { ... }`. */
export function writeBlock(head: string, lines: readonly string[]): string {
  return [`${head} {`, ...lines.map((line) => INDENT + line), '}\n'].join('\n');
}

function writeNonterminal({ name, params, sort }: Nonterminal): string {
  return params.length === 0 ? `${name}: ${sort}` : `${name}(${params.join(', ')}): ${sort}`;
}

/** On one line if that is short, and otherwise one alternative to a line. */
function writeAlternatives(head: string, alternatives: readonly string[]): string[] {
  const line = `${head} -> ${alternatives.join(' | ')};`;
  if (line.length <= WIDTH || alternatives.length === 1) return [line];
  const last = alternatives.length - 1;
  return [head, ...alternatives.map((text, i) => `${INDENT}${i === 0 ? '->' : ' |'} ${text}${i === last ? ';' : ''}`)];
}

/** In the order of each left side's first rule, which keeps the start first. */
function groupAlternatives(rules: readonly Rule[]): Map<string, string[]> {
  const groups = groupBy(distinctRules(rules), ({ lhs }) => lhs);
  return new Map([...groups].map(([lhs, group]) => [lhs, group.map(printAlternative)]));
}

/** The lines inside a `dsl` block. */
export function writeRules({ nonterminals, rules }: Dsl): string[] {
  const heads = new Map(nonterminals.map((nonterminal) => [nonterminal.name, writeNonterminal(nonterminal)]));
  const groups = groupAlternatives(rules);
  return [
    ...[...groups].flatMap(([lhs, alternatives]) => writeAlternatives(heads.get(lhs) ?? lhs, alternatives)),
    ...[...heads].filter(([name]) => !groups.has(name)).map(([, head]) => `${head};`),
  ];
}

export function writeDsl(name: string, language: string, dsl: Dsl): string {
  return writeBlock(`dsl ${name} for ${language}`, writeRules(dsl));
}

function writeRulesLine({ lhs, min, max, from, size, cost }: RulesLine): string {
  const limit = size === undefined ? '' : ` size ${size}`;
  const costs = cost ? ` cost ${printRange(cost)}` : '';
  return `rules ${lhs} ${min}..${max ?? '*'} from ${from.map(printTerm).join(' | ')}${limit}${costs};`;
}

export function writeMeta(name: string, language: string, meta: MetaGrammar): string {
  const { nonterminals, lines, productions, keepBase } = meta;
  return writeBlock(`meta ${name} for ${language}`, [
    ...nonterminals.map((nonterminal) => `nonterminal ${writeNonterminal(nonterminal)};`),
    ...lines.map(writeRulesLine),
    ...[...groupAlternatives(productions)].flatMap(([lhs, alternatives]) => writeAlternatives(lhs, alternatives)),
    ...(keepBase ? ['keep base;'] : []),
  ]);
}
