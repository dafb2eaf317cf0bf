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

test('of two rules that are as common, tuning makes the one dearer that overfits the tasks of the other', async () => {
  const tasks = [1, 2, 3, 4, 5, 6].flatMap((n) => [chunkTask(n), phraseTask(n)]);
  const [problem] = await problemsOf(`language L = text; instances Seen for L { ${tasks.join('\n')} }
    synthesize Main { instances Seen; goal strict; order size; require gain; }`);
  const bench = new Workbench(problem);
  const setting = bench.setting(ALL);
  const { language, instances } = setting;
  const notebook = new Notebook(setting);
  const firstOf = (token) => termOf(`copy(whole(match(x1, ${token}, first)))`);
  instances.forEach(({ name }, index) => {
    notebook.noteSolutions(index, [firstOf(name.slice(0, -1))]);
    if (name.startsWith('phrase')) notebook.noteOverfits(index, 0, [firstOf('chunk')]);
  });
  const counted = { rules: 'counted', tunes: false, surcharge: 0, scale: 4 } as const;
  const recipes = [counted, { ...counted, tunes: true }];
  const output = { dsls: [] };
  FIT.run({ corpus: notebook.corpus([...instances.keys()]), recipes }, output, {
    bench,
    set: ALL,
    budget: new Budget(),
  });
  const generalizes = (dsl) => (instance) =>
    new Learner(language, instance, 'strict', 'size').check(dsl, new Budget()).status === 'generalizes';
  expect(output.dsls.map((dsl) => instances.filter(generalizes(dsl)).length)).toEqual([6, 12]);
});
