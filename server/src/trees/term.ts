/**
 * A tree of symbols: operators, leaves, nonterminals and the parameters `$1`, `$2`, ...
 * A symbol is spelled as in a spec: a name, an integer, or a string in JSON quotes.
 */
export interface Term {
  readonly symbol: string;
  readonly args: readonly Term[];
}

export function term(symbol: string, ...args: Term[]): Term {
  return { symbol, args };
}

/** The symbol of a macro's parameter. `index` counts from 0. */
export function parameterSymbol(index: number): string {
  return `$${index + 1}`;
}

/** 0 for `$1`, 1 for `$2`, ..., and -1 for any other symbol. */
export function parameterIndex(symbol: string): number {
  return symbol.startsWith('$') ? Number(symbol.slice(1)) - 1 : -1;
}

export function termSize({ args }: Term): number {
  let size = 1;
  for (const arg of args) size += termSize(arg);
  return size;
}

/** Prefix form, as in a spec. Two terms are equal exactly when they print alike. */
export function printTerm({ symbol, args }: Term): string {
  return args.length === 0 ? symbol : `${symbol}(${args.map(printTerm).join(', ')})`;
}

/** The inverse of `printTerm`. Absent if the text is not a whole term. */
export function readPrintedTerm(text: string): Term | undefined {
  const open: Term[][] = [[]];
  for (const [, symbol, opens, closes] of text.matchAll(/("(?:[^"\\]|\\.)*"|[^(), ]+)(\()?|(\))/g)) {
    const args: Term[] = [];
    if (closes) open.pop();
    else open.at(-1)?.push({ symbol, args });
    if (opens) open.push(args);
  }
  return open.length === 1 && open[0].length === 1 ? open[0][0] : undefined;
}

/** The term and all terms below it, parents first. */
export function subterms(root: Term): Term[] {
  const found = [root];
  for (const { args } of found) found.push(...args);
  return found;
}

/** Puts `args[0]` for `$1`, and so on. */
export function substitute(body: Term, args: readonly Term[]): Term {
  const index = parameterIndex(body.symbol);
  if (index >= 0) return args[index];
  return body.args.length === 0 ? body : { symbol: body.symbol, args: body.args.map((arg) => substitute(arg, args)) };
}

/** The same tree with each symbol renamed. */
export function mapSymbols({ symbol, args }: Term, rename: (symbol: string) => string): Term {
  return { symbol: rename(symbol), args: args.map((arg) => mapSymbols(arg, rename)) };
}

export function usesEveryParameter(body: Term, arity: number): boolean {
  return (
    new Set(
      subterms(body)
        .map(({ symbol }) => parameterIndex(symbol))
        .filter((index) => index >= 0),
    ).size === arity
  );
}
