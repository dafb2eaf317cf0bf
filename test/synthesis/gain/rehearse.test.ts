import { expect, test } from 'vitest';
import { Learner } from '../../../server/src/learner/learner.js';
import { Budget } from '../../../server/src/support/budget.js';
import { FIT } from '../../../server/src/synthesis/gain/fit.js';
import { Notebook } from '../../../server/src/synthesis/gain/notebook.js';
import { ALL, Workbench } from '../../../server/src/synthesis/workbench.js';
import { termOf } from '../../support/builtins.js';
import { problemsOf } from '../../support/spec.js';

const chunkTask = (n) => `instance chunk${n} {
  train { "ab${n} cd" => "ab${n}"; } test { "e-f${n} g" => "e-f${n}"; "h${n} i j" => "h${n}"; } }`;
const phraseTask = (n) => `instance phrase${n} {
  train { "Oslo${n} (x)" => "Oslo${n}"; } test { "New York${n} (y)" => "New York${n}"; "Rome${n} (z)" => "Rome${n}"; } }`;

test('a rehearsal makes the rarer rule cheaper, where the commoner one would overfit its tasks and never the reverse', async () => {
  const tasks = [...[1, 2, 3, 4, 5, 6, 7, 8].map(chunkTask), ...[1, 2, 3, 4].map(phraseTask)];
  const [problem] = await problemsOf(`language L = text; instances Seen for L { ${tasks.join('\n')} }
    synthesize Main { instances Seen; goal strict; order size; require gain; }`);
  const bench = new Workbench(problem);
  const setting = bench.setting(ALL);
  const { language, instances } = setting;
  const notebook = new Notebook(setting);
  instances.forEach(({ name }, index) =>
    notebook.noteSolutions(index, [termOf(`copy(whole(match(x1, ${name.slice(0, -1)}, first)))`)]),
  );
  const counted = { rules: 'counted', tunes: false, surcharge: 0, scale: 4 } as const;
  const recipes = [counted, { ...counted, tunes: true, rehearses: true }];
  const output = { dsls: [] };
  FIT.run({ corpus: notebook.corpus([...instances.keys()]), recipes }, output, {
    bench,
    set: ALL,
    budget: new Budget(),
  });
  const generalizes = (dsl) => (instance) =>
    new Learner(language, instance, 'strict', 'size').check(dsl, new Budget()).status === 'generalizes';
  expect(output.dsls.map((dsl) => instances.filter(generalizes(dsl)).length)).toEqual([8, 12]);
});
