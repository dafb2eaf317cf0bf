import { readFileSync } from 'node:fs';

/** A spec with every form of the language in it. */
export const EVERY_FORM = `// Every form.
language Rich {
  enum Colour { Red, Green, Blue }
  sort Pairs = list<(int, set<int>)>;
  input colour: Colour, xs: list<int>, pairs: Pairs;
  output bool;
  answer(v: int) = v > 0;
  fun clamp(n: int): int = n < 0 ? 0 : n >= 9 ? 9 : n;  // at most 9
  /* Counts. */
  op shade: int = match colour { Red | Green => 1, _ => -1 };
  op total: int = fold t = 0 for x in xs: t + x * 2 % 5;
  op reach: int = len(lfp z in toSet(0..<4): union({0}, {i + 1 for i in z if i in xs}));
  op pick(a: int, b: int): int =
    let (c, d) = (a >> 1, ~b);
    let e = clamp(c) in
    if forall (n, s) in pairs: n in s then e else if !(a == b) then xs[0] else d;
  grammar {
    start Any;
    Any: int -> shade | total | reach | pick(Any, Any);
  }
}

language Temporal = ltl(p, "a b");

instances Tasks for Rich {
  instance "first one" {
    train {
      (Red, [1, -2], [(1, {1})]) => true; (Blue, [], []) => false;
    }
    test { (Green, 1..3, []) => true; }
  }
}

dsl ByHand for Rich {
  S: int
    -> Twice(shade)
     | Any;
  Twice(int): int -> pick($1, $1);
}

meta Lines for Rich {
  nonterminal S: int;
  nonterminal Twice(int): int;
  rules S 1..* from Body | Twice(Body) size 4;
  rules Twice 0..1 from @any size 3;
  Body -> shade | Any | pick(Body, S);
}

meta Raw for Rich {
  nonterminal S: int;
  Top -> @root(Rules);
  Rules -> @lhs(S, total, Rules) | @end;
}

check Audit { instances Tasks; dsl ByHand; meta Lines; goal strict; }
synthesize Best {
  instances Tasks;
  meta Raw;
  order size;
  require most;
  timeout 2.5;
}
`;

const CASES = ['base-start', 'check-macro-1', 'open-macros', 'paper-macros', 'paper-rectangles', 'raw-1'];

export const SAMPLE_SPECS = [
  EVERY_FORM,
  ...CASES.map((name) => readFileSync(new URL(`../conformance/cases/${name}.dsls`, import.meta.url), 'utf8')),
];
