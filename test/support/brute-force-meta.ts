import {
  costOf,
  distinctRules,
  printRule,
  withCost,
  type Dsl,
  type Nonterminal,
  type Rule,
  type Signature,
} from '../../server/src/trees/grammar.js';
import { baseSymbols } from '../../server/src/trees/keep-base.js';
import { ANY, COST, END, LHS, ROOT, type MetaGrammar } from '../../server/src/trees/meta-grammar.js';
import { parameterSymbol, printTerm, term, termSize, type Term } from '../../server/src/trees/term.js';

/** The symbols that a rule of `lhs` may use. */
function symbolsFor(signature: Signature, meta: MetaGrammar, lhs: Nonterminal) {
  const parameters = lhs.params.map((sort, index) => ({ name: parameterSymbol(index), params: [], sort }));
  return [...signature.operators, ...signature.nonterminals, ...meta.nonterminals, ...parameters];
}

/** Rewrites meta nonterminals at the root until none is left there. */
function headForms(meta: MetaGrammar, patterns: readonly Term[]): Term[] {
  const isMeta = ({ symbol }: Term) => meta.productions.some(({ lhs }) => lhs === symbol);
  const forms = new Set(patterns);
  for (const { symbol } of forms) for (const { lhs, rhs } of meta.productions) if (lhs === symbol) forms.add(rhs);
  return [...forms].filter((form) => !isMeta(form));
}

function matches(meta: MetaGrammar, patterns: readonly Term[], target: Term): boolean {
  return headForms(meta, patterns).some(
    ({ symbol, args }) =>
      symbol === ANY ||
      (symbol === target.symbol &&
        args.length === target.args.length &&
        args.every((arg, index) => matches(meta, [arg], target.args[index]))),
  );
}

function wellSorted(signature: Signature, meta: MetaGrammar, { lhs, rhs }: Rule): boolean {
  const nonterminal = meta.nonterminals.find(({ name }) => name === lhs);
  const hasSort = ({ symbol, args }: Term, sort: string): boolean => {
    const head = symbolsFor(signature, meta, nonterminal!).find(({ name }) => name === symbol);
    return (
      head?.sort === sort &&
      head.params.length === args.length &&
      args.every((arg, index) => hasSort(arg, head.params[index]))
    );
  };
  return nonterminal !== undefined && hasSort(rhs, nonterminal.sort);
}

/** A place in a listing: whether it may end there, and how it may go on. */
interface Place {
  readonly key: string;
  readonly ends: boolean;
  next(): { lhs: string; from: readonly Term[]; size: number; cost: { min: number; max: number }; to: Place }[];
}

function linePlace(meta: MetaGrammar, index: number, listed: number): Place {
  if (index === meta.lines.length) return { key: 'end', ends: true, next: () => [] };
  const { lhs, min, max, from, size = Infinity, cost = { min: 1, max: 1 } } = meta.lines[index];
  const after = listed >= min ? linePlace(meta, index + 1, 0) : undefined;
  const count = max === null ? Math.min(min, listed + 1) : listed + 1;
  return {
    key: `${index} ${listed}`,
    ends: after?.ends ?? false,
    next: () => [
      ...(listed < (max ?? Infinity) ? [{ lhs, from, size, cost, to: linePlace(meta, index, count) }] : []),
      ...(after?.next() ?? []),
    ],
  };
}

function listPlace(meta: MetaGrammar, patterns: readonly Term[]): Place {
  const forms = headForms(meta, patterns);
  return {
    key: patterns.map(printTerm).join(' | '),
    ends: forms.some(({ symbol }) => symbol === END),
    next: () =>
      forms
        .filter(({ symbol }) => symbol === LHS)
        .flatMap(({ args: [lhs, body, rest] }) =>
          headForms(meta, [body]).map((form) => {
            const [cost, bare] = form.symbol === COST ? [Number(form.args[0].symbol), form.args[1]] : [1, form];
            const to = listPlace(meta, [rest]);
            return { lhs: lhs.symbol, from: [bare], size: Infinity, cost: { min: cost, max: cost }, to };
          }),
        ),
  };
}

function firstPlace(meta: MetaGrammar): Place {
  if (meta.lines.length > 0) return linePlace(meta, 0, 0);
  const roots = headForms(meta, [term(meta.productions[0].lhs)]).filter(({ symbol }) => symbol === ROOT);
  return listPlace(
    meta,
    roots.map(({ args }) => args[0]),
  );
}

/** The test of `keep base`, by trying each set of nonterminals as the universal ones. */
function bruteKeepsBase(signature: Signature, meta: MetaGrammar, rules: readonly Rule[]): boolean {
  const offers = (name: string): Term[] => {
    const bodies = new Set([term(name)]);
    for (const { symbol, args } of bodies) {
      for (const { lhs, rhs } of [...rules, ...signature.rules])
        if (lhs === symbol && args.length === 0) bodies.add(rhs);
    }
    return [...bodies];
  };
  const start = rules[0].lhs;
  if (offers(start).some(({ symbol }) => symbol === signature.start)) return true;
  const plain = [...meta.nonterminals, ...signature.nonterminals].filter(({ params }) => params.length === 0);
  const sets = plain.reduce<Nonterminal[][]>((some, each) => [...some, ...some.map((set) => [...set, each])], [[]]);
  return sets.some((set) => {
    const isIn = ({ symbol }: Term) => set.some(({ name }) => name === symbol);
    const isUniversal = ({ name, sort }: Nonterminal) =>
      baseSymbols(signature)
        .filter((head) => head.sort === sort)
        .every((head) => offers(name).some(({ symbol, args }) => symbol === head.name && args.every(isIn)));
    return isIn(term(start)) && set.every(isUniversal);
  });
}

