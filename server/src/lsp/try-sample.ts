import { createLanguage } from '../languages/create-language.js';
import type { Instance } from '../languages/language.js';
import { isSolved } from '../learner/outcome.js';
import type { Problem } from '../synthesis/problem.js';
import type { Result } from '../synthesis/result.js';
import { plainSides } from './typed-examples.js';

const MOST_CANDIDATES = 20;
const MOST_EXAMPLES = 20;
const BLANK_ROWS = 3;

/** What the Try it box of a task starts from. */
export interface Sample {
  readonly text: string;
  /** One example as a spec would write it. */
  readonly example: string;
}

/** Those that show the DSL at its best come first: new ones that only it solves, then others that it solves. */
function candidates(problem: Problem, result: Result): Instance[] {
  const parts = [
    { data: problem.holdout ?? [], own: result.holdout?.instances, base: result.holdout?.baseInstances },
    { data: problem.instances, own: result.instances, base: result.base?.instances },
  ].map(({ data, own = [], base = [] }) => {
    const [solved, baseSolved] = [own, base].map(
      (results) => new Set(results.filter(({ status }) => isSolved(status, result.goal)).map(({ name }) => name)),
    );
    const usable = data.filter(({ train }) => train.length > 0);
    const good = usable.filter(({ name }) => solved.has(name));
    return { won: good.filter(({ name }) => !baseSolved.has(name)), good, usable };
  });
  const ranks = (['won', 'good', 'usable'] as const).flatMap((rank) => parts.map((part) => part[rank]));
  return ranks.find((instances) => instances.length > 0)?.slice(0, MOST_CANDIDATES) ?? [];
}

/** The training examples of a short instance, and a few of its test inputs. Absent if there is nothing to try. */
export function sampleOf(problem: Problem, result: Result): Sample | undefined {
  if (!result.dsl) return undefined;
  const language = createLanguage(problem.language);
  const samples = candidates(problem, result).map((instance) => {
    const [train, test] = [instance.train.slice(0, MOST_EXAMPLES), instance.test.slice(0, BLANK_ROWS)].map((examples) =>
      examples.map((example) => language.showExample(instance, example)),
    );
    const lines = [
      ...train.map((example) => plainSides(example).join(' => ')),
      ...test.map((example) => `${plainSides(example)[0]} =>`),
    ];
    return { text: lines.join('\n'), example: train[0] };
  });
  return samples.sort((a, b) => a.text.length - b.text.length).at(0);
}
