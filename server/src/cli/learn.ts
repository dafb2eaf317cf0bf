import { openSpec } from '../library/open-spec.js';
import type { LearningChoices } from '../library/options.js';
import { planLearning, type LearningPlan } from '../library/plan-learning.js';
import type { LearnedResult } from '../run/run-learning.js';
import { startLearning } from '../run/start-learning.js';
import { DEFAULT_TIMEOUT } from '../synthesis/problem.js';
import { Batch, type BatchOptions } from './batch.js';
import { VERDICT_STATUS, type ExitStatus } from './exit-status.js';
import { STOP_SENTENCES, verdictLine } from './show-result.js';
import { shownPath } from './shown-path.js';
import { indented, styled, type Line } from './terminal.js';

function grammarName({ grammar }: LearnedResult, plan: LearningPlan): string {
  if (plan.dsl !== undefined) return plan.dsl;
  return grammar === 'data' ? "the data file's own grammar" : 'the base DSL';
}

function tieLines({ ties, allTies }: LearnedResult): Line[] {
  if (ties.length === 0) return allTies ? [] : [['Other expressions may tie with it.']];
  const title = allTies ? 'These tie with it, at the same cost:' : 'These tie with it, at the same cost, and more may:';
  return [[styled('yellow', title)], ...indented(ties.map((tie) => [tie]))];
}

function showLearned(learned: LearnedResult, plan: LearningPlan): Line[] {
  const { name, verdict, expression, notation, cost, cheapest, untried, stopped } = learned;
  const limit: Line[] = [stopped && STOP_SENTENCES[stopped], untried].flatMap((text) => (text ? [[text]] : []));
  if (verdict === 'none') {
    const summary = `Proved: nothing in ${grammarName(learned, plan)} is right on every example.`;
    return [[styled('bold', name), '  ', styled('red', '✗ No expression'), `  ${summary}`]];
  }
  if (expression === null) {
    return [verdictLine(name, verdict, 'No expression was found, but one may exist.'), ...indented(limit)];
  }
  const claim = cheapest ? 'the least' : 'which is not proved the least';
  return [
    verdictLine(name, verdict, expression),
    ...indented([
      ...(notation && notation !== expression ? [[`That is ${notation}`]] : []),
      [`Its ${plan.order} in ${grammarName(learned, plan)} is ${cost}, ${claim}.`],
      ...tieLines(learned),
      ...limit,
    ]),
  ];
}

export async function learn(
  file: string,
  data: readonly string[],
  options: BatchOptions & LearningChoices,
): Promise<ExitStatus> {
  const plan = planLearning(await openSpec(file), data, options);
  const batch = new Batch(options, data);
  batch.report(plan.warnings);
  for (const { file: dataFile, problem } of plan.problems) {
    await batch.run(
      problem.instance.name,
      DEFAULT_TIMEOUT,
      (limits) => startLearning(problem, limits).result,
      (learned) => ({
        status: VERDICT_STATUS[learned.verdict],
        json: { ...learned, order: plan.order, file: shownPath(dataFile, data) },
        lines: showLearned(learned, plan),
      }),
    );
  }
  return batch.finish();
}
