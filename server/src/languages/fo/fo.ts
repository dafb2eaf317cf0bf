import { InputError } from '../../support/input-error.js';
import { memoized } from '../../support/maps.js';
import type { Nonterminal, Operator } from '../../trees/grammar.js';
import type { Builtin, View } from '../builtin.js';
import { countArgument, isNumber } from '../common/arguments.js';
import { checkNamedLeaves, leafName, Leaves } from '../common/leaves.js';
import { CONNECTIVES, FORMULA } from '../common/logic.js';
import { PartialAlgebra } from '../common/partial-algebra.js';
import { INT, listOf, setOf, STRING, tupleOf } from '../common/shapes.js';
import type { Instance } from '../language.js';
import { FoAlgebra, VARIABLE } from './fo-algebra.js';
import { foNotation } from './fo-notation.js';
import { VARIABLES } from './scope.js';
import { LITERAL_FORM, readStructureExample, showStructure } from './structure-literal.js';
import type { Structure } from './structure.js';
import { universeOf, type Bounds, type Universe } from './universe.js';

type Config = Bounds & { readonly named: readonly string[] };

const DEFAULT_VARIABLES = 3;
const DEFAULT_DEPTH = 1;
const MAX_DEPTH = 4;

const OPERATORS: readonly Operator[] = [
  {
    name: 'forall',
    params: [VARIABLE, FORMULA],
    sort: FORMULA,
    doc: 'The formula holds for every element of the sort at which it uses the variable.',
  },
  {
    name: 'exists',
    params: [VARIABLE, FORMULA],
    sort: FORMULA,
    doc: 'The formula holds for some element of the sort at which it uses the variable.',
  },
  {
    name: 'eq',
    params: [VARIABLE, VARIABLE],
    sort: FORMULA,
    commutative: true,
    doc: "The variables are the same element of the instance's first sort. Atom has the equations of every sort.",
  },
  ...CONNECTIVES,
];

const ATOM: Nonterminal = {
  name: 'Atom',
  params: [],
  sort: FORMULA,
  doc: "Any relation or equation of the instance's signature, on variables, constants and functions of them.",
};

const ROWS = listOf(listOf(STRING));
const VIEW: View = {
  sorts: [
    { name: FORMULA, shape: tupleOf(listOf(STRING), setOf(listOf(INT))) },
    { name: VARIABLE, shape: INT },
  ],
  inputs: [
    { name: 'elements', sort: ROWS },
    { name: 'facts', sort: ROWS },
    { name: 'values', sort: ROWS },
  ],
};

export const foBuiltin: Builtin = {
  name: 'fo',
  doc:
    'First-order sentences on finite many-sorted structures. `fo(3, 1, "edge(x, y)")` has three variables, ' +
    `functions nested one deep, and a named atom. ${LITERAL_FORM}`,

  configure(args, instances): Config {
    const [variables, depth, extra] = args.filter(isNumber);
    if (extra !== undefined) throw new InputError('fo takes at most two numbers: the variables, and the term depth.');
    const bounds = {
      variables: countArgument(variables, 'The number of variables', 1, VARIABLES.length) ?? DEFAULT_VARIABLES,
      depth: countArgument(depth, 'The depth of terms', 0, MAX_DEPTH) ?? DEFAULT_DEPTH,
    };
    const named = args.filter((arg) => !isNumber(arg));
    checkNamedAtoms(
      named,
      instances.map((instance) => universeOf(instance, bounds)),
    );
    return { ...bounds, named };
  },

  create(json) {
    const config = json as Config;
    const leaves = new Leaves(ATOM, config.named, 'atom');
    const variables = VARIABLES.slice(0, config.variables).map((name) => ({
      name,
      params: [],
      sort: VARIABLE,
      doc: 'A variable.',
    }));
    const signature = leaves.signature(FORMULA, [...OPERATORS, ...variables]);
    const universe = memoized((instance: Instance) => universeOf(instance, config));
    return {
      signature,
      view: VIEW,
      vocabulary: (instance) => leaves.vocabulary(universe(instance).atoms.keys()),
      bind: (instance, examples) => new FoAlgebra(universe(instance), examples),
      open: (instance, examples) => new PartialAlgebra(new FoAlgebra(universe(instance), examples), signature),
      showExample: (_instance, { input, output }) => `${showStructure(input as Structure)} => ${output}`,
      notation: (expression, instance) => foNotation(expression, universe(instance)),
    };
  },

  readExample: readStructureExample,
};

function checkNamedAtoms(named: readonly string[], universes: readonly Universe[]): void {
  checkNamedLeaves(named, []);
  const tight = (text: string): string => text.replace(/\s/g, '').split('=').sort().join('=');
  for (const symbol of named) {
    if (!symbol.startsWith('"')) throw new InputError(`Write an atom in quotes, such as "edge(x, y)", not ${symbol}.`);
    const text = leafName(symbol);
    if (universes.length === 0 || universes.some(({ atoms }) => atoms.has(text))) continue;
    const all = universes.flatMap(({ atoms }) => [...atoms.keys()]);
    const near = all.find((atom) => tight(atom) === tight(text)) ?? all[0];
    const hint = near ? ` Atoms are spelled like ${JSON.stringify(near)}.` : '';
    throw new InputError(`No instance has the atom ${symbol}.${hint}`);
  }
}
