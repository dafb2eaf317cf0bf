import { InputError } from '../../support/input-error.js';
import { rejectMiscasedBoolean } from '../user/example.js';
import type { Expression } from '../user/expression.js';
import { showName } from './leaves.js';

/** Takes apart the literal form of one built-in's examples. Every complaint shows a sample of that form. */
export class LiteralReader {
  constructor(private readonly form: string) {}

  fail(problem: string): never {
    throw new InputError(`${problem} ${this.form}`);
  }

  label(output: Expression): boolean {
    rejectMiscasedBoolean(output);
    return output.kind === 'bool' ? output.value : this.fail('The output must be true or false.');
  }

  items(expression: Expression, what: string, ...kinds: ('tuple' | 'list' | 'set')[]): readonly Expression[] {
    const fits = 'items' in expression && kinds.includes(expression.kind);
    return fits ? expression.items : this.fail(`Expected ${what}.`);
  }

  name(expression: Expression, what: string): string {
    if (expression.kind === 'name') return expression.name.normalize();
    if (expression.kind === 'number' && /^\d+$/.test(expression.text)) return expression.text;
    if (expression.kind === 'string' && expression.value !== '') return expression.value.normalize();
    return this.fail(`Expected the name of ${what}.`);
  }

  /** A number from 0 to `count - 1`. */
  index(expression: Expression, what: string, count: number): number {
    const index = expression.kind === 'number' ? Number(expression.text) : NaN;
    return Number.isInteger(index) && index < count ? index : this.fail(`Expected ${what}, from 0 to ${count - 1}.`);
  }

  /** `[{p}, {p, q}, {}]`: the propositions that hold at each step or state, sorted. */
  valuations(expression: Expression, point: string): string[][] {
    const points = this.items(expression, `a list of ${point}s`, 'list');
    if (points.length === 0) this.fail(`There must be at least one ${point}.`);
    return points.map((set) => {
      const names = this.items(set, `each ${point} to be a set of propositions`, 'set');
      return [...new Set(names.map((name) => this.name(name, 'a proposition')))].sort();
    });
  }
}

export function showValuations(points: readonly (readonly string[])[]): string {
  return `[${points.map((names) => `{${names.map(showName).join(', ')}}`).join(', ')}]`;
}
