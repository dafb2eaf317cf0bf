import type { Dsl, Nonterminal, Rule, Signature, SortedSymbol } from '../../server/src/trees/grammar.js';
import { baseSymbols } from '../../server/src/trees/keep-base.js';
import { ANY, COST, END, LHS, ROOT, type MetaGrammar, type RulesLine } from '../../server/src/trees/meta-grammar.js';
import { parameterSymbol, substitute, subterms, term, type Term } from '../../server/src/trees/term.js';
import { randomTerm, type LanguageOptions } from './random-languages.js';
import type { Random } from './random.js';

export interface GrammarOptions extends Pick<LanguageOptions, 'costs' | 'keepBase'> {
  /** Whether there is a macro, which may be recursive and nested. Default: half of the time. */
  readonly macros?: boolean;
  /** `lines`, or the paper's form. Default: either. */
  readonly form?: 'lines' | 'raw';
  /** A finite meta-grammar has at most eight rules. Default: false. */
  readonly infinite?: boolean;
}

function randomNonterminals(random: Random, signature: Signature, macros = random.chance(0.5)): Nonterminal[] {
  const sorts = ['int', ...new Set(signature.operators.map(({ sort }) => sort))];
  return [
    { name: 'S', params: [], sort: 'int' },
    ...random.list(0, 1, () => ({ name: 'A', params: [], sort: random.pick(sorts) })),
    ...(macros ? [{ name: 'M', params: random.list(1, 2, () => random.pick(sorts)), sort: 'int' }] : []),
  ];
}

/** What a rule of `lhs` may use. Nonterminals and parameters come twice, to be picked more often. */
function symbolsFor(signature: Signature, nonterminals: readonly Nonterminal[], lhs: Nonterminal): SortedSymbol[] {
  const own = [
    ...nonterminals,
    ...lhs.params.map((sort, index) => ({ name: parameterSymbol(index), params: [], sort })),
  ];
  return [...signature.operators, ...signature.nonterminals, ...own, ...own];
}

/** Mostly the first has no nonterminal, so that something is derived, and the others have one, so that costs grow. */
function randomBodies(random: Random, signature: Signature, all: Nonterminal[], lhs: Nonterminal, count: number) {
  return random.list(count, count, (index) => {
    const symbols = symbolsFor(signature, index === 0 && random.chance(0.8) ? [] : all, lhs);
    const tries = random.list(2, 2, () => randomTerm(random, symbols, lhs.sort, random.int(1, 2)));
    return (
      tries.find((body) => subterms(body).some(({ symbol }) => all.some(({ name }) => name === symbol))) ?? tries[0]
    );
  });
}

export function randomDsl(random: Random, signature: Signature, { macros }: GrammarOptions = {}): Dsl {
  const nonterminals = randomNonterminals(random, signature, macros);
  const rules = nonterminals.flatMap((lhs, index) => {
    const count = index === 0 ? random.int(2, 4) : random.pick([0, 1, 1, 2, 2, 3]);
    return randomBodies(random, signature, nonterminals, lhs, count).map((rhs) => ({ lhs: lhs.name, rhs }));
  });
  return { nonterminals, rules };
}

/** An expression that the rules derive from `form`, unless the random choices lead nowhere. */
export function randomExpression(random: Random, rules: readonly Rule[], form: Term, depth: number): Term | undefined {
  const choices = rules.filter(({ lhs }) => lhs === form.symbol);
  if (choices.length > 0) {
    if (depth === 0) return undefined;
    return randomExpression(random, rules, substitute(random.pick(choices).rhs, form.args), depth - 1);
  }
  // Nonterminals have capital initials, and this one has no rule.
  if (/^[A-Z]/.test(form.symbol)) return undefined;
  const args = form.args.map((arg) => randomExpression(random, rules, arg, depth));
  return args.includes(undefined) ? undefined : term(form.symbol, ...(args as Term[]));
}

