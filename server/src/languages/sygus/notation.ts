import { mapSymbols, parameterIndex, parameterSymbol, type Term } from '../../trees/term.js';
import type { Instance } from '../language.js';
import { helperName, type Config } from './config.js';
import { constantNamed } from './constant.js';
import { constantNonterminal } from './names.js';
import { smtConstant, smtSymbol, smtTerm } from './smt-lib.js';
import { taskOf, type Spelling } from './task.js';
import { inputLeaves } from './vocabulary.js';

interface Parse {
  readonly rules: number;
  readonly text: string;
}

/** The expression in SMT-LIB. If the grammar of the instance's file derives it, it is spelled as that grammar does. */
export function notation(config: Config, expression: Term, instance: Instance): string {
  const { name, inputs, helpers = [], spellings, grammar } = taskOf(instance);
  if (name === undefined) return smtTerm(expression);
  const leaves = inputLeaves(config, instance).map((leaf) => leaf.name);
  const inTask = new Map([
    ...helpers.map((helper) => [helperName(config.helpers, helper), helper.name] as const),
    ...leaves.map((leaf, index) => [leaf, parameterSymbol(index)] as const),
  ]);
  const asInTask = mapSymbols(expression, (symbol) => inTask.get(symbol) ?? symbol);
  const parse = spellings && parsesOf(asInTask, spellings, leaves.length).get(grammar!.nonterminals[0].name);
  if (parse) return parse.text;
  return smtTerm(expression, (symbol) =>
    leaves.includes(symbol) ? smtSymbol(inputs![leaves.indexOf(symbol)]) : symbol,
  );
}

/** The shortest parse of the expression from each nonterminal that has one. */
function parsesOf(expression: Term, spellings: readonly Spelling[], inputs: number): Map<string, Parse> {
  const known = new Map<Term, Map<string, Parse>>();
  const spell = ({ pattern, holes, text }: Spelling, whole: Term): Parse | undefined => {
    const constant = constantNamed(whole.symbol);
    if (constant && pattern.symbol === constantNonterminal(constant.sort)) {
      return { rules: 1, text: smtConstant(constant) };
    }
    const filled: Term[] = [];
    if (!matches(pattern, whole, inputs, filled)) return undefined;
    const parts = holes.map((nonterminal, hole) => filled[hole] && known.get(filled[hole])!.get(nonterminal));
    if (parts.includes(undefined)) return undefined;
    return {
      rules: parts.reduce((sum, part) => sum + part!.rules, 1),
      text: text.map((piece) => (typeof piece === 'string' ? piece : parts[piece]!.text)).join(''),
    };
  };
  const visit = (part: Term): Map<string, Parse> => {
    part.args.forEach(visit);
    const parses = new Map<string, Parse>();
    known.set(part, parses);
    // A rule that only names a nonterminal needs another parse of the same part.
    for (let improved = true; improved;) {
      improved = false;
      for (const spelling of spellings) {
        const parse = spell(spelling, part);
        if (!parse || parse.rules >= (parses.get(spelling.lhs)?.rules ?? Infinity)) continue;
        parses.set(spelling.lhs, parse);
        improved = true;
      }
    }
    return parses;
  };
  return visit(expression);
}

function matches(pattern: Term, part: Term, inputs: number, filled: Term[]): boolean {
  const hole = parameterIndex(pattern.symbol) - inputs;
  if (hole < 0) {
    return (
      pattern.symbol === part.symbol && pattern.args.every((arg, at) => matches(arg, part.args[at], inputs, filled))
    );
  }
  filled[hole] = part;
  return true;
}
