import type { Answer, NextExample } from '../formats/report/answer-view.js';
import { Notation } from '../formats/report/notation.js';
import { createLanguage } from '../languages/create-language.js';
import type { LearningProblem } from '../run/protocol.js';
import type { LearnedResult } from '../run/run-learning.js';
import type { Json } from '../support/json.js';
import { plainSides } from './typed-examples.js';

/** What was learned, in the words in which a user types examples. `lines` are those of the problem's blanks. */
export function answerOf(problem: LearningProblem, learned: LearnedResult, lines: readonly number[]): Answer {
  const { instance, blanks = [] } = problem;
  const language = createLanguage(problem.language);
  const sides = (input: Json, output: Json): string[] => plainSides(language.showExample(instance, { input, output }));
  const inputAt = (index: number): string => sides(blanks[index], instance.train[0].output)[0];
  const outputAt = (index: number, output: Json): string | null =>
    output === null ? null : sides(blanks[index], output)[1];

  const doubtful = new Set(learned.doubtful);
  const rows = (learned.expression === null ? [] : (learned.filled ?? [])).map((output, index) => ({
    line: lines[index],
    input: inputAt(index),
    output: outputAt(index, output),
    doubtful: doubtful.has(index),
  }));
  const asked = (learned.questions ?? []).map(({ index, outputs }): NextExample => {
    return { line: lines[index], input: inputAt(index), outputs: outputs.map((output) => outputAt(index, output)) };
  });
  const madeUp = (learned.distinctions ?? []).flatMap((each): NextExample[] =>
    each ? [{ input: plainSides(each.input)[0], outputs: [each.output, !each.output].map(String) }] : [],
  );
  return { learned, notation: new Notation(language, instance), rows, next: [...asked, ...madeUp].at(0) };
}
