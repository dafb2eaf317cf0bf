import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { exportDsl } from '../../server/src/formats/export/export-dsl.js';
import { loadFile } from '../../server/src/formats/load-instances.js';
import { nodeFiles } from '../../server/src/formats/node-files.js';
import { createLanguage } from '../../server/src/languages/create-language.js';
import type { Example, Instance, Language, LanguageDefinition } from '../../server/src/languages/language.js';
import { sygusBuiltin } from '../../server/src/languages/sygus/sygus.js';
import { inputSorts } from '../../server/src/languages/sygus/task.js';
import { evaluate } from '../../server/src/learner/kernels.js';
import type { Dsl, Operator } from '../../server/src/trees/grammar.js';
import type { Term } from '../../server/src/trees/term.js';

const LONG = '-long.sl';

/** The tasks that have a file with more examples beside their own. */
export function stringTasks(data: string): { name: string; base: string; long: string }[] {
  const folder = join(data, 'sygus-strings');
  return readdirSync(folder)
    .filter((file) => file.endsWith(LONG))
    .sort()
    .map((file) => {
      const name = file.slice(0, -LONG.length);
      return { name, base: join(folder, `${name}.sl`), long: join(folder, file) };
    });
}

/** One file, in a language of its own. */
export class StringTask {
  readonly instance: Instance;
  readonly language: Language;
  readonly ownDsl: Dsl;
  private readonly definition: LanguageDefinition;

  constructor(file: string, train = Infinity) {
    const unconfigured = { name: 'Strings', builtin: { name: 'sygus', config: null } } as const;
    [this.instance] = loadFile(file, { train }, unconfigured, nodeFiles).instances;
    this.definition = {
      name: 'Strings',
      builtin: { name: 'sygus', config: sygusBuiltin.configure([], [this.instance]) },
    };
    this.language = createLanguage(this.definition);
    this.ownDsl = this.language.ownDsl!(this.instance)!;
  }

  get inputs(): readonly Operator[] {
    return this.language.vocabulary(this.instance).leaves.slice(0, inputSorts(this.instance).length);
  }

  /** As a SyGuS 2 problem, with the file's own grammar unless another is given. */
  problem(dsl = this.ownDsl, definition = this.definition): string {
    return exportDsl({ name: 'Dsl', definition, dsl, instances: [], problem: this.instance }, 'sygus');
  }

  /** The share of the examples on which the expression is right. */
  accuracy(expression: Term, examples: readonly Example[]): number {
    const right = examples.filter((example) => {
      const algebra = this.language.bind(this.instance, [example]);
      return algebra.right(evaluate(algebra, expression));
    });
    return right.length / examples.length;
  }
}
