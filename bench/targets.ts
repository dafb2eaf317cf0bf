import { basename, join } from 'node:path';
import { matchFiles } from '../server/src/formats/match-files.js';
import { nodeFiles } from '../server/src/formats/node-files.js';
import { readData } from '../server/src/formats/read-data.js';
import { createLanguage } from '../server/src/languages/create-language.js';
import type { BuiltinName } from '../server/src/languages/language.js';
import { evaluate } from '../server/src/learner/kernels.js';
import { term, type Term } from '../server/src/trees/term.js';
import type { BenchOptions, Table } from './section.js';

const DATA_SETS: readonly { folder: string; name: BuiltinName }[] = [
  { folder: 'ltl-lasso', name: 'ltl' },
  { folder: 'ctl', name: 'ctl' },
];

const CONNECTIVES = new Map([
  ['!', 'not'],
  ['&', 'and'],
  ['|', 'or'],
  ['->', 'implies'],
]);

/** Checks our semantics against other people's labels: each file's own target must classify its examples. */
export async function targets({ data }: Pick<BenchOptions, 'data'>): Promise<Table[]> {
  const summary: string[] = [];
  const rows = DATA_SETS.map(({ folder, name }) => {
    const files = checkFolder(join(data, folder), name);
    const faulty = files.filter(({ wrongLines }) => wrongLines.length > 0);
    for (const { file, target, wrongLines } of faulty) {
      summary.push(`${folder}/${file}: ${target} is wrong on the examples at lines ${wrongLines.join(', ')}.`);
    }
    return [folder, files.length, files.reduce((sum, { examples }) => sum + examples, 0), files.length - faulty.length];
  });
  const columns = ['Data', 'Files with a target', 'Examples', 'Files whose target is right on every example'];
  return [{ title: "The files' own target formulas", columns, rows, summary }];
}

function checkFolder(
  folder: string,
  name: BuiltinName,
): { file: string; target: string; examples: number; wrongLines: number[] }[] {
  const definition = { name, builtin: { name, config: [] } };
  const language = createLanguage(definition);
  return matchFiles('*', folder, nodeFiles).flatMap((path) => {
    const data = readData(path, definition, undefined, nodeFiles);
    if (data.kind === 'other' || data.samples[0].target === undefined) return [];
    const { examples, context, target } = data.samples[0];
    const instance = { name: path, train: examples, test: [], context };
    const formula = readTarget(target);
    const wrong = examples.filter((example) => {
      const algebra = language.bind(instance, [example]);
      return !algebra.right(evaluate(algebra, formula));
    });
    return [{ file: basename(path), target, examples: examples.length, wrongLines: wrong.map(({ line }) => line) }];
  });
}

/** Targets are in prefix form: `->(F(x1),U(!(x0),x1))`. */
function readTarget(text: string): Term {
  const tokens = text.match(/[^\s(),]+|[(),]/g) ?? [];
  let at = 0;
  const next = (): Term => {
    const symbol = tokens[at++];
    const args: Term[] = [];
    if (tokens[at] === '(') while (tokens[at++] !== ')') args.push(next());
    return term(CONNECTIVES.get(symbol) ?? symbol, ...args);
  };
  return next();
}
