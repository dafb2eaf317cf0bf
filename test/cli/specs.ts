/** `left` and `low` each fit the training examples of one instance, and `and(left, low)` is right on both. */
export const PLANE = `language Plane {
  input x: int, y: int;
  output bool;
  op left: bool = x < 3;
  op low: bool = y < 2;
  op and(a: bool, b: bool): bool = a && b;
  op not(a: bool): bool = !a;
}

instances Points for Plane {
  instance corner { train { (1, 1) => true; (4, 1) => false; } test { (1, 5) => false; } }
  instance floor { train { (2, 0) => true; (2, 7) => false; } test { (9, 0) => false; } }
}

instances Unseen for Plane {
  instance other { train { (0, 0) => true; (5, 0) => false; } test { (0, 9) => false; } }
}

meta Small for Plane {
  nonterminal S: bool;
  rules S 1..2 from left | low | and(left, low) | not(S);
}

meta Leaves for Plane {
  nonterminal S: bool;
  rules S 1..2 from left | low;
}
`;

export const BEST = 'synthesize Best { instances Points; holdout Unseen; meta Small; goal strict; order size; }\n';
export const NEVER = 'synthesize Never { instances Points; meta Leaves; }\n';

export const BY_HAND = `dsl Atoms for Plane { S: bool -> left | low | and(S, S); }
dsl Corner for Plane { S: bool -> and(left, low); }
check Poor { instances Points; dsl Atoms; }
check Good { instances Points; dsl Corner; meta Small; }
`;

const INPUTS = Array.from({ length: 200 }, (_, index) => index + 1);

/** Nothing ever fits `odd`, as every value is even. `Rows` runs out of time on it, and `Chains` out of memory. */
export const ENDLESS = `language Even {
  input n: int;
  output int;
  op double: int = 2 * n;
  op two: int = 2;
  op add(a: int, b: int): int = (a + b) % 2000000014;
  op mul(a: int, b: int): int = (a * b + 2 * n * a) % 2000000014;
}

instances Hard for Even {
  instance easy { train { 1 => 2; } test { 4 => 8; } }
  instance odd { train { ${INPUTS.map((n) => `${n} => ${2 * n + 1};`).join(' ')} } test { 0 => 1; } }
}

dsl All for Even { S: int -> double | two | add(S, S) | mul(S, S); }
check Rows { instances Hard; dsl All; }
dsl Steps for Even { S: int -> double | add(S, double) | add(S, two) | mul(S, double) | mul(S, two) | mul(two, S); }
check Chains { instances Hard; dsl Steps; }
synthesize Most { instances Hard; require most; }
`;

export const TEMPORAL = 'language Temporal = ltl;\n';

/** Traces over `p` and `q`, on which the smallest fitting formula is `F(p)`. */
export const EVENTUALLY = '0,0;1,0\n0,1;0,0;1,1\n1,0;0,0\n---\n0,0;0,1\n0,1;0,0;0,0\n---\nG,F\n---\np,q\n';