/**
 * Whether some listing of the DSL's rules, in any order and with repeats, is a tree of the meta-grammar. A repeat may
 * be dearer than the rule.
 */
export function bruteMember(signature: Signature, meta: MetaGrammar, dsl: Pick<Dsl, 'rules'>): boolean {
  const rules = distinctRules(dsl.rules);
  const start = meta.nonterminals.find(({ name }) => name === rules[0]?.lhs);
  if (!start || start.params.length > 0 || start.sort !== signature.sort) return false;
  if (meta.lines.length > 0 && meta.lines[0].lhs !== start.name) return false;
  if (!rules.every((rule) => wellSorted(signature, meta, rule))) return false;
  if (meta.keepBase && !bruteKeepsBase(signature, meta, rules)) return false;

  const tried = new Set<string>();
  const list = (place: Place, listed: number, isFirst = false): boolean => {
    if (place.ends && listed === 2 ** rules.length - 1) return true;
    const key = `${isFirst} ${listed} ${place.key}`;
    if (tried.has(key)) return false;
    tried.add(key);
    return place
      .next()
      .some(
        ({ lhs, from, size, cost, to }) =>
          (!isFirst || lhs === start.name) &&
          rules.some(
            (rule, index) =>
              rule.lhs === lhs &&
              termSize(rule.rhs) <= size &&
              matches(meta, from, rule.rhs) &&
              costOf(rule) <= cost.max &&
              list(to, costOf(rule) < cost.min ? listed : listed | (1 << index)),
          ),
      );
  };
  return list(firstPlace(meta), 0, true);
}

/** The well-sorted rules of at most `maxSize` symbols that the meta-grammar can list, even on a dead end, at each cost. */
export function bruteRules(signature: Signature, meta: MetaGrammar, maxSize: number): Rule[] {
  function derive(lhs: Nonterminal, patterns: readonly Term[], sort: string, limit: number): Term[] {
    if (limit < 1) return [];
    const heads = symbolsFor(signature, meta, lhs).filter((head) => head.sort === sort);
    const derived = headForms(meta, patterns).flatMap((form) =>
      heads.flatMap(({ name, params }) => {
        if (form.symbol !== ANY && (form.symbol !== name || form.args.length !== params.length)) return [];
        return params.reduce(
          (partials, param, index) =>
            partials.flatMap((partial) => {
              const room = limit - termSize(partial) - (params.length - index - 1);
              const args = derive(lhs, [form.symbol === ANY ? form : form.args[index]], param, room);
              return args.map((arg) => term(name, ...partial.args, arg));
            }),
          [term(name)],
        );
      }),
    );
    return [...new Map(derived.map((each) => [printTerm(each), each])).values()];
  }

  const rules: Rule[] = [];
  const seen = new Set<string>();
  const places = new Map([['', firstPlace(meta)]]);
  for (const place of places.values()) {
    for (const { lhs, from, size, cost, to } of place.next()) {
      if (!places.has(to.key)) places.set(to.key, to);
      const key = `${lhs} ${size} ${cost.min} ${cost.max} ${from.map(printTerm)}`;
      const nonterminal = meta.nonterminals.find(({ name }) => name === lhs);
      if (!nonterminal || seen.has(key)) continue;
      seen.add(key);
      for (const rhs of derive(nonterminal, from, nonterminal.sort, Math.min(size, maxSize))) {
        for (let each = cost.min; each <= cost.max; each++) rules.push(withCost({ lhs, rhs }, each));
      }
    }
  }
  return [...new Map(rules.map((rule) => [`${costOf(rule)} ${printRule(rule)}`, rule])).values()];
}

/** Every DSL of the meta-grammar up to `maxSize` in all, smallest first. Without `maxSize` it must have few rules. */
export function bruteDsls(signature: Signature, meta: MetaGrammar, maxSize = 1000): Dsl[] {
  let sets = [{ rules: [] as Rule[], size: 0 }];
  for (const rule of bruteRules(signature, meta, maxSize)) {
    const size = termSize(rule.rhs);
    const text = printRule(rule);
    const roomy = sets.filter((set) => set.size + size <= maxSize && set.rules.every((own) => printRule(own) !== text));
    sets = sets.concat(roomy.map((set) => ({ rules: [...set.rules, rule], size: set.size + size })));
  }
  return sets
    .sort((a, b) => a.size - b.size)
    .flatMap(({ rules }) =>
      [...new Set(rules.map(({ lhs }) => lhs))].map((start) => ({
        nonterminals: meta.nonterminals,
        rules: [...rules.filter(({ lhs }) => lhs === start), ...rules.filter(({ lhs }) => lhs !== start)],
      })),
    )
    .filter((dsl) => bruteMember(signature, meta, dsl));
}