/** The start is `S`, except that in the paper's form it may also be `A`. */
export function randomMeta(random: Random, signature: Signature, options: GrammarOptions = {}): MetaGrammar {
  const nonterminals = randomNonterminals(random, signature, options.macros);
  const productions: Rule[] = [];
  const bodies = nonterminals.map((lhs, index) => {
    const most = options.costs || options.keepBase ? 3 : nonterminals.length === 3 ? 4 : 6;
    const count = options.keepBase ? 1 : index > 0 ? 2 : random.int(3, most);
    const open = options.infinite && (index === 0 || random.chance(0.5));
    if (!open) return randomBodies(random, signature, nonterminals, lhs, count);
    if (random.chance(0.15)) return [term(ANY)];
    const name = `Body${lhs.name}`;
    const usable = [...new Set(symbolsFor(signature, nonterminals, lhs))].filter(({ sort }) => sort === lhs.sort);
    const forms = usable.map((head) =>
      term(
        head.name,
        ...head.params.map((sort) =>
          sort === lhs.sort ? term(name) : randomTerm(random, signature.operators, sort, 0),
        ),
      ),
    );
    const needed = [forms[0], random.pick(forms.filter(({ args }) => args.length > 0))];
    const kept = forms.filter((form) => needed.includes(form) || random.chance(0.5));
    productions.push(...kept.map((rhs) => ({ lhs: name, rhs })));
    return [term(name)];
  });
  if (options.keepBase) addBaseRules(random, signature, nonterminals, bodies);
  const keepBase = options.keepBase ? { keepBase: true } : {};
  const form = options.form ?? random.pick(['lines', 'raw']);
  if (form === 'raw') return { ...rawMeta(random, nonterminals, bodies, productions, options), ...keepBase };

  const lines = nonterminals.flatMap(({ name }, index): RulesLine[] => {
    const from = bodies[index];
    const min = index === 0 ? random.pick([1, 1, 1, 2]) : random.pick([0, 0, 1]);
    const least = options.keepBase ? from.length - 2 : 0;
    const max = random.chance(0.2) ? null : Math.max(1, min, least) + random.int(0, options.infinite ? 1 : 2);
    if (from.length < 4 || random.chance(0.8)) return [{ lhs: name, min, max, from }];
    return [
      { lhs: name, min, max, from: from.slice(0, 3) },
      { lhs: name, min: random.int(0, 1), max: 1, from: from.slice(2) },
    ];
  });
  const priced = lines.map((line) => (options.costs ? { ...line, cost: randomCosts(random, line.from.length) } : line));
  return { nonterminals, lines: priced, productions, ...keepBase };
}

/** Many rules get one cost, so that the DSLs stay few. */
function randomCosts(random: Random, rules: number): { min: number; max: number } {
  const min = random.pick([1, 1, 2, 3]);
  return { min, max: min + (rules > 3 ? 0 : random.pick([0, 1, 1, 2])) };
}

/** Deals out rules that keep the base among the plain nonterminals, which may name each other. */
function addBaseRules(random: Random, signature: Signature, nonterminals: Nonterminal[], bodies: Term[][]): void {
  const hosts = [...nonterminals.keys()].filter((index) => nonterminals[index].params.length === 0);
  const named = (index: number) => term(nonterminals[index].name);
  for (const { name, params } of baseSymbols(signature)) {
    bodies[random.pick(hosts)].push(term(name, ...params.map(() => named(random.pick(hosts)))));
  }
  if (hosts.length > 1) for (const host of hosts) if (random.chance(0.9)) bodies[host].push(named(1 - host));
  if (signature.start && random.chance(0.7)) bodies[random.pick(hosts)].push(term(signature.start));
}

/** A random automaton of rule lists, which may loop, force rules and offer two starts. */
function rawMeta(
  random: Random,
  nonterminals: Nonterminal[],
  bodies: Term[][],
  terms: Rule[],
  options: GrammarOptions,
): MetaGrammar {
  const last = random.int(2, 4);
  const productions: Rule[] = [{ lhs: 'Top', rhs: term(ROOT, term('List0')) }];
  const addEdge = (from: number, index: number, to: number) => {
    const name = `Choice${productions.length}`;
    const kept = bodies[index].filter(() => random.chance(options.keepBase ? 0.9 : 0.7));
    productions.push({
      lhs: `List${from}`,
      rhs: term(LHS, term(nonterminals[index].name), term(name), term(`List${to}`)),
    });
    const priced = (body: Term) =>
      options.costs && random.chance(0.5) ? term(COST, term(`${random.int(2, 3)}`), body) : body;
    productions.push(...(kept.length > 0 ? kept : bodies[index]).map((body) => ({ lhs: name, rhs: priced(body) })));
  };
  const anyIndex = () => random.pick([0, ...nonterminals.keys()]);
  for (let state = 0; state < last; state++) {
    addEdge(state, state === 0 ? 0 : anyIndex(), state + 1);
    if (state > 0 && random.chance(0.5)) addEdge(state, anyIndex(), random.int(state, last));
    if (state > 0 && random.chance(0.5)) {
      productions.push({ lhs: `List${state}`, rhs: random.pick([term(END), term(`List${state + 1}`)]) });
    }
  }
  if (options.keepBase) for (const index of nonterminals.keys()) addEdge(last, index, last);
  const second = nonterminals[1];
  if (second?.name === 'A' && second.sort === 'int' && random.chance(0.4)) addEdge(0, 1, 1);
  productions.push({ lhs: `List${last}`, rhs: term(END) });
  return { nonterminals, lines: [], productions: [...productions, ...terms] };
}
