import { EXPRESSION_WORDS } from '../syntax/keywords-as-names.js';
import { CLOSERS, OPENERS } from '../syntax/tokens.js';
import { callsOf } from './calls.js';
import type { Cursor } from './cursor.js';
import type { LanguageNames } from './language-names.js';
import type { Meaning } from './meaning.js';
import { argumentsFor, keyword, type Offer } from './offer.js';

const NAME = /^[\p{L}_]/u;
const BINDING = ' «x» in «xs»';
const FORMS = {
  if: ' «condition» then «a» else «b»',
  let: ' «x» = «value»; «body»',
  match: ' «subject» { «Member» => «a», _ => «b» }',
  forall: `${BINDING}: «condition»`,
  exists: `${BINDING}: «condition»`,
  fold: ` «total» = «0» for${BINDING}: «total + x»`,
  lfp: ' «z» in «universe»: «body»',
};
/** The mark that ends the first part of each form. A `,` stands for the `:` of a quantifier, which may bind more. */
const FIRST_MARKS = new Map(
  Object.entries({ if: 'then', let: ';', match: '{', forall: ',', exists: ',', fold: 'for', lfp: ':' }),
);

/** The inside of one pair of brackets. */
interface Level {
  kind: 'plain' | 'match' | 'first item' | 'comprehension';
  /** The marks that the open forms wait for, the innermost last. */
  readonly awaited: string[];
}

/** Follows the tokens of an expression that is being typed, and so has no tree, to tell what can come next. */
class OpenExpression {
  wants: 'operand' | 'operator' | 'pattern' | 'name and in' | 'name and =' = 'operand';
  readonly bound: string[] = [];
  private readonly levels: Level[] = [{ kind: 'plain', awaited: [] }];

  get level(): Level {
    return this.levels[this.levels.length - 1];
  }

  take(image: string): void {
    if (this.wants === 'name and in' || this.wants === 'name and =') {
      if (image === 'in' || image === '=') this.wants = 'operand';
      else if (NAME.test(image)) this.bound.push(image);
    } else if (CLOSERS.has(image)) {
      if (this.levels.length > 1) this.levels.pop();
      this.wants = 'operator';
    } else if (this.wants === 'pattern') {
      if (image === '=>') this.wants = 'operand';
    } else if (this.wants === 'operand') this.takeOperand(image);
    else this.takeOperator(image);
  }

  private takeOperand(image: string): void {
    if (OPENERS.has(image)) this.levels.push({ kind: image === '(' ? 'plain' : 'first item', awaited: [] });
    else if (EXPRESSION_WORDS.has(image)) {
      this.level.awaited.push(FIRST_MARKS.get(image)!);
      if (image !== 'if' && image !== 'match') this.wants = /let|fold/.test(image) ? 'name and =' : 'name and in';
    } else if (/^[\p{L}\p{N}_"]/u.test(image)) this.wants = 'operator';
  }

  private takeOperator(image: string): void {
    const { level } = this;
    const { awaited } = level;
    const next = awaited.at(-1);
    this.wants = 'operand';
    if (image === ',' && next === ',') this.wants = 'name and in';
    else if (image === next || (image === ':' && next === ',') || (image === 'in' && next === ';')) awaited.pop();
    if (image === 'then') awaited.push('else');
    if (image === '?' || (image === 'for' && next === 'for')) awaited.push(':');
    if (image === 'for') this.wants = 'name and in';
    if (OPENERS.has(image)) this.levels.push({ kind: image === '{' ? 'match' : 'plain', awaited: [] });
    if (image === '{' || (image === ',' && !next && level.kind === 'match')) this.wants = 'pattern';
    else if (next) return;
    else if (image === 'for') level.kind = 'comprehension';
    else if (image === ',' && level.kind === 'comprehension') this.wants = 'name and in';
    else if ((image === ',' || image === 'if') && level.kind !== 'match') level.kind = 'plain';
  }
}

/** After the `=` of an `op`, a helper or an `answer`. */
export function completeBody(cursor: Cursor, names: LanguageNames | undefined): Offer[] {
  const { statement } = cursor;
  const equals = statement.indexOf('=');
  const last = statement[statement.length - 1];
  const expression = new OpenExpression();
  for (const image of statement.slice(equals + 1)) expression.take(image);
  const values = [...(names?.values.values() ?? [])];
  switch (expression.wants) {
    case 'name and =':
      return [];
    case 'name and in': {
      const isWhole = last === ')' || (last === expression.bound.at(-1) && !isInPattern(statement));
      return isWhole ? [keyword('in', ' «xs»', cursor)] : [];
    }
    case 'pattern':
      return NAME.test(last) ? [] : values.filter(({ role }) => role === 'member').map((meaning) => ({ meaning }));
    case 'operator':
      return continuations(expression.level, cursor);
    case 'operand': {
      const local = (role: Meaning['role'], name: string): Meaning => ({ role, name, code: name });
      const params = statement
        .slice(2, equals)
        .filter((image, index) => NAME.test(image) && statement[index + 3] === ':');
      const locals = [
        ...params.map((name) => local('parameter', name)),
        ...expression.bound.map((name) => local('variable', name)),
      ];
      return [
        ...[...locals.reverse(), ...values].map((meaning) => ({ meaning })),
        ...[...(names?.functions.values() ?? [])].map((meaning) => ({
          meaning,
          tail: argumentsFor(callsOf(meaning)[0].params),
        })),
        ...Object.entries({ true: '', false: '', ...FORMS }).map(([word, tail]) => keyword(word, tail, cursor)),
      ];
    }
  }
}

/** Within the brackets of `(a, b) in pairs`. */
function isInPattern(statement: readonly string[]): boolean {
  let index = statement.length - 2;
  while (statement[index] === ',' && NAME.test(statement[index - 1])) index -= 2;
  return statement[index] === '(';
}

/** A form that waits for a word gets only that. */
function continuations({ kind, awaited }: Level, cursor: Cursor): Offer[] {
  const next = awaited.at(-1);
  const only = (word: string, tail: string): Offer[] => [keyword(word, tail, cursor)];
  if (next === 'then') return only(next, cursor.next === 'else' ? ' «a»' : ' «a» else «b»');
  if (next === 'else') return only(next, ' «b»');
  if (next === 'for') return only(next, cursor.next === ':' ? BINDING : `${BINDING}: «body»`);
  return [
    ...(!next && (kind === 'first item' || kind === 'comprehension') ? only('for', BINDING) : []),
    ...(!next && kind === 'comprehension' ? only('if', ' «condition»') : []),
    ...only('in', ' «xs»'),
  ];
}
