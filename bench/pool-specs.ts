import type { FileSource } from '../server/src/formats/file-source.js';
import { nodeFiles } from '../server/src/formats/node-files.js';
import { createLanguage } from '../server/src/languages/create-language.js';
import { Learner } from '../server/src/learner/learner.js';
import { isSolved, type Goal, type Order } from '../server/src/learner/outcome.js';
import { loadSpec } from '../server/src/spec/load.js';
import { Budget } from '../server/src/support/budget.js';
import { Random } from '../server/src/support/random.js';
import type { SynthesisProblem } from '../server/src/synthesis/problem.js';
import type { Rule } from '../server/src/trees/grammar.js';
import { printTerm, substitute, term, type Term } from '../server/src/trees/term.js';

interface Task {
  readonly goal: Goal;
  readonly order: Order;
  readonly require: 'all' | 'most';
}

/** How many Boolean features there are, and how many instances with how many examples. */
interface Data {
  readonly features: number;
  readonly instances: number;
  readonly train: number;
  readonly test: number;
}

export interface PoolRecipe extends Task, Data {
  readonly seed: number;
  /** For each nonterminal: how many random rules it is offered, and how many it may take. `M` is a macro. */
  readonly lines: readonly (readonly [lhs: 'S' | 'A' | 'M', offered: number, most: number])[];
  /** One hidden DSL solves every instance. Otherwise each instance has a hidden DSL of its own. */
  readonly planted: boolean;
}

export interface PlantedRecipe extends Task, Data {
  readonly negations: boolean;
  /** How many hidden rules there are beside `and(S, S)`, and how many rules a DSL may have. */
  readonly parts: number;
  readonly most: number;
}

const SIX_OF_1201: PlantedRecipe = {
  features: 10,
  negations: true,
  parts: 5,
  most: 6,
  instances: 20,
  train: 8,
  test: 22,
  goal: 'strict',
  order: 'depth',
  require: 'all',
};

const OPERATORS = new Map<string, (a: boolean, b: boolean) => boolean>([
  ['and', (a, b) => a && b],
  ['or', (a, b) => a || b],
  ['xor', (a, b) => a !== b],
  ['not', (a) => !a],
]);
const DRAFTS_FOR_AN_INSTANCE = 12;
const SPEC_PATH = '/pool.dsls';
const CHECK_STEPS = 1_000_000;

/** A spec whose meta-grammar offers random rules over Boolean features. */
export async function poolSpec(recipe: PoolRecipe): Promise<string> {
  const random = new Random(recipe.seed);
  const names = recipe.lines.map(([lhs]) => lhs);
  const body = (lhs: string, height: number): Term => {
    if (height > 0 && random.next() < (height === 2 ? 0.95 : 0.4)) {
      const symbol = random.pick([...OPERATORS.keys(), ...names.filter((name) => name === 'M')]);
      return term(symbol, ...times(symbol === 'not' || symbol === 'M' ? 1 : 2, () => body(lhs, height - 1)));
    }
    const own = lhs === 'M' ? ['$1', '$1', 'S'] : names.filter((name) => name !== 'M');
    return term(random.next() < 0.35 ? random.pick(own) : `f${1 + random.int(recipe.features)}`);
  };
  const offers = recipe.lines.map(([lhs, offered]) => distinct(offered, () => body(lhs, 2), printTerm));
  const meta = [
    ...names.map((name) => `nonterminal ${name}${name === 'M' ? '(bool)' : ''}: bool;`),
    ...recipe.lines.map(
      ([lhs, , most], line) =>
        `rules ${lhs} ${line === 0 ? 1 : 0}..${most} from ${offers[line].map(printTerm).join(' | ')};`,
    ),
  ];
  const hide = (): Rule[] =>
    recipe.lines.flatMap(([lhs, , most], line) =>
      distinct(most, () => random.pick(offers[line]), printTerm).map((rhs) => ({ lhs, rhs })),
    );

  const instances: string[] = [];
  while (instances.length < recipe.instances) {
    const hidden = hide();
    const wanted = recipe.planted ? recipe.instances : 1;
    const solved = await solvedInstances(random, recipe, meta, hidden, wanted, () =>
      derive(random, hidden, term('S'), 4),
    );
    if (solved.length === wanted) instances.push(...solved);
  }
  return specText(recipe, meta, instances);
}

