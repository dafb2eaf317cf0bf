import type { Term } from '../../trees/term.js';
import { leafName } from '../common/leaves.js';
import { CONNECTIVE_FORMS, printNotation, type Form, type Phrase } from '../common/notation.js';
import { sortIn, VARIABLES } from './scope.js';
import type { Universe } from './universe.js';

const QUANTIFIERS = ['forall', 'exists'];

/** `forall x. exists y. edge(x, y)`. With several sorts, each quantifier names its own: `forall x: node.` */
export function foNotation(expression: Term, { sorts, atoms }: Universe): string {
  const sortOfUse = (variable: string, { symbol, args }: Term): string | undefined => {
    if (symbol === 'eq') return args.some((arg) => arg.symbol === variable) ? sorts[0] : undefined;
    if (QUANTIFIERS.includes(symbol) && args[0].symbol === variable) return undefined;
    const atom = symbol.startsWith('"') ? atoms.get(leafName(symbol)) : undefined;
    if (atom) return sorts[sortIn(atom.scope, VARIABLES.indexOf(variable))];
    return args.map((arg) => sortOfUse(variable, arg)).find((sort) => sort !== undefined);
  };
  const quantifier: Form = ([variable, body], { symbol, args }) => {
    const sort = sorts.length > 1 && VARIABLES.includes(variable.text) ? sortOfUse(variable.text, args[1]) : undefined;
    return { text: `${symbol} ${variable.text}${sort === undefined ? '' : `: ${sort}`}. ${body.text}`, loose: symbol };
  };
  const equation: Form = ([left, right]) => ({ text: `${left.text} = ${right.text}`, loose: '=' });
  const leaf = (symbol: string): Phrase => {
    const atom = symbol.startsWith('"') ? atoms.get(leafName(symbol)) : undefined;
    return atom && atom.relation === undefined ? equation(atom.args, expression) : { text: leafName(symbol) };
  };
  const forms = new Map([...CONNECTIVE_FORMS, ['eq', equation], ['forall', quantifier], ['exists', quantifier]]);
  return printNotation(expression, forms, leaf);
}
