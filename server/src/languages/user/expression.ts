/** The syntax of `op` bodies and of literal examples, as plain data. Names are not resolved yet. */

/** Ties a node to its source for messages. The number means something only to whoever built the node. */
export interface Located {
  readonly at?: number;
}

/** `name` is `bool`, `int`, `real`, `string`, an enumeration, an alias, or a built-in's sort. */
export type SortSyntax = Located &
  (
    | { readonly kind: 'name'; readonly name: string }
    | { readonly kind: 'list' | 'set'; readonly element: SortSyntax }
    | { readonly kind: 'tuple'; readonly items: readonly SortSyntax[] }
  );

export type BinaryOperator =
  | '||'
  | '&&'
  | '=='
  | '!='
  | '<'
  | '<='
  | '>'
  | '>='
  | 'in'
  | '+'
  | '-'
  | '*'
  | '/'
  | '%'
  | '&'
  | '|'
  | '^'
  | '<<'
  | '>>';

/** `x in xs`, or `(a, b) in pairs`. Several names take a tuple apart. */
export interface Binding extends Located {
  readonly names: readonly string[];
  readonly source: Expression;
}

export type Expression = Located &
  (
    | { readonly kind: 'bool'; readonly value: boolean }
    /** `text` is as written, without a sign: `12`, `0xff`, `1.5`, `2e3`. */
    | { readonly kind: 'number'; readonly text: string }
    | { readonly kind: 'string'; readonly value: string }
    | { readonly kind: 'name'; readonly name: string }
    /** `(a, b)`, `[a, b]` and `{a, b}` */
    | { readonly kind: 'tuple' | 'list' | 'set'; readonly items: readonly Expression[] }
    | { readonly kind: 'unary'; readonly operator: '!' | '-' | '~'; readonly operand: Expression }
    | {
        readonly kind: 'binary';
        readonly operator: BinaryOperator;
        readonly left: Expression;
        readonly right: Expression;
      }
    /** `a..b`: the list of integers with both ends included. `a..<b` leaves out `b`. */
    | { readonly kind: 'range'; readonly from: Expression; readonly to: Expression; readonly exclusive: boolean }
    /** `if c then a else b`, or `c ? a : b` */
    | {
        readonly kind: 'if';
        readonly condition: Expression;
        readonly whenTrue: Expression;
        readonly whenFalse: Expression;
      }
    /** `let x = value; body`, or `let (a, b) = value; body` */
    | { readonly kind: 'let'; readonly names: readonly string[]; readonly value: Expression; readonly body: Expression }
    /** `match e { Red | Green => a, _ => b }`. The pattern `_` is the name `_`. */
    | { readonly kind: 'match'; readonly subject: Expression; readonly arms: readonly MatchArm[] }
    /** `xs[i]`, on a list, a string, or a tuple with a constant index */
    | { readonly kind: 'index'; readonly subject: Expression; readonly index: Expression }
    /** A helper function, a library function, or an operator of the extended built-in. */
    | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expression[] }
    /** `[e for x in xs, y in ys if c]`, or the same in braces for a set */
    | {
        readonly kind: 'comprehension';
        readonly into: 'list' | 'set';
        readonly element: Expression;
        readonly bindings: readonly Binding[];
        readonly filter?: Expression;
      }
    /** `forall x in xs, y in ys: body` */
    | { readonly kind: 'forall' | 'exists'; readonly bindings: readonly Binding[]; readonly body: Expression }
    /** `fold total = initial for x in xs: body` */
    | {
        readonly kind: 'fold';
        readonly name: string;
        readonly initial: Expression;
        readonly binding: Binding;
        readonly body: Expression;
      }
    /** `lfp z in universe: body`: from the empty set, adds the body's members of the universe until nothing changes. */
    | { readonly kind: 'lfp'; readonly name: string; readonly universe: Expression; readonly body: Expression }
  );

interface MatchArm extends Located {
  readonly patterns: readonly string[];
  readonly body: Expression;
}

export interface Parameter extends Located {
  readonly name: string;
  readonly sort: SortSyntax;
}

/** `op name(params): sort = body;`, or a helper, written with `fun`. */
export interface FunctionDefinition extends Located {
  readonly name: string;
  readonly params: readonly Parameter[];
  readonly sort: SortSyntax;
  readonly body: Expression;
}

/** Everything between the braces of a `language`, except its `grammar`. */
export interface Semantics extends Located {
  /** `enum Colour { Red, Green }` */
  readonly enums: readonly (Located & { readonly name: string; readonly members: readonly string[] })[];
  /** `sort Positions = set<int>;` */
  readonly aliases: readonly (Located & { readonly name: string; readonly sort: SortSyntax })[];
  readonly inputs: readonly Parameter[];
  readonly output?: SortSyntax;
  /** `answer(v: set<int>) = 0 in v;` */
  readonly answer?: Located & { readonly param: Parameter; readonly body: Expression };
  readonly functions: readonly FunctionDefinition[];
  readonly operators: readonly FunctionDefinition[];
}
