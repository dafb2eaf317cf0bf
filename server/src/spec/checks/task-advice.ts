import type { Example, Instance } from '../../languages/language.js';
import { groupBy, memoized } from '../../support/maps.js';
import { plural } from '../../support/plural.js';
import { whyNotMember } from '../../trees/membership.js';
import type { RuleSpace } from '../../trees/meta-grammar.js';
import { replacement } from '../finding.js';
import type { Context } from '../lowering/context.js';
import type { DslModel } from '../lowering/grammars.js';
import type { TaskModel } from '../lowering/tasks.js';
import { alternativeRemoval, removal } from '../removal.js';
import { spanOf } from '../syntax/span.js';
import { cite, listSome } from '../../support/wording.js';
import { adviseOnSearch } from './search-advice.js';

/** `space` is the task's meta-grammar compiled, if it has one without errors. */
export function adviseOnTask(task: TaskModel, space: RuleSpace | undefined, context: Context): void {
  checkTests(task, context);
  checkNeeded(task, context);
  checkHoldout(task, context);
  if (space && task.dsl) checkMembership(task, task.dsl, space, context);
  // A gain is estimated on instances that the DSL was not fitted to, by a search that needs no proof to end.
  if (space && task.problem.kind === 'synthesize' && task.problem.require !== 'gain')
    adviseOnSearch(task, space, context);
}

/** Only a warning, since a generated check must still open after its data has shrunk. */
function checkNeeded({ block, options, problem }: TaskModel, context: Context): void {
  const option = options.node('require');
  const total = problem.instances.length;
  if (!option || problem.kind !== 'check' || (problem.require ?? 0) <= total) return;
  const span = spanOf(option, 'count');
  const message = `${cite(block.name.text)} has only ${plural(total, 'instance')}, so it cannot hold.`;
  context.reporter(block)('bad-number', span, message, { severity: 'warning', fixes: [replacement(span, 'all')] });
}

function checkTests({ block, options, problem, instances }: TaskModel, context: Context): void {
  if (problem.goal === 'adequate') return;
  const untested = instances.members.filter(({ instance }) => instance.test.length === 0);
  const goal = options.node('goal');
  const { end } = spanOf(options.node('instances') ?? block);
  const title = 'Use `goal adequate`';
  const fix = goal
    ? replacement(spanOf(goal), 'goal adequate;', title)
    : replacement({ start: end, end }, ' goal adequate;', title);
  const fixes = untested.length === instances.members.length ? [fix] : [];
  const own = context.isOwn(instances.block);
  for (const group of groupBy(untested, ({ span }) => (own ? span.start : 0)).values()) {
    const names = listSome(group.map(({ instance }) => cite(instance.name)));
    const hint = group[0].source.from ? ' `train N` on the `from` line leaves the other examples for the test.' : '';
    context.reporter(block)(
      'no-test',
      own ? group[0].span : options.spanOf('instances'),
      `${names} ${group.length === 1 ? 'has' : 'have'} no test example, ` +
        `so whatever fits counts as generalizing.${hint}`,
      { fixes },
    );
  }
}

/** Equal for instances with the same examples, however they are ordered and split. */
const contentOf = memoized(({ train, test }: Instance): string =>
  [...new Set([...train, ...test].map((example: Example) => JSON.stringify(example)))].sort().join(),
);

function checkHoldout({ block, options, instances, holdout }: TaskModel, context: Context): void {
  const option = options.node('holdout');
  if (!holdout || !option) return;
  const seen = new Set(instances.members.map(({ instance }) => contentOf(instance)));
  const shared = holdout.members.filter(({ instance }) => seen.has(contentOf(instance)));
  if (shared.length === 0) return;
  const names = listSome(shared.map(({ instance }) => cite(instance.name)));
  const message =
    holdout === instances
      ? "The holdout is the task's own instances"
      : `The holdout's ${names} ${shared.length === 1 ? 'is' : 'are'} among the task's own instances, ` +
        'with the same examples';
  context.reporter(block)('holdout-overlap', options.spanOf('holdout'), `${message}, so its score flatters the DSL.`, {
    fixes: holdout === instances ? [removal(option, 'Remove the holdout')] : [],
  });
}

function checkMembership({ block, options, meta }: TaskModel, dsl: DslModel, space: RuleSpace, context: Context): void {
  const why = context.isSound(dsl.block) ? whyNotMember(space, dsl.dsl) : undefined;
  if (!why || why.reason === 'too-large') return;
  const message =
    `${cite(dsl.block.name.text)} is not in ${cite(meta?.block.name.text ?? '')}, ` +
    `so the check ${cite(block.name.text)} fails. ${why.message}`;
  const rule = context.isOwn(dsl.block) && why.rule !== undefined ? dsl.ruleNodes[why.rule] : undefined;
  const removable = rule && (why.reason === 'rule' || why.reason === 'cost' || why.reason === 'too-many');
  context.reporter(block)('not-in-meta-grammar', rule ? spanOf(rule) : options.spanOf('meta'), message, {
    fixes: removable ? alternativeRemoval(rule) : [],
    related: rule && [{ span: options.spanOf('meta'), message: 'The task names the meta-grammar here.' }],
  });
}
