import { constantSymbol, widthOf } from '../../languages/sygus/constant.js';
import { claimName, constantNonterminal } from '../../languages/sygus/names.js';
import { smtSort, smtSymbol, smtTerm } from '../../languages/sygus/smt-lib.js';
import type { Helper, Spelling } from '../../languages/sygus/task.js';
import { entryOf } from '../../support/maps.js';
import { distinctRules, type Dsl, type Nonterminal, type Sort } from '../../trees/grammar.js';
import {
  mapSymbols,
  parameterIndex,
  parameterSymbol,
  substitute,
  subterms,
  term,
  type Term,
} from '../../trees/term.js';
import type { DataWarning } from '../data-file.js';
import { errorAt, headOf, printSExpression, type SExpression } from '../s-expression.js';
import { itemsOf, nameOf, nodesOf, readSort, textOf, withoutAttributes } from './literals.js';
import type { FunctionHead } from './read-examples.js';
import { leaf, TermReader, type Definitions, type Scope } from './term-reader.js';
import { Unsupported } from './unsupported.js';

/** `(Constant T)` lists every bit-vector of up to this many bits. */
const WIDEST_LISTED = 4;

/** Reads the grammar of one `synth-fun`. */
export class GrammarReader {
  readonly warnings: DataWarning[] = [];
  /** One for each rule whose `let` or chain of comparisons uses one expansion of a nonterminal twice. */
  readonly sharingHelpers: Helper[] = [];
  readonly spellings: Spelling[] = [];
  private letNames: ReadonlySet<string> = new Set();
  private readonly nonterminals = new Map<string, Nonterminal>();
  private readonly taken: Set<string>;

  constructor(
    private readonly target: FunctionHead,
    private readonly definitions: Definitions,
  ) {
    this.taken = new Set([...definitions.helpers.values()].map(({ name }) => name));
  }

  /** `declarations` is the list that SyGuS 2 puts before the rules. */
  read(node: SExpression, declarations?: SExpression): Dsl {
    const groups = itemsOf(node, 'a grammar').map((group) => itemsOf(group, '(Nonterminal Sort (term ...))', 3));
    for (const [name, sort] of groups) this.declare(name, sort);
    if (declarations) this.checkDeclarations(declarations, groups);
    if (!declarations) this.letNames = new Set(nodesOf(node).flatMap(boundNames));
    // In SyGuS 1 the start is known by its name.
    const start = declarations ? 0 : groups.findIndex(([name]) => textOf(name) === 'Start');
    if (start > 0) groups.unshift(...groups.splice(start, 1));
    const nonterminals = groups.map(([name]) => this.nonterminals.get(textOf(name))!);
    const rules = groups.flatMap(([, , alternatives], index) =>
      itemsOf(alternatives, 'a list of terms')
        .flatMap((alternative) => this.rightSides(withoutAttributes(alternative), nonterminals[index]))
        .map((rhs) => ({ lhs: nonterminals[index].name, rhs })),
    );
    if (rules.length === 0 || rules[0].lhs !== nonterminals[0].name)
      throw errorAt(node, "The grammar's start has no rule.");
    if (nonterminals[0].sort !== this.target.sort) {
      throw errorAt(groups[0][1], `The grammar's start must have the function's sort, ${smtSort(this.target.sort)}.`);
    }
    return { nonterminals, rules: distinctRules(rules) };
  }

  private declare(name: SExpression, sort: SExpression): void {
    if (this.nonterminals.has(nameOf(name))) throw errorAt(name, `The nonterminal ${nameOf(name)} is defined twice.`);
    const nonterminal = {
      name: claimName(nameOf(name), this.taken),
      params: [],
      sort: readSort(sort, this.definitions.sorts),
    };
    this.nonterminals.set(nameOf(name), nonterminal);
  }

  private checkDeclarations(declarations: SExpression, groups: readonly (readonly SExpression[])[]): void {
    const spell = ([name, sort]: readonly SExpression[]): string =>
      `${nameOf(name)} ${readSort(sort, this.definitions.sorts)}`;
    const declared = itemsOf(declarations, 'a list of nonterminals').map((item) =>
      itemsOf(item, '(Nonterminal Sort)', 2),
    );
    if (declared.map(spell).join() === groups.map(spell).join()) return;
    throw errorAt(declarations, 'These nonterminals must be those of the rules that follow, in the same order.');
  }

