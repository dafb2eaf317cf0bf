import { constantSymbol } from '../../languages/sygus/constant.js';
import { defaultConstants } from '../../languages/sygus/defaults.js';
import { claimName, constantNonterminal } from '../../languages/sygus/names.js';
import { smtSort } from '../../languages/sygus/smt-lib.js';
import type { Helper } from '../../languages/sygus/task.js';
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
import { errorAt, headOf, type SExpression } from '../s-expression.js';
import { itemsOf, nameOf, readSort, textOf } from './literals.js';
import type { FunctionHead } from './read-examples.js';
import { leaf, TermReader, type Definitions } from './term-reader.js';
import { Unsupported } from './unsupported.js';

/** Reads the grammar of one `synth-fun`. */
export class GrammarReader {
  readonly warnings: DataWarning[] = [];
  /** One for each rule whose `let` or chain of comparisons uses one expansion of a nonterminal twice. */
  readonly sharingHelpers: Helper[] = [];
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
    // In SyGuS 1 the start is known by its name.
    const start = declarations ? 0 : groups.findIndex(([name]) => textOf(name) === 'Start');
    if (start > 0) groups.unshift(...groups.splice(start, 1));
    const nonterminals = groups.map(([name]) => this.nonterminals.get(textOf(name))!);
    const rules = groups.flatMap(([, , alternatives], index) =>
      itemsOf(alternatives, 'a list of terms')
        .flatMap((alternative) => this.rightSides(alternative, nonterminals[index]))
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
    if (kind === 'Constant') return this.someConstants(node, sort);
    return this.target.inputs.flatMap((input, index) => (input.sort === sort ? [term(parameterSymbol(index))] : []));
  }

  private someConstants(node: SExpression, sort: Sort): Term[] {
    const symbols = sort === 'string' ? [constantNonterminal(sort)] : defaultConstants(sort).map(constantSymbol);
    if (sort !== 'bool') {
      const meaning = sort === 'string' ? 'the marks and added words of the training examples' : symbols.join(' ');
      const message = `(Constant ${smtSort(sort)}) is read as ${meaning}. List any other in the grammar.`;
      this.warnings.push({ message, place: { line: node.line, column: node.column } });
    }
    return symbols.map((symbol) => term(symbol));
  }

  /** Each mention of a nonterminal is first read as a parameter after the inputs, to see if it is copied. */
  private rightSide(node: SExpression, lhs: Nonterminal): Term {
    const slots = this.target.inputs.map(({ sort }, index) => leaf(parameterSymbol(index), sort));
    const { inputs } = this.target;
    const scope = (name: string): ReturnType<typeof leaf> | undefined => {
      const nonterminal = this.nonterminals.get(name);
      if (!nonterminal) return slots[inputs.findIndex((input) => input.name === name)];
      return leaf(parameterSymbol(slots.push(leaf(nonterminal.name, nonterminal.sort)) - 1), nonterminal.sort);
    };
    const read = (inline: boolean): Term =>
      new TermReader(this.definitions, inline).readOfSort(node, scope, lhs.sort).term;
    const rhs = read(false);
    const mentions = parametersOf(rhs).filter((index) => index >= inputs.length);
    if (new Set(mentions).size === mentions.length)
      return substitute(
        rhs,
        slots.map((slot) => slot.term),
      );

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
    return term(helper.name, ...used.map((index) => slots[index].term));
  }
}

function parametersOf(rhs: Term): number[] {
  return subterms(rhs)
    .map(({ symbol }) => parameterIndex(symbol))
    .filter((index) => index >= 0);
}
