import type { Language } from '../../languages/language.js';
import type { Term } from '../../trees/term.js';
import type { ExportRequest } from './export-request.js';
import { plainGrammar } from './plain-grammar.js';
import { noCounterpart, SmtScript, variableList } from './smt-script.js';
import type { SmtTheory } from './smt-theory.js';
import { solverForm } from './solver-form.js';
import { sygusTheory } from './sygus-theory.js';
import { userTheory } from './user-theory.js';

/** A `synth-fun` of SyGuS 2 with the DSL as its grammar, and for a problem also its constraints. */
export function writeSygus(request: ExportRequest, language: Language): string {
  const script = new SmtScript();
  const theory = theoryOf(request, language, script);
  const { signature } = language;
  const grammar = solverForm(plainGrammar(request.name, request.dsl, signature, theory.baseRules), signature);
  const names = new Map([...grammar].map(([key, { name }]) => [key, script.claim(name)]));
  const write = ({ symbol, args }: Term): string => names.get(symbol) ?? theory.operator(symbol)(args.map(write));
  const nonterminals = [...grammar].map(([key, { sort, alternatives }]) => ({
    name: names.get(key)!,
    sort: theory.sort(sort),
    alternatives: alternatives.map(write),
  }));
  const groups = nonterminals.map(({ name, sort, alternatives }) => `(${name} ${sort} (${layOut(alternatives)}))`);
  const constraints = request.problem?.train.map((example) => `(constraint ${theory.constraint(example)})`);
  const synthFun = [
    `(synth-fun ${theory.name} ${variableList(theory.inputs)} ${nonterminals[0].sort}`,
    `  ${variableList(nonterminals)}`,
    `  (${groups.join('\n   ')}))`,
  ].join('\n');
  const sections = [script.definitions, [synthFun], ...(constraints ? [constraints, ['(check-synth)']] : [])];
  const body = sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
  return `(set-logic ${logicOf(body)})\n\n${body}\n`;
}

/** One of the logics that all solvers know, if it is enough. A name or a string that looks like more only widens it. */
function logicOf(commands: string): string {
  const hasIntegers = /\bInt\b|\(([-+]|[<>]=?|abs) /.test(commands);
  const hasStrings = /\bString\b|str\.|"/.test(commands);
  if (/\b(Real|declare-datatype|div|mod|to_real|bv2nat|int2bv)\b|\(\* |\d\.\d+[ )]/.test(commands)) return 'ALL';
  if (/BitVec|#[xb]/.test(commands)) return hasIntegers || hasStrings ? 'ALL' : 'BV';
  return hasStrings ? 'SLIA' : 'LIA';
}

function theoryOf(request: ExportRequest, language: Language, script: SmtScript): SmtTheory {
  const { builtin } = request.definition;
  if (!builtin) return userTheory(request, language, script);
  if (builtin.name === 'sygus') return sygusTheory(request, language, script);
  throw noCounterpart(`the ${builtin.name} language`);
}

const WIDEST_LINE = 80;

function layOut(alternatives: readonly string[]): string {
  const line = alternatives.join(' ');
  return line.length <= WIDEST_LINE ? line : alternatives.map((alternative) => `\n     ${alternative}`).join('');
}
