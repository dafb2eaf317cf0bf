import type { Blanks } from '../formats/data-file.js';
import { shorten } from '../formats/shorten.js';
import type { Filling, Question } from '../learner/fill.js';
import type { LearningPlan } from '../library/plan-learning.js';
import type { LearnedResult } from '../run/run-learning.js';
import type { Json } from '../support/json.js';
import { plural } from '../support/plural.js';
import { listLines, listWith } from '../support/wording.js';
import { STOP_SENTENCES, verdictLine } from './show-result.js';
import { indented, styled, type Line } from './terminal.js';

/** How many characters are kept of a long cell. */
const KEPT = { start: 40, end: 20 };

function grammarName({ grammar }: LearnedResult, plan: LearningPlan): string {
  if (plan.dsl !== undefined) return plan.dsl;
  return grammar === 'data' ? "the data file's own grammar" : 'the base DSL';
}

function tieLines({ ties, tieNotations = ties, allTies, distinctions }: LearnedResult): Line[] {
  if (ties.length === 0) return allTies ? [] : [['Other expressions may tie with it.']];
  const title = allTies ? 'These tie with it, at the same cost:' : 'These tie with it, at the same cost, and more may:';
  const linesOf = (tie: string, index: number): Line[] => {
    const { input, output } = distinctions?.[index] ?? {};
    const [its, answers] = output ? ['rejects', 'accepts'] : ['accepts', 'rejects'];
    return [
      [tie],
      ...(input === undefined ? [] : indented([[styled('dim', `${its} ${input}, which the answer ${answers}`)]])),
    ];
  };
  return [[styled('yellow', title)], ...indented(tieNotations.flatMap(linesOf))];
}

function fillingLines({ filled, doubtful, allDoubtful, questions }: Filling, { rows }: Blanks): Line[] {
  if (rows.length === 0) return [['No row is blank, so there is nothing to fill in.']];
  const place = (indexes: readonly number[]): string => listLines(indexes.map((index) => rows[index].line));
  const left = [...filled.keys()].filter((index) => filled[index] === null);
  const lines: Line[] = [
    [`Filled in ${(rows.length - left.length).toLocaleString('en-US')} of ${plural(rows.length, 'blank row')}.`],
  ];
  if (left.length > 0) lines.push([styled('yellow', `The expression is undefined on ${place(left)}.`)]);
  if (doubtful.length === 0) {
    const unproved = 'It is not proved that the cheapest expressions agree on them.';
    return [...lines, [allDoubtful ? 'All the cheapest expressions agree on them.' : unproved]];
  }
  const count = `${allDoubtful ? '' : 'at least '}${plural(doubtful.length, 'row')}`;
  const questionLine = ({ index, outputs }: Question): Line => {
    const inputs = (rows[index].input as Json[]).map(showCell).join(', ');
    return [`line ${rows[index].line}: ${inputs} => ${listWith('or', outputs.map(showCell))}`];
  };
  return [
    ...lines,
    [styled('yellow', `The cheapest expressions disagree on ${count}: ${place(doubtful)}. Answer next:`)],
    ...indented(questions.map(questionLine)),
  ];
}

function showCell(cell: Json): string {
  return cell === null ? 'undefined' : shorten(JSON.stringify(cell), KEPT.start, KEPT.end);
}

export function showLearned(learned: LearnedResult, plan: LearningPlan, blanks?: Blanks): Line[] {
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
      ...(blanks ? fillingLines(learned as Filling, blanks) : []),
    ]),
  ];
}
