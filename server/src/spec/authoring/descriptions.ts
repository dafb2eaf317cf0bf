import type { Builtin } from '../../languages/builtin.js';
import type { Instance } from '../../languages/language.js';
import { plural } from '../../support/plural.js';
import { dslSize } from '../../trees/grammar.js';
import { sampleTerms } from '../../trees/meta-analysis.js';
import { printTerm } from '../../trees/term.js';
import type { Analysis } from '../analysis.js';
import { summarizeSpace } from '../checks/meta-advice.js';
import { META_SYMBOLS } from '../checks/meta-symbols.js';
import type * as ast from '../generated/ast.js';
import type { TermSymbol } from '../lowering/symbols.js';
import { cite, listSome } from '../../support/wording.js';
import { symbolMeaning } from './language-names.js';
import type { Meaning } from './meaning.js';

const SAMPLES = 8;

const CHOICE_DOCS = new Map([
  ['adequate', 'An instance is solved when some expression of the DSL is right on all its examples.'],
  [
    'generalizing',
    'An instance is solved when a solution is among the cheapest expressions that fit its training examples.',
  ],
  ['strict', 'An instance is solved when every cheapest expression that fits its training examples is a solution.'],
  ['depth', 'An expression costs the most rule applications on one path from the root of its parse to a leaf.'],
  ['size', 'An expression costs all the rule applications of its parse.'],
  ['all', 'The DSL must solve every instance.'],
  ['most', 'The DSL must solve as many instances as possible, and at least one.'],
  [
    'gain',
    'The DSL should solve as many new instances as possible, as estimated on instances that it was not fitted to.',
  ],
]);

export function choiceMeaning(keyword: string, name: string): Meaning | undefined {
  const doc = CHOICE_DOCS.get(name);
  return doc === undefined ? undefined : { role: 'choice', name, code: `${keyword} ${name};`, notes: () => [doc] };
}

export function builtinMeaning({ name, doc }: Builtin): Meaning {
  return { role: 'language', name, code: name, notes: () => [doc] };
}

export function specialMeaning(name: string): Meaning | undefined {
  const special = META_SYMBOLS.get(name);
  return special && { role: 'special', name, code: special.form, notes: () => [special.doc] };
}

export function parameterMeaning(name: string, sort: string | undefined): Meaning {
  const doc = 'A parameter of the macro. Its argument is copied unexpanded, and each copy is expanded on its own.';
  return { role: 'parameter', name, code: sort === undefined ? name : `${name}: ${sort}`, notes: () => [doc] };
}

/** A symbol as it is seen from a block. A meta nonterminal comes with its smallest terms. */
export function termMeaning(symbol: TermSymbol, block: ast.Block, analysis: Analysis): Meaning {
  const meaning = symbolMeaning(symbol);
  const model = block.$type === 'MetaBlock' && symbol.kind === 'meta' && analysis.metas.get(block);
  if (!model) return meaning;
  return {
    ...meaning,
    samples() {
      const signature = analysis.languageOf(block)?.signature;
      const samples = signature ? sampleTerms(model.meta, signature, symbol.name, SAMPLES + 1).map(printTerm) : [];
      return samples.map((sample, index) => (index < SAMPLES ? sample : '…')).join('\n');
    },
  };
}

export function blockMeaning(block: ast.Block, analysis: Analysis): Meaning {
  const name = block.name.text;
  const meaning = { name, declaration: block.name, notes: () => blockNotes(block, analysis) };
  switch (block.$type) {
    case 'LanguageBlock':
      return { ...meaning, role: 'language', code: `language ${name}` };
    case 'TaskBlock':
      return { ...meaning, role: 'task', code: `${block.keyword} ${name}` };
    default: {
      const keyword = block.$type.replace('Block', '').toLowerCase();
      return { ...meaning, role: 'block', code: `${keyword} ${name} for ${block.language.text}` };
    }
  }
}

export function countExamples(members: readonly { readonly instance: Instance }[]): string {
  const count = (part: 'train' | 'test'): number =>
    members.reduce((sum, { instance }) => sum + instance[part].length, 0);
  return (
    `${plural(members.length, 'instance')}, with ${plural(count('train'), 'training example')} ` +
    `and ${plural(count('test'), 'test example')} in all.`
  );
}

function blockNotes(block: ast.Block, analysis: Analysis): string[] {
  const notes = <T>(model: T | undefined, describe: (model: T) => string[]): string[] => (model ? describe(model) : []);
  switch (block.$type) {
    case 'LanguageBlock':
      return notes(analysis.languages.get(block), ({ builtin, signature: { sort, operators, nonterminals } }) => [
        ...(builtin ? [builtin.doc] : []),
        `Its expressions have sort ${cite(sort)}. It has ${plural(operators.length, 'operator')}: ` +
          `${listSome(
            operators.map(({ name }) => cite(name)),
            30,
          )}.`,
        ...(nonterminals.length > 0
          ? [
              `Base nonterminals: ${listSome(
                nonterminals.map(({ name }) => cite(name)),
                30,
              )}.`,
            ]
          : []),
      ]);
    case 'InstancesBlock':
      return notes(analysis.instances.get(block), ({ members }) => [countExamples(members)]);
    case 'DslBlock':
      return notes(analysis.dsls.get(block), ({ dsl }) => [
        `${plural(dsl.rules.length, 'rule')}, of size ${dslSize(dsl)} in all.`,
      ]);
    case 'MetaBlock':
      return notes(analysis.metas.get(block)?.space, (space) => [`It has ${summarizeSpace(space)}.`]);
    case 'TaskBlock':
      return notes(
        analysis.tasks.find((task) => task.block === block),
        ({ problem: { instances, goal, order, timeout } }) => [
          `${plural(instances.length, 'instance')}, goal ${goal}, order ${order}, at most ${timeout} s.`,
        ],
      );
  }
}