  private rightSides(node: SExpression, lhs: Nonterminal): Term[] {
    const kind = headOf(node) ?? '';
    if (kind === 'LocalVariable') throw new Unsupported(node, 'its grammar has local variables');
    if (!['Constant', 'Variable', 'InputVariable'].includes(kind)) return [this.rightSide(node, lhs)];
    const sort = readSort(itemsOf(node, `(${kind} Sort)`, 2)[1], this.definitions.sorts);
    if (sort !== lhs.sort) throw errorAt(node, `Expected ${smtSort(lhs.sort)} here, not ${smtSort(sort)}.`);
    const leaves =
      kind === 'Constant'
        ? this.constants(node, sort).map((symbol) => ({ symbol, text: smtTerm(term(symbol)) }))
        : this.target.inputs.flatMap((input, index) =>
            input.sort === sort ? [{ symbol: parameterSymbol(index), text: smtSymbol(input.name) }] : [],
          );
    for (const { symbol, text } of leaves) {
      this.spellings.push({ lhs: lhs.name, pattern: term(symbol), holes: [], text: [text] });
    }
    return leaves.map(({ symbol }) => term(symbol));
  }

  /** All of a small sort, and otherwise the base nonterminal that derives a sample. */
  private constants(node: SExpression, sort: Sort): string[] {
    if (sort === 'bool') return ['true', 'false'];
    const width = widthOf(sort);
    if (width > 0 && width <= WIDEST_LISTED) {
      return Array.from({ length: 2 ** width }, (_, value) => constantSymbol({ sort, value: BigInt(value) }));
    }
    const message =
      `(Constant ${smtSort(sort)}) is read as a few constants that the training examples suggest, ` +
      'so nothing that depends on the others is proved. List the constants in the grammar to get proofs.';
    this.warnings.push({ message, place: { line: node.line, column: node.column } });
    return [constantNonterminal(sort)];
  }

  /** Each mention of a nonterminal is first read as a parameter after the inputs, to see if it is copied. */
  private rightSide(node: SExpression, lhs: Nonterminal): Term {
    const { inputs } = this.target;
    const slots = inputs.map(({ sort }, index) => leaf(parameterSymbol(index), sort));
    const holes = new Map<SExpression, number>();
    const scope: Scope = (name, mention) => {
      const nonterminal = this.nonterminals.get(name);
      if (!nonterminal) {
        // In SyGuS 1, a let also binds its name in whatever the nonterminals of its body derive.
        const input = inputs.findIndex((other) => other.name === name);
        if (!this.letNames.has(name) || (input < 0 && this.definitions.helpers.has(name))) return slots[input];
        throw new Unsupported(mention, `its grammar uses ${name} outside the let that binds it`);
      }
      const hole = entryOf(
        holes,
        mention,
        () => slots.push(leaf(nonterminal.name, nonterminal.sort)) - 1 - inputs.length,
      );
      return leaf(parameterSymbol(inputs.length + hole), nonterminal.sort);
    };
    const read = (inline: boolean): Term =>
      new TermReader(this.definitions, inline).readOfSort(node, scope, lhs.sort).term;
    const spelled = (pattern: Term): Term => {
      const terms = slots.map((slot) => slot.term);
      const mentioned = terms.slice(inputs.length).map(({ symbol }) => symbol);
      this.spellings.push({ lhs: lhs.name, pattern, holes: mentioned, text: piecesOf(node, holes) });
      return substitute(pattern, terms);
    };
    const rhs = read(false);
    const mentions = parametersOf(rhs).filter((index) => index >= inputs.length);
    if (new Set(mentions).size === mentions.length) return spelled(rhs);

    const body = read(true);
    const used = [...new Set(parametersOf(body))].sort((a, b) => a - b);
    const helper = {
      name: claimName(`${lhs.name}_rule`, this.taken),
      params: used.map((index) => slots[index].sort),
      sort: lhs.sort,
      body: mapSymbols(body, (symbol) =>
        parameterIndex(symbol) < 0 ? symbol : parameterSymbol(used.indexOf(parameterIndex(symbol))),
      ),
    };
    this.sharingHelpers.push(helper);
    return spelled(term(helper.name, ...used.map((index) => term(parameterSymbol(index)))));
  }
}

function parametersOf(rhs: Term): number[] {
  return subterms(rhs)
    .map(({ symbol }) => parameterIndex(symbol))
    .filter((index) => index >= 0);
}

function boundNames(node: SExpression): string[] {
  const bindings = node.kind === 'list' && headOf(node) === 'let' ? node.items[1] : undefined;
  return bindings?.kind === 'list' ? bindings.items.flatMap((binding) => headOf(binding) ?? []) : [];
}

/** The term's text, with the index of its hole for each mention of a nonterminal. */
function piecesOf(annotated: SExpression, holes: ReadonlyMap<SExpression, number>): (string | number)[] {
  const node = withoutAttributes(annotated);
  if (node.kind !== 'list') return [holes.get(node) ?? printSExpression(node)];
  return ['(', ...node.items.flatMap((item, index) => [...(index > 0 ? [' '] : []), ...piecesOf(item, holes)]), ')'];
}
