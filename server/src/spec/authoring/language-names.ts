import type { AstNode } from 'langium';
import { LIBRARY, scopesOf } from '../../languages/user/check.js';
import type { SortSyntax } from '../../languages/user/expression.js';
import { SCALARS } from '../../languages/user/types.js';
import { groupBy, memoized } from '../../support/maps.js';
import { cite } from '../../support/wording.js';
import * as ast from '../generated/ast.js';
import type { LanguageModel } from '../lowering/languages.js';
import { printShape, type TermSymbol } from '../lowering/symbols.js';
import { spanOf } from '../syntax/span.js';
import type { Meaning, Role } from './meaning.js';

type Names = ReadonlyMap<string, Meaning>;

/** The names that a language gives its bodies and its sorts. */
export interface LanguageNames {
  readonly sorts: Names;
  /** The built-in's sorts, as the bodies of a language that extends it see them. */
  readonly views: Names;
  /** Inputs and members of enumerations. */
  readonly values: Names;
  /** What a body can call. As in the sort checker, a helper hides a library function, which hides an `op`. */
  readonly functions: Names;
}

const LONGEST_SHOWN = 600;

const LIBRARY_MEANINGS = [...groupBy(LIBRARY, ({ name }) => name)].map(([name, overloads]): Meaning => ({
  role: 'function',
  name,
  code: overloads.map(({ signature }) => signature).join('\n'),
  notes: () => [...new Set(overloads.map(({ doc }) => doc))],
}));

const SORT_MEANINGS = [...SCALARS.keys(), 'list', 'set'].map((name): Meaning => ({
  role: 'sort',
  name,
  code: SCALARS.has(name) ? name : `${name}<T>`,
}));

export function declared(
  role: Role,
  declaration: ast.Name,
  node: AstNode = declaration.$container,
  prefix = '',
): Meaning {
  const { start, end } = spanOf(node);
  const text = node.$cstNode?.root.fullText.slice(start, Math.min(end, start + LONGEST_SHOWN)) ?? '';
  return { role, name: declaration.text, declaration, code: prefix + text + (end - start > LONGEST_SHOWN ? ' …' : '') };
}

export function symbolMeaning({ kind, name, shape, declaration, doc }: TermSymbol): Meaning {
  if (declaration && (kind === 'operator' || !shape)) return declared(kind, declaration);
  const code = `${kind === 'operator' ? 'op' : 'nonterminal'} ${shape ? printShape(shape) : name}`;
  return { role: kind, name, declaration, code, notes: () => (doc === undefined ? [] : [doc]) };
}

const namesOfBlock = memoized((block: ast.LanguageBlock) => collectNames(block, undefined));
const namesOfModel = memoized((model: LanguageModel) => collectNames(model.block, model));

/** Without a model, which a fault in the language can prevent, the built-in's names are missing. */
export function languageNames(block: ast.LanguageBlock, model: LanguageModel | undefined): LanguageNames {
  return model ? namesOfModel(model) : namesOfBlock(block);
}

function collectNames({ members }: ast.LanguageBlock, model: LanguageModel | undefined): LanguageNames {
  const view = model && scopesOf(model.located).base?.view;
  const enums = members.filter(ast.isEnumeration);
  const definitions = members.filter(ast.isDefinition);
  const builtinOperators = [...(model?.symbols.all() ?? [])].filter(
    ({ kind, declaration }) => kind === 'operator' && !declaration,
  );
  const builtinSorts = (view?.sorts ?? []).filter(({ name }) => !SCALARS.has(name));
  const builtinSort = (name: string, more: string): Meaning => ({
    role: 'sort',
    name,
    code: `sort ${name}`,
    notes: () => [`A sort of the built-in ${cite(model?.builtin?.name ?? '')}.${more}`],
  });
  return {
    sorts: byName([
      ...[...enums, ...members.filter(ast.isAlias)].map(({ name }) => declared('sort', name)),
      ...builtinSorts.map(({ name }) => builtinSort(name, '')),
      ...SORT_MEANINGS,
    ]),
    views: byName(
      builtinSorts.map(({ name, shape }) => builtinSort(name, ` A body sees its values as ${cite(printSort(shape))}.`)),
    ),
    values: byName([
      ...members
        .filter(ast.isInputs)
        .flatMap(({ params }) => params.map((param) => declared('input', param.name, param, 'input '))),
      ...(view?.inputs ?? []).map(({ name, sort }): Meaning => ({
        role: 'input',
        name,
        code: `input ${name}: ${printSort(sort)}`,
      })),
      ...enums.flatMap((enumeration) => enumeration.members.map((name) => declared('member', name))),
    ]),
    functions: byName([
      ...definitions.filter(({ keyword }) => keyword !== 'op').map(({ name }) => declared('function', name)),
      ...builtinOperators.map(symbolMeaning),
      ...LIBRARY_MEANINGS,
      ...definitions.filter(({ keyword }) => keyword === 'op').map(({ name }) => declared('operator', name)),
    ]),
  };
}

/** The first of each name. */
function byName(meanings: readonly Meaning[]): Names {
  return new Map([...groupBy(meanings, ({ name }) => name)].map(([name, [first]]) => [name, first]));
}

function printSort(sort: SortSyntax): string {
  if (sort.kind === 'name') return sort.name;
  return sort.kind === 'tuple'
    ? `(${sort.items.map(printSort).join(', ')})`
    : `${sort.kind}<${printSort(sort.element)}>`;
}

/** The parameter or the variable that a name in a body stands for. */
export function localDeclaration(use: ast.Use): ast.Name | undefined {
  for (let child: AstNode = use; child.$container; child = child.$container) {
    const found = boundFor(child).findLast(({ text }) => text === use.name.text);
    if (found) return found;
  }
  return undefined;
}

/** The names that a node's parent binds within that node. */
function boundFor(child: AstNode): readonly ast.Name[] {
  const parent = child.$container;
  const isBody = child.$containerProperty === 'body';
  const before = <T extends AstNode>(binders: readonly T[]): T[] =>
    binders.slice(0, binders.includes(child as T) ? child.$containerIndex : undefined);
  if (ast.isLet(parent)) return before(parent.definitions).flatMap(({ names }) => names);
  if (ast.isQuantifier(parent) || ast.isCollection(parent)) {
    return before(parent.bindings).flatMap(({ names }) => names);
  }
  if (!isBody) return [];
  if (ast.isFold(parent)) return [parent.name, ...parent.binding.names];
  if (ast.isFixpoint(parent)) return [parent.name];
  if (ast.isDefinition(parent)) return parent.params.map(({ name }) => name);
  return ast.isAnswer(parent) ? [parent.param.name] : [];
}