/** A spec in which each instance is a conjunction of some hidden rules, each an operator on two literals. */
export async function plantedSpec(seed: number, recipe: PlantedRecipe = SIX_OF_1201): Promise<string> {
  const random = new Random(seed);
  const literals = times(recipe.features, (index) => term(`f${index + 1}`)).flatMap((leaf) =>
    recipe.negations ? [leaf, term('not', leaf)] : [leaf],
  );
  const meta = [
    'nonterminal S: bool;',
    `rules S 1..${recipe.most} from and(S, S) | and(Literal, Literal) | or(Literal, Literal) | xor(Literal, Literal);`,
    `Literal -> ${literals.map(printTerm).join(' | ')};`,
  ];
  const part = (): Term => term(random.pick(['and', 'or', 'or', 'xor']), random.pick(literals), random.pick(literals));
  for (;;) {
    const parts = distinct(recipe.parts, part, printTerm);
    const hidden = [term('and', term('S'), term('S')), ...parts].map((rhs) => ({ lhs: 'S', rhs }));
    const target = (): Term =>
      distinct(2 + random.int(2), () => random.pick(parts), printTerm).reduce((a, b) => term('and', a, b));
    const instances = await solvedInstances(random, recipe, meta, hidden, recipe.instances, target);
    if (instances.length === recipe.instances) return specText(recipe, meta, instances);
  }
}

/** The first task of a spec, whose data files must have absolute paths. */
export async function problemOf(text: string): Promise<SynthesisProblem> {
  const read: FileSource['read'] = (path) =>
    path === SPEC_PATH ? new TextEncoder().encode(text) : nodeFiles.read(path);
  const { tasks, diagnostics } = await loadSpec(SPEC_PATH, { ...nodeFiles, read });
  if (tasks.length === 0) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return tasks[0].problem as SynthesisProblem;
}

/** Up to `count` instances, as text, that the hidden rules solve with more than one rule. */
async function solvedInstances(
  random: Random,
  recipe: Task & Data,
  meta: readonly string[],
  rules: readonly Rule[],
  count: number,
  target: () => Term | undefined,
): Promise<string[]> {
  const targets = times(count * DRAFTS_FOR_AN_INSTANCE, target).filter((each) => each !== undefined);
  if (targets.length < count) return [];
  const drafts = targets.map((each) => instanceText(random, recipe, each));
  const problem = await problemOf(specText(recipe, meta, drafts));
  const language = createLanguage(problem.language);
  const dsl = { nonterminals: problem.meta.nonterminals, rules };
  return drafts
    .filter((_, index) => {
      const { status, cost } = new Learner(language, problem.instances[index], recipe.goal, recipe.order).attempt(
        dsl,
        new Budget(),
        CHECK_STEPS,
      );
      return isSolved(status, recipe.goal) && cost! > 1;
    })
    .slice(0, count);
}

function instanceText(random: Random, { features, train, test }: Data, target: Term): string {
  const holds = ({ symbol, args }: Term, input: readonly boolean[]): boolean =>
    args.length === 0
      ? input[Number(symbol.slice(1)) - 1]
      : OPERATORS.get(symbol)!(holds(args[0], input), holds(args.at(-1)!, input));
  const examples = distinct(train + test, () => times(features, () => random.next() < 0.5), String).map(
    (input) => `(${input.join(', ')}) => ${holds(target, input)};`,
  );
  return `train { ${examples.slice(0, train).join(' ')} } test { ${examples.slice(train).join(' ')} }`;
}

function derive(random: Random, rules: readonly Rule[], form: Term, depth: number): Term | undefined {
  if (/^[A-Z]/.test(form.symbol)) {
    const own = rules.filter(({ lhs }) => lhs === form.symbol);
    return depth === 0 ? undefined : derive(random, rules, substitute(random.pick(own).rhs, form.args), depth - 1);
  }
  const args = form.args.map((arg) => derive(random, rules, arg, depth));
  return args.every((arg) => arg !== undefined) ? term(form.symbol, ...args) : undefined;
}

function specText(
  { features, goal, order, require }: Task & Data,
  meta: readonly string[],
  instances: readonly string[],
): string {
  return `language Bits {
  input ${times(features, (index) => `x${index + 1}: bool`).join(', ')};
  output bool;
  ${times(features, (index) => `op f${index + 1}: bool = x${index + 1};`).join('\n  ')}
  op and(a: bool, b: bool): bool = a && b;
  op or(a: bool, b: bool): bool = a || b;
  op xor(a: bool, b: bool): bool = a != b;
  op not(a: bool): bool = !a;
}

instances Tasks for Bits {
  ${instances.map((examples, index) => `instance i${index + 1} { ${examples} }`).join('\n  ')}
}

meta Space for Bits {
  ${meta.join('\n  ')}
}

synthesize Main { instances Tasks; meta Space; goal ${goal}; order ${order}; require ${require}; }
`;
}

function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

function distinct<T>(count: number, make: () => T, keyOf: (item: T) => string): T[] {
  const items = new Map<string, T>();
  while (items.size < count) {
    const item = make();
    items.set(keyOf(item), item);
  }
  return [...items.values()];
}
