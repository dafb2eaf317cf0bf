import { entryOf } from '../../support/maps.js';
import type { Nonterminal, Signature } from '../../trees/grammar.js';
import { parameterIndex, type Term } from '../../trees/term.js';

export const enum Head {
  Ground,
  Operator,
  Call,
  Parameter,
}

/** A term, shared with every equal one. A `Ground` form has operators only. */
export interface Form {
  readonly id: number;
  readonly head: Head;
  /** The index of its operator, nonterminal or parameter. */
  readonly symbol: number;
  readonly args: readonly Form[];
  /** Its arguments may be swapped. */
  readonly mirrored: boolean;
  /** For a macro call: what it becomes under each right side that was tried. */
  expansions: Map<Form, Form> | undefined;
}

/** Macros that nest without end make new forms for as long as they are expanded. */
const MOST_EXPANDED_FORMS = 100_000;

/** The forms of one search. A macro call is a nonterminal of its own, so that macros need no other treatment. */
export class Forms {
  /** Their names. The leaves of instances are added as they turn up. */
  readonly operators: string[] = [];
  /** The DSL's come first, then the base language's. */
  readonly nonterminals: ReadonlyMap<string, number>;
  private readonly operatorIds = new Map<string, number>();
  private readonly mirrored: ReadonlySet<number>;
  private readonly forms = new Map<string, Form>();
  private expanded = 0;

  constructor(signature: Signature, own: readonly Nonterminal[]) {
    this.nonterminals = new Map([...own, ...signature.nonterminals].map(({ name }, index) => [name, index]));
    // A base start may admit an expression and not its mirror image.
    const commutative = signature.operators.filter((operator) => operator.commutative && signature.start === undefined);
    this.mirrored = new Set(commutative.map(({ name }) => this.operatorId(name)));
  }

  /** `replace` may swap each ground form for one that has the same values. */
  of({ symbol, args }: Term, replace = (form: Form): Form => form): Form {
    if (parameterIndex(symbol) >= 0) return this.make(Head.Parameter, parameterIndex(symbol), []);
    const below = args.map((arg) => this.of(arg, replace));
    const nonterminal = this.nonterminals.get(symbol);
    if (nonterminal !== undefined) return this.make(Head.Call, nonterminal, below);
    const form = this.apply(this.operatorId(symbol), below);
    return form.head === Head.Ground ? replace(form) : form;
  }

  /** The right side with the call's arguments put for its parameters, unless there are too many forms already. */
  expand(call: Form, rhs: Form): Form | undefined {
    if (call.args.length === 0) return rhs;
    let expansion = (call.expansions ??= new Map<Form, Form>()).get(rhs);
    if (!expansion && this.expanded < MOST_EXPANDED_FORMS) {
      const before = this.forms.size;
      call.expansions.set(rhs, (expansion = this.substitute(rhs, call.args)));
      this.expanded += 1 + this.forms.size - before;
    }
    return expansion;
  }

  private substitute(form: Form, given: readonly Form[]): Form {
    if (form.head === Head.Parameter) return given[form.symbol];
    if (form.head === Head.Ground) return form;
    const args = form.args.map((arg) => this.substitute(arg, given));
    return form.head === Head.Call ? this.make(Head.Call, form.symbol, args) : this.apply(form.symbol, args);
  }

  private apply(operator: number, args: Form[]): Form {
    if (this.mirrored.has(operator)) args.sort((a, b) => a.id - b.id);
    return this.make(args.every(({ head }) => head === Head.Ground) ? Head.Ground : Head.Operator, operator, args);
  }

  private make(head: Head, symbol: number, args: readonly Form[]): Form {
    let key = `${head} ${symbol}`;
    for (const { id } of args) key += ` ${id}`;
    const mirrored = head === Head.Operator && this.mirrored.has(symbol);
    return entryOf(this.forms, key, () => ({
      id: this.forms.size,
      head,
      symbol,
      args,
      mirrored,
      expansions: undefined,
    }));
  }

  private operatorId(name: string): number {
    return entryOf(this.operatorIds, name, () => this.operators.push(name) - 1);
  }
}
