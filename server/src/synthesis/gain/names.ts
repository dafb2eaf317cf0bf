import type { Dsl, Signature, Sort } from '../../trees/grammar.js';
import { subterms, type Term } from '../../trees/term.js';
import { renamed } from './drafts.js';

const ORDINALS = ['First', 'Second', 'Third', 'Fourth'];
const MOST_WORDS_IN_A_MACRO = 3;

/** Names for invented nonterminals that say what they are for, and that the language does not use. */
export class Namer {
  readonly start: string;
  private readonly reserved: ReadonlySet<string>;
  private readonly generals = new Map<Sort, string>();

  constructor(private readonly signature: Signature) {
    this.reserved = new Set([...signature.operators, ...signature.nonterminals].map(({ name }) => name));
    this.start = this.unused('Start', []);
  }

  /** `Any` for the sort of the expressions, and `AnyInt` and the like for the others. */
  general(sort: Sort): string {
    const stem = sort === this.signature.sort ? 'Any' : `Any${capitalized(sort)}`;
    if (!this.generals.has(sort)) this.generals.set(sort, this.unused(stem, [...this.generals.values()]));
    return this.generals.get(sort)!;
  }

  /** Calls each split nonterminal after the first place where it stands, as in `InG` and `RightOfImplies`. */
  nameSplits(dsl: Dsl): Dsl {
    const names = new Map<string, string>();
    const taken = (): string[] => [...dsl.nonterminals.map(({ name }) => name), ...names.values()];
    for (const { name, sort } of dsl.nonterminals.filter((nonterminal) => nonterminal.name.startsWith('<'))) {
      const users = dsl.rules.toSorted((a, b) => Number(a.lhs === name) - Number(b.lhs === name));
      const parent = users
        .flatMap(({ rhs }) => subterms(rhs))
        .find(({ args }) => args.some(({ symbol }) => symbol === name));
      names.set(name, this.unused(parent ? placeName(parent, name) : `Usual${capitalized(sort)}`, taken()));
    }
    return renamed(dsl, names);
  }

  /** After the operators of its body, as in `GImplies`. */
  macro(body: Term, { nonterminals }: Dsl): string {
    const words = subterms(body).flatMap(({ symbol, args }) => (args.length > 0 ? capitalized(symbol) : []));
    const stem = words.slice(0, MOST_WORDS_IN_A_MACRO).join('') + (words.length === 1 ? 'Of' : '');
    return this.unused(
      stem,
      nonterminals.map(({ name }) => name),
    );
  }

  private unused(stem: string, taken: readonly string[]): string {
    let name = stem;
    for (let suffix = 2; this.reserved.has(name) || taken.includes(name); suffix++) name = `${stem}${suffix}`;
    return name;
  }
}

function placeName({ symbol, args }: Term, name: string): string {
  const position = args.findIndex((arg) => arg.symbol === name);
  if (args.length === 1) return `In${capitalized(symbol)}`;
  const place = args.length === 2 ? ['Left', 'Right'][position] : (ORDINALS[position] ?? `Argument${position + 1}`);
  return `${place}Of${capitalized(symbol)}`;
}

/** `ListInt` for `list<int>`, and `StrAt` for `str_at`. */
function capitalized(text: string): string {
  const words = text.match(/\p{L}[\p{L}\p{N}]*/gu) ?? ['Part'];
  return words.map(([first, ...rest]) => first.toUpperCase() + rest.join('')).join('');
}
