import { describe, expect, test } from 'vitest';
import { makeStructure } from '../../server/src/languages/fo/structure.js';
import { acceptance, builtinLanguage, expectAgreement, forSeeds, instanceOf, termOf } from '../support/builtins.js';

const SIGNATURE = {
  sorts: ['A', 'B'],
  relations: [
    ['e', 'A', 'A'],
    ['r', 'A', 'B'],
  ],
  functions: [
    ['c', 'A'],
    ['f', 'A', 'B'],
  ],
};
const GRAPH = { sorts: ['A'], relations: [['e', 'A', 'A']], functions: [] };
const VARIABLES = ['x', 'y', 'z'];

/** An atom's text as a term, with the sort that it spells out. */
function parseAtom(symbol) {
  const [text, sort] = JSON.parse(symbol).split(': ');
  return { ...termOf(text.includes(' = ') ? `=(${text.replace(' = ', ', ')})` : text), sort };
}

/** Pairs of a free variable and a sort at which it is used, or `undefined` if the formula is ill-sorted. */
function freeUses(formula, signature) {
  const row = (name) => [...signature.relations, ...signature.functions].find(([symbol]) => symbol === name);
  const inTerm = ({ symbol, args }, sort) =>
    VARIABLES.includes(symbol) ? [[symbol, sort]] : args.flatMap((arg, index) => inTerm(arg, row(symbol)[index + 1]));
  const { symbol, args } = formula;
  if (symbol === 'eq') return args.map((arg) => [arg.symbol, 'A']);
  if (symbol.startsWith('"')) {
    const atom = parseAtom(symbol);
    if (atom.symbol !== '=') return inTerm(atom);
    const sort = atom.sort ?? atom.args.map((arg) => row(arg.symbol)?.at(-1)).find(Boolean) ?? 'A';
    return atom.args.flatMap((arg) => inTerm(arg, sort));
  }
  if (symbol === 'forall' || symbol === 'exists')
    return freeUses(args[1], signature)?.filter(([name]) => name !== args[0].symbol);
  const parts = args.map((arg) => freeUses(arg, signature));
  const uses = parts.flat();
  return parts.includes(undefined) || uses.some(([x, s]) => uses.some(([y, t]) => x === y && s !== t))
    ? undefined
    : uses;
}

const domain = (structure, sort) => structure.elements.find(([name]) => name === sort).slice(1);

function plainFor(signature, count) {
  const holds = (formula, structure, env) => {
    const { symbol, args } = formula;
    const sub = (index, more = {}) => holds(args[index], structure, { ...env, ...more });
    const value = (t) =>
      env[t.symbol] ??
      structure.values.find((row) => String(row.slice(0, -1)) === String([t.symbol, ...t.args.map(value)])).at(-1);
    const range = () =>
      domain(structure, freeUses(args[1], signature).find(([name]) => name === args[0].symbol)?.[1] ?? 'A');
    switch (symbol) {
      case 'not':
        return !sub(0);
      case 'and':
        return sub(0) && sub(1);
      case 'or':
        return sub(0) || sub(1);
      case 'implies':
        return !sub(0) || sub(1);
      case 'eq':
        return value(args[0]) === value(args[1]);
      case 'forall':
        return range().every((element) => sub(1, { [args[0].symbol]: element }));
      case 'exists':
        return range().some((element) => sub(1, { [args[0].symbol]: element }));
    }
    const atom = parseAtom(symbol);
    const elements = atom.args.map(value);
    return atom.symbol === '='
      ? elements[0] === elements[1]
      : structure.facts.some((row) => String(row) === String([atom.symbol, ...elements]));
  };
  return {
    accepts: (formula, structure) =>
      freeUses(formula, signature)?.length === 0 ? holds(formula, structure, {}) : undefined,
    result(formula, structure) {
      if (VARIABLES.includes(formula.symbol)) return VARIABLES.indexOf(formula.symbol);
      const uses = freeUses(formula, signature);
      if (!uses) return undefined;
      const sorts = VARIABLES.slice(0, count).map((variable) => uses.find(([name]) => name === variable)?.[1] ?? '');
      const domains = sorts.map((sort) => (sort ? domain(structure, sort) : [undefined]));
      const all = domains.reduce(
        (tuples, elements) => tuples.flatMap((tuple) => elements.map((_, index) => [...tuple, index])),
        [[]],
      );
      const envOf = (tuple) =>
        Object.fromEntries(tuple.map((index, variable) => [VARIABLES[variable], domains[variable][index]]));
      return [sorts, all.filter((tuple) => holds(formula, structure, envOf(tuple)))];
    },
  };
}

function randomStructure(random, signature, most) {
  const domains = new Map(signature.sorts.map((sort) => [sort, random.list(1, most, (index) => `${sort}${index}`)]));
  const calls = (name, sorts) =>
    sorts.reduce((rows, sort) => rows.flatMap((row) => domains.get(sort).map((e) => [...row, e])), [[name]]);
  return makeStructure(
    new Map([...domains].flatMap(([sort, names]) => names.map((name) => [name, sort]))),
    signature.relations.flatMap(([name, ...sorts]) => calls(name, sorts)).filter(() => random.chance(0.5)),
    signature.functions.flatMap(([name, ...sorts]) =>
      calls(name, sorts.slice(0, -1)).map((row) => [...row, random.pick(domains.get(sorts.at(-1)))]),
    ),
  );
}

