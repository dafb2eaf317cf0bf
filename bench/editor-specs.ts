/** A kind of spec to time edits on. */
export interface SpecShape {
  readonly name: string;
  /** A spec of about so many lines. */
  text(lines: number): string;
  /** Each replaces the last place that has its first text, and brings an error in. */
  readonly edits: readonly (readonly [string, string])[];
}

const LANGUAGE = `language Plane {
  input x: real, y: real;
  output bool;
  op left: bool = x < 3;
  op low: bool = y < 2;
  op and(a: bool, b: bool): bool = a && b;
  op or(a: bool, b: bool): bool = a || b;
  op not(a: bool): bool = !a;
}
`;

function instance(index: number): string {
  const example = (step: number): string => `      (${index + step}, ${step + 1}) => ${step % 2 === 0};\n`;
  const section = (name: string, steps: number[]): string => `    ${name} {\n${steps.map(example).join('')}    }\n`;
  return `  instance case${index} {\n${section('train', [0, 1, 2, 3])}${section('test', [4, 5, 6, 7, 8])}  }\n`;
}

/** About 100 lines: instances, a DSL, a meta-grammar and two tasks. */
function chapter(index: number): string {
  return `
instances Points${index} for Plane {
${[0, 1, 2, 3, 4].map((offset) => instance(5 * index + offset)).join('')}}

dsl ByHand${index} for Plane {
  S: bool -> left | low | Both(S);
  Both(bool): bool -> and($1, $1);
}

meta Space${index} for Plane {
  nonterminal S: bool;
  nonterminal Both(bool): bool;
  rules S 1..3 from Shape${index} | Both(Shape${index}) size 7;
  rules Both 0..1 from and($1, $1) | or($1, not($1));
  Shape${index} -> left | low | S | not(Shape${index}) | and(Shape${index}, Shape${index});
}

check Audit${index} { instances Points${index}; dsl ByHand${index}; meta Space${index}; }

synthesize Best${index} {
  instances Points${index};
  meta Space${index};
  goal strict;
}
`;
}

function repeat(count: number, part: (index: number) => string): string {
  return Array.from({ length: Math.round(count) }, (_, index) => part(index)).join('');
}

function operator(index: number): string {
  return `  op step${index}(a: int, b: int): int = if a < ${index} && x in xs then max(a, b) + x else xs[b % 3] * 2;\n`;
}

function production(index: number, last: number): string {
  const next = index < last ? `Shape${index + 1}` : 'low';
  return `  Shape${index} -> left | not(${next}) | and(${next}, low) | or(S, and(left, ${next}));\n`;
}

export const SPEC_SHAPES: readonly SpecShape[] = [
  {
    name: 'mixed blocks',
    text: (lines) => LANGUAGE + repeat(lines / 100, chapter),
    edits: [
      ['op left: bool = x < 3;', 'op left: bool = z < 3;'],
      ['-> left | low | S', '-> lefty | low | S'],
      ['(0, 1) => true;', '(0, 1) => 7;'],
      ['goal strict;', 'goal strict'],
    ],
  },
  {
    name: 'an op on each line',
    text: (lines) => `language Steps {
  input x: int, xs: list<int>;
  output int;
  op x: int = x;
${repeat(lines, operator)}}
instances Numbers for Steps { instance one { train { (1, [1, 2, 3]) => 2; } test { (2, [4, 5, 6]) => 3; } } }
synthesize Best { instances Numbers; }
`,
    edits: [
      ['max(a, b)', 'max(a, z)'],
      ['op x: int', 'op x: bool'],
      ['max(a, b)', 'max(a, '],
      ['* 2;', '* 2'],
    ],
  },
  {
    name: 'a production on each line',
    text: (lines) => `${LANGUAGE}
instances Points for Plane {
${instance(0)}}
meta Space for Plane {
  nonterminal S: bool;
  rules S 1..3 from Shape0;
${repeat(lines, (index) => production(index, lines - 1))}}
synthesize Best { instances Points; meta Space; }
`,
    edits: [
      ['-> left |', '-> lefty |'],
      ['or(S, ', 'or('],
      ['or(S, ', 'or(S '],
      ['));', '))'],
    ],
  },
];
