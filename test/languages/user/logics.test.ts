import { expect, test } from 'vitest';
import { createLanguage } from '../../../server/src/languages/create-language.js';
import { Learner } from '../../../server/src/learner/learner.js';
import { Budget } from '../../../server/src/support/budget.js';
import type { CheckProblem } from '../../../server/src/synthesis/problem.js';
import { Random } from '../../support/random.js';
import { problemsOf } from '../../support/spec.js';

const connectives = (all: string) => `
  output bool;
  sort formula = set<int>;
  answer(f: formula) = 0 in f;
  fun all: formula = toSet(indices(${all}));
  op p: formula = {i for i in all if "p" in ${all}[i]};
  op q: formula = {i for i in all if "q" in ${all}[i]};
  op not(a: formula): formula = all - a;
  op and(a: formula, b: formula): formula = a & b;
  op or(a: formula, b: formula): formula = a | b;
  op implies(a: formula, b: formula): formula = not(a) | b;`;

const valuations = (random: Random) => random.list(1, 4, () => `{${['"p"', '"q"'].filter(() => random.chance(0.5))}}`);

const LOGICS = [
  {
    builtin: 'ltl',
    members: `input steps: list<set<string>>; ${connectives('steps')}
      op X(a: formula): formula = {i - 1 for i in a if i > 0};
      op F(a: formula): formula = {i for i in all if exists j in a: j >= i};
      op G(a: formula): formula = {i for i in all if forall j in i..<len(steps): j in a};
      op U(a: formula, b: formula): formula = lfp z in all: b | (a & X(z));`,
    input: (random: Random) => `[${valuations(random)}]`,
  },
  {
    builtin: 'modal',
    members: `input labels: list<set<string>>, edges: set<(int, int)>; ${connectives('labels')}
      op diamond(a: formula): formula = {s for (s, t) in edges if t in a};
      op box(a: formula): formula = {s for s in all if forall (u, t) in edges: u != s || t in a};`,
    input: (random: Random) => {
      const labels = valuations(random);
      const edges = labels.flatMap((_, s) => labels.flatMap((__, t) => (random.chance(0.4) ? `(${s}, ${t})` : [])));
      return `([${labels}], [${edges}])`;
    },
  },
];

test.each(LOGICS)('$builtin as a user language gives the same statuses', async ({ builtin, members, input }) => {
  const random = new Random(5);
  const examples = (count: number) =>
    random.list(count, count, () => `${input(random)} => ${random.chance(0.5)};`).join(' ');
  const instances = random
    .list(12, 12, (i) => `instance i${i} { train { ${examples(3)} } test { ${examples(1)} } }`)
    .join('\n');
  const modalities = builtin === 'ltl' ? ['X(S)', 'F(S)', 'G(S)', 'U(S, S)'] : ['box(S)', 'diamond(S)'];
  const rules = ['not(S)', 'and(S, S)', 'or(S, p)', 'implies(q, S)', ...modalities];
  const tasks = random
    .list(
      10,
      10,
      (i) => `
    dsl D${i} for L { S: formula -> p | q | ${random
      .shuffle(rules)
      .slice(0, 1 + (i % 4))
      .join(' | ')}; }
    check C${i} { instances I; dsl D${i}; order ${i % 2 ? 'size' : 'depth'}; }`,
    )
    .join('\n');

  const [own, built] = await Promise.all(
    [`{ ${members} }`, `= ${builtin}(p, q);`].map(async (declaration) => {
      const problems = (await problemsOf(`language L ${declaration}
      instances I for L { ${instances} } ${tasks}`)) as CheckProblem[];
      const language = createLanguage(problems[0].language);
      return problems.flatMap(({ instances: list, dsl, goal, order }) =>
        list.map((instance) => {
          const { status, cost } = new Learner(language, instance, goal, order).check(dsl, new Budget());
          return { status, cost };
        }),
      );
    }),
  );
  expect(own).toEqual(built);
  expect(new Set(own.map(({ status }) => status))).toEqual(new Set(['generalizes', 'tied', 'overfits', 'unsolved']));
});