const graph = (nodes, ...edges) =>
  makeStructure(
    new Map([...nodes].map((node) => [node, 'A'])),
    edges.map((edge) => ['e', ...edge]),
    [],
  );
const atomsOf = (args, context) =>
  builtinLanguage('fo', args)
    .vocabulary(instanceOf([], context))
    .rules.map(({ rhs }) => JSON.parse(rhs.symbol));

describe('fo', () => {
  test.each([
    [GRAPH, 3, 5],
    [GRAPH, 2, 9],
    [SIGNATURE, 2, 5],
    [SIGNATURE, 3, 3],
    [SIGNATURE, 1, 3],
  ])('agrees with a plain evaluator (%#)', (signature, count, most) => {
    forSeeds(12, (random) => {
      const structures = random.list(0, 4, () => randomStructure(random, signature, most));
      expectAgreement(random, 'fo', [String(count)], structures, plainFor(signature, count), { context: signature });
    });
  });

  test('only a sentence is an answer', () => {
    expect(acceptance('fo', [], graph('a', 'aa'), '"e(x, x)"', 'forall(x, "e(x, y)")', 'forall(x, "e(x, x)")')).toEqual(
      [false, false, true],
    );
  });

  test('counts with three variables, and can use a variable again', () => {
    const three = 'exists(x, exists(y, exists(z, not(or(eq(x, y), or(eq(y, z), eq(x, z)))))))';
    const longPath = 'exists(x, exists(y, and("e(x, y)", exists(x, and("e(y, x)", exists(y, "e(x, y)"))))))';
    expect(acceptance('fo', [], graph('ab', 'ab'), three, longPath)).toEqual([false, false]);
    expect(acceptance('fo', [], graph('abcde', 'ab', 'bc', 'cd'), three, longPath)).toEqual([true, true]);
  });

  test('Atom has the well-sorted atoms up to the depth', () => {
    expect(atomsOf(['1', '0'], SIGNATURE)).toEqual(['e(x, x)', 'e(x, c)', 'e(c, x)', 'e(c, c)', 'r(c, x)', 'x = c']);
    expect(atomsOf(['2'], SIGNATURE)).toEqual(
      expect.arrayContaining(['r(x, f(y))', 'x = y: A', 'x = y: B', 'y = f(x)', 'f(c) = f(x)']),
    );
    expect(atomsOf(['1'], { sorts: ['A'], relations: [['on']], functions: [['x', 'A']] })).toEqual(['on', 'x = x()']);
  });

  test('a named atom must be in some instance, and is undefined in the others', () => {
    const instances = [
      instanceOf([{ input: graph('a', 'aa'), output: true }]),
      instanceOf([{ input: graph('a'), output: false }]),
    ];
    expect(() => builtinLanguage('fo', ['"e(y,x)"'], instances)).toThrow('spelled like "e(y, x)"');
    const algebra = builtinLanguage('fo', ['"e(x, x)"'], instances).bind(instances[1], instances[1].train);
    expect(algebra.right(algebra.kernel('exists')(algebra.kernel('x')(), algebra.kernel('"e(x, x)"')()))).toBe(false);
  });

  test('refuses examples that disagree on the signature', () => {
    const configure =
      (...inputs) =>
      () =>
        builtinLanguage('fo', [], [instanceOf(inputs.map((input) => ({ input, output: true })))]);
    expect(configure(graph('a', 'aa'), graph('a', 'a'))).toThrow('e is used both as e(A, A) and as e(A)');
    expect(configure(makeStructure(new Map([['a', 'A']]), [], [['c', 'a']]), graph('a'))).toThrow(
      'example 2 gives no value for c',
    );
  });

  test('refuses what is past a limit', () => {
    const nodes = Array.from({ length: 300 }, (_, index) => `n${index}`);
    expect(() => builtinLanguage('fo', [], [instanceOf([{ input: graph(nodes), output: true }])])).toThrow(
      '16,777,216 assignments',
    );
    const wide = { sorts: ['A'], relations: [['r', ...Array(30).fill('A')]], functions: [] };
    expect(() => builtinLanguage('fo', [], [instanceOf([], wide)])).toThrow('20,000 atoms');
    expect(() => builtinLanguage('fo', ['6'])).toThrow('from 1 to 5');
  });

  test.each([
    [GRAPH, 'forall(x, exists(y, and("e(x, y)", not(eq(x, y)))))', 'forall x. exists y. e(x, y) & !(x = y)'],
    [SIGNATURE, 'or(exists(x, "r(c, x)"), forall(x, "x = c"))', '(exists x: B. r(c, x)) | (forall x: A. x = c)'],
  ])('writes the sorts of quantifiers only where there are several (%#)', (signature, prefix, notation) => {
    expect(builtinLanguage('fo').notation(termOf(prefix), instanceOf([], signature))).toBe(notation);
  });
});
