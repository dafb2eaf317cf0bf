import { expect, test } from 'vitest';
import { Learner } from '../../../server/src/learner/learner.js';
import { Budget } from '../../../server/src/support/budget.js';
import { FreeRoom } from '../../../server/src/synthesis/gain/free-room.js';
import { ALL, Workbench } from '../../../server/src/synthesis/workbench.js';
import { dslSize } from '../../../server/src/trees/grammar.js';
import { Random } from '../../support/random.js';
import { problemsOf } from '../../support/spec.js';
import { instancesText, LANGUAGE, plantedTargets } from './planted.js';

test.each(['size', 'depth'])('a shared frame becomes a macro, and no cost changes under order %s', async (order) => {
  const [problem] = await problemsOf(`${LANGUAGE}
    ${instancesText('Seen', plantedTargets(), new Random(1))}
    dsl D for L {
      Start: int -> f0(mix(f2(x), f2(Any))) cost 2 | f0(mix(f2(x), f3(Any))) cost 3 | f0(mix(f2(x), f4(y))) cost 4 | Any cost 5;
      Any: int -> x | y cost 2 | f0(Any) cost 3 | f2(Any) cost 2 | f3(Any) cost 2 | f4(Any) cost 2 | mix(Any, Any) cost 3;
    }
    check Main { dsl D; instances Seen; goal strict; order ${order}; }`);
  const { language, instances } = new Workbench(problem).task(ALL);
  const shown = new FreeRoom(language.signature).present(problem.dsl);
  expect(shown.nonterminals).toContainEqual({ name: 'F0MixF2', params: ['int'], sort: 'int' });
  expect(dslSize(shown)).toBeLessThan(dslSize(problem.dsl));
  const outcomes = (dsl) =>
    instances.map((instance) => {
      const { status, cost } = new Learner(language, instance, 'strict', order).check(dsl, new Budget());
      return [status, cost];
    });
  expect(outcomes(shown)).toEqual(outcomes(problem.dsl));
});
