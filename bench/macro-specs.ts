import { Random } from '../server/src/support/random.js';

/** A name and its number of arguments. */
type Head = readonly [name: string, arity: number];

/** A small random spec with a macro and infinitely many rules, over numbers modulo 3 to 6. */
export function macroSpec(seed: number): string {
  const random = new Random(seed);
  const between = (min: number, max: number): number => min + random.int(max - min + 1);
  const chance = (percent: number): boolean => random.int(100) < percent;
  const pick = <T>(choices: readonly T[]): T => choices[random.int(choices.length)];
  const several = <T>(count: number, make: (index: number) => T): T[] =>
    Array.from({ length: count }, (_, index) => make(index));

  const modulus = between(3, 6);
  const definitions: [Head, string][] = [
    [['left', 0], 'left: int = x'],
    [['succ', 1], `succ(a: int): int = (a + 1) % ${modulus}`],
    [['turn', 1], `turn(a: int): int = [${several(modulus, () => random.int(modulus)).join(', ')}][a]`],
  ];
  if (chance(25)) definitions.push([['zero', 0], 'zero: int = 0']);
  if (chance(30)) {
    const body = pick([`(a + b) % ${modulus}`, `(a * b) % ${modulus}`, 'if a < b then a else b']);
    definitions.push([['mix', 2], `mix(a: int, b: int): int = ${body}`]);
  }
  const operators = definitions.map(([head]) => head);

  const randomTerm = (heads: readonly Head[], height: number): string => {
    const isLeaf = height === 0 || chance(25);
    const [name, arity] = pick(heads.filter((head) => (head[1] === 0) === isLeaf));
    return isLeaf ? name : `${name}(${several(arity, () => randomTerm(heads, height - 1)).join(', ')})`;
  };
  const instances = several(between(2, 4), (index) => {
    const unused = several(modulus, (input) => input);
    const examples = (count: number): string =>
      several(count, () => `${unused.splice(random.int(unused.length), 1)[0]} => ${random.int(modulus)};`).join(' ');
    return `instance i${index + 1} { train { ${examples(between(1, 2))} } test { ${examples(1)} } }`;
  });

  const plain: Head[] = chance(20)
    ? [
        ['S', 0],
        ['A', 0],
      ]
    : [['S', 0]];
  const macro: Head = ['M', chance(15) ? 2 : 1];
  const parameters = several(macro[1], (index): Head => [`$${index + 1}`, 0]);
  const over = ([name, arity]: Head, arg: string): string =>
    arity === 0 ? name : `${name}(${several(arity, () => arg).join(', ')})`;
  const productions: string[] = [];
  /** Terms of any size. Their macro calls have no calls inside, so nesting is bounded. */
  const endless = (name: string, leaves: readonly Head[]): string => {
    const heads = [...operators, ...leaves.filter(() => chance(80))];
    const inner = heads.map((head) => over(head, `${name}Arg`));
    const outer = [...heads.map((head) => over(head, name)), over(macro, `${name}Arg`)];
    productions.push(`${name} -> ${outer.join(' | ')};`, `${name}Arg -> ${inner.join(' | ')};`);
    return name;
  };
  const listed = (leaves: readonly Head[]): string =>
    [...new Set(several(3, () => randomTerm([...operators, ...leaves, ...leaves, macro], 2)))].join(' | ');
  const nests = chance(50);
  const open = (name: string, leaves: readonly Head[]): string => (nests ? '@any' : endless(name, leaves));
  const lines = [
    `rules S 1..${pick([1, 2, 2, 3, '*'])} from ${open('Body', plain)};`,
    ...plain.slice(1).map(([name]) => `rules ${name} 0..${between(1, 2)} from ${listed(plain)};`),
    `rules M 0..${between(1, 2)} from ${chance(25) ? open('Inner', parameters) : listed(parameters)};`,
  ];

  const goal = pick(['adequate', 'generalizing', 'strict']);
  return `language Base {
  input x: int;
  output int;
  ${definitions.map(([, text]) => `op ${text};`).join('\n  ')}
}
instances Tasks for Base {
  ${instances.join('\n  ')}
}
meta Space for Base {
  ${plain.map(([name]) => `nonterminal ${name}: int;`).join(' ')}
  nonterminal ${over(macro, 'int')}: int;
  ${[...lines, ...productions].join('\n  ')}
}
synthesize Main { instances Tasks; meta Space; goal ${goal}; order ${chance(75) ? 'depth' : 'size'}; }
`;
}
