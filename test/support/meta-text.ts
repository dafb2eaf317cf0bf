/** Terms, rules and meta-grammars from short texts, over one small signature. */
import type { Nonterminal, Rule, Signature } from '../../server/src/trees/grammar.js';
import type { MetaGrammar, RulesLine } from '../../server/src/trees/meta-grammar.js';
import { compileMeta } from '../../server/src/trees/rule-space.js';
import type { Term } from '../../server/src/trees/term.js';

function termOf(text: string): Term {
  const tokens = text.match(/[^\s(),]+|[(),]/g)!;
  const next = (): Term => {
    const symbol = tokens.shift()!;
    const args: Term[] = [];
    if (tokens[0] === '(') while (tokens.shift() !== ')') args.push(next());
    return { symbol, args };
  };
  return next();
}

/** `M(int, bool): int` */
export function symbolOf(text: string): Nonterminal {
  const [head, sort] = text.split(':');
  const { symbol, args } = termOf(head);
  return { name: symbol, params: args.map((arg) => arg.symbol), sort: sort.trim() };
}

export const SIGNATURE: Signature = {
  sort: 'int',
  operators: ['a: int', 'b: int', 'f(int): int', 'g(int, int): int', 'p: bool', 'pick(bool, int, int): int'].map(
    symbolOf,
  ),
  nonterminals: [],
  rules: [],
};

/** `S -> a | f(S); A -> b` */
export function rulesOf(text: string): Rule[] {
  return text
    .split(';')
    .filter((part) => part.trim())
    .flatMap((part) => {
      const [lhs, bodies] = part.split('->');
      return bodies.split('|').map((body) => ({ lhs: lhs.trim(), rhs: termOf(body) }));
    });
}

/** The inside of a `meta` block. Nothing is validated. */
export function metaOf(text: string): MetaGrammar {
  const parts = text.split(';').map((part) => part.trim());
  const lines = parts.flatMap((part): RulesLine[] => {
    const [, lhs, min, max, from, size] = /^rules (\w+) (\d+)\.\.(\S+) from (.*?)(?: size (\d+))?$/s.exec(part) ?? [];
    if (!lhs) return [];
    return [
      {
        lhs,
        min: +min,
        max: max === '*' ? null : +max,
        from: from.split('|').map(termOf),
        ...(size ? { size: +size } : {}),
      },
    ];
  });
  return {
    nonterminals: parts.filter((part) => part.startsWith('nonterminal ')).map((part) => symbolOf(part.slice(12))),
    lines,
    productions: parts.filter((part) => part.includes('->')).flatMap(rulesOf),
  };
}

/** `S: int` is declared already. */
export function spaceOf(text: string) {
  return compileMeta(metaOf(`nonterminal S: int; ${text}`), SIGNATURE);
}
