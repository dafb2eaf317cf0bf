import type { Example } from '../../languages/language.js';
import { exampleShape, readUserExample } from '../../languages/user/check.js';
import type { Expression } from '../../languages/user/expression.js';
import { InputError } from '../../support/input-error.js';
import type { Json } from '../../support/json.js';
import { CarryOver } from '../carry-over.js';
import type * as ast from '../generated/ast.js';
import { readPlainExample } from '../syntax/plain-example.js';
import { spanOf } from '../syntax/span.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import type { LanguageDraft } from './languages.js';
import { problemOf, reportProblem } from './problems.js';

/** An example with its parts as text, by which two are compared. */
interface KeyedExample {
  readonly example: Example;
  readonly input: string;
  readonly output: string;
}

export interface InlineExample extends KeyedExample {
  readonly node: ast.ExampleNode;
}

/** For each language, the examples by their text. An edit then reads only those that it changed. */
export type ExampleCache = CarryOver<CarryOver<KeyedExample>>;

/** Whether the sorts of its examples are known. If not, the language has an error that says why. */
export function canReadExamples({ builtin, located }: LanguageDraft): boolean {
  try {
    return builtin !== undefined || exampleShape(located) !== undefined;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function partsOf(value: Json): number {
  return Array.isArray(value) ? value.reduce((sum: number, item: Json) => sum + partsOf(item), 1) : 1;
}

export class ExampleReader {
  private readonly byText: CarryOver<KeyedExample>;

  constructor(
    private readonly language: LanguageDraft,
    cache: ExampleCache,
    private readonly context: Context,
  ) {
    this.byText = cache.get(language.fingerprint, (earlier) => new CarryOver(earlier));
  }

  /** `undefined` after a fault, which it reports. */
  read(node: ast.ExampleNode): InlineExample | undefined {
    try {
      const keyed =
        node.plain === undefined
          ? this.lowerCounted(node)
          : this.byText.get(node.plain, (earlier) => earlier ?? this.lower(node)!);
      return keyed && { example: keyed.example, input: keyed.input, output: keyed.output, node };
    } catch (error) {
      const problem = problemOf(error);
      if (problem) reportProblem(problem, node, this.context);
      else this.context.reporter(node)('bad-example', spanOf(node), (error as InputError).message);
      return undefined;
    }
  }

  /** Unlike a plain example, it may have ranges, and so be far larger than its text. */
  private lowerCounted(node: ast.ExampleNode): KeyedExample | undefined {
    if (this.context.isExhausted) return undefined;
    const keyed = this.lower(node);
    if (keyed && node.$cstNode?.text.includes('..')) {
      this.context.countExpansion(partsOf(keyed.example.input) + partsOf(keyed.example.output), node);
    }
    return keyed;
  }

  private lower(node: ast.ExampleNode): KeyedExample | undefined {
    const [input, output] = this.sidesOf(node);
    if (!input || !output) return undefined;
    const { builtin, args, located } = this.language;
    const example = builtin ? builtin.readExample(args, input, output) : readUserExample(located, input, output);
    return { example, input: JSON.stringify(example.input), output: JSON.stringify(example.output) };
  }

  private sidesOf(node: ast.ExampleNode): (Expression | undefined)[] {
    if (node.input && node.output) {
      return [node.input, node.output].map((side) => lowerExpression(side, this.context.reporter(node)));
    }
    const plain = readPlainExample(node.$cstNode?.root.fullText ?? '', spanOf(node).start);
    return [plain?.input, plain?.output];
  }
}
