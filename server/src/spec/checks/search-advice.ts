import { stronglyConnected } from '../../support/graph.js';
import { plural } from '../../support/plural.js';
import { isFiniteSpace } from '../../trees/meta-analysis.js';
import { LHS, type ListEdge, type RuleSpace } from '../../trees/meta-grammar.js';
import { largestSizes } from '../../trees/term-sizes.js';
import { replacement } from '../finding.js';
import type { Context } from '../lowering/context.js';
import type { TaskModel } from '../lowering/tasks.js';
import { spanOf } from '../syntax/span.js';
import { cite } from '../../support/wording.js';
import { sizeFixes } from './meta-advice.js';
import { metaTerms } from './meta-symbols.js';

/** Advice on a synthesis over infinitely many rules. It goes on the meta-grammar, if that is in the same file. */
export function adviseOnSearch({ block, options, problem, meta }: TaskModel, space: RuleSpace, context: Context): void {
  if (isFiniteSpace(space)) return;
  const report = context.reporter(block);
  const sizes = largestSizes(space.terms);
  const isUnrestricted = ({ body }: ListEdge): boolean => !Number.isFinite(sizes[body]);
  const open = new Set(space.lists.flatMap(({ edges }) => edges.filter(isUnrestricted).map(({ lhs }) => lhs)));
  const own = meta && context.isOwn(meta.block) ? meta.block : undefined;
  const lines = own?.lines.filter(({ name, size }) => size === undefined && open.has(name.text)) ?? [];
  const culprit =
    lines[0] ?? (own && metaTerms(own).find(({ symbol, args }) => symbol === LHS && open.has(args[0].symbol)));
  const subject = meta ? cite(meta.block.name.text) : 'The default meta-grammar';
  const task = cite(block.name.text);

  if (problem.order === 'size' && problem.goal !== 'adequate') {
    const span = options.spanOf('order');
    report(
      'may-not-end',
      span,
      `${subject} has infinitely many rules, and under \`order size\` no procedure is known to end on ` +
        `those. Unless it finds a DSL, ${task} may run to its timeout and answer \`unknown\`.`,
      {
        fixes: [...sizeFixes(lines), replacement(span, 'depth', 'Use `order depth`')],
        related: culprit && [{ span: spanOf(culprit), message: 'These rules may have any size.' }],
      },
    );
  }
  const room = mostEdges(space, isUnrestricted);
  const count = problem.instances.length;
  if (room < count) return;
  const rules = Number.isFinite(room) ? plural(room, 'rule') : 'any number of rules';
  report(
    'room-to-memorize',
    culprit ? spanOf(culprit) : options.spanOf('meta'),
    `${subject} allows ${rules} of any size, and ${task} has ${plural(count, 'instance')}, ` +
      `so a DSL can memorize one answer for each. ` +
      `Limit the size or the number of rules${problem.holdout ? '' : ', or add a holdout'}.`,
    { fixes: sizeFixes(lines), ...((!meta || problem.holdout) && { severity: 'info' }) },
  );
}

/** The most edges of some kind on one listing. */
function mostEdges({ lists }: RuleSpace, counts: (edge: ListEdge) => boolean): number {
  const { members, of } = stronglyConnected(lists.map(({ edges }) => edges.map(({ to }) => to)));
  const most = members.map(() => 0);
  for (const state of members.flat()) {
    for (const edge of lists[state].edges) {
      const onCycle = of[edge.to] === of[state];
      const gain = !counts(edge) ? 0 : onCycle ? Infinity : 1;
      most[of[state]] = Math.max(most[of[state]], gain + (onCycle ? 0 : most[of[edge.to]]));
    }
  }
  return most[of[0]];
}
