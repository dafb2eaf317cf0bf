import { lazy } from '../../support/lazy.js';
import type { Nonterminal } from '../../trees/grammar.js';
import type { Example } from '../language.js';
import { foldCase, isSubsequence } from './characters.js';
import { STRING } from './symbols.js';

/** The first kind that matches derives a string, so that a DSL can give each kind its own cost. */
export const STRING_KINDS: readonly (Nonterminal & { readonly pattern: () => RegExp })[] = [
  { name: 'Punctuation', pattern: lazy(() => /^[,;:.!?，、；：。！？،؛।]$/u), doc: 'Each punctuation mark' },
  { name: 'Bracket', pattern: lazy(() => /^[\p{Ps}\p{Pe}\p{Pi}\p{Pf}<>"']$/u), doc: 'Each bracket and quotation mark' },
  {
    name: 'Symbol',
    pattern: lazy(() => /^[^\p{L}\p{M}\p{N}]\p{M}*$/u),
    doc: 'Each other character that is no letter or digit',
  },
  {
    name: 'Separator',
    pattern: lazy(() => /^[^\p{L}\p{N}]+$/u),
    doc: 'Each run of several such characters in an output',
  },
  { name: 'Phrase', pattern: lazy(() => /^/u), doc: 'Each string with letters or digits' },
].map(({ doc, ...kind }) => ({ ...kind, params: [], sort: STRING, doc: `${doc} that the training examples suggest.` }));

const MARK = lazy(() => /[^\p{L}\p{M}\p{N}]\p{M}*/gu);
const WORD = lazy(() => /\p{L}[\p{L}\p{M}]*|\p{N}+/gu);
const WORD_OR_MARK = lazy(() => new RegExp(`${WORD().source}|${MARK().source}`, 'gu'));
const MOST_MARKS = 24;
const MOST_KEYWORDS = 6;
const MOST_CONSTANTS = 16;
const MOST_LABELS = 4;
const MOST_PARTS = 12;
const MOST_EXAMPLES = 200;
const COST_OF_A_CHARACTER = 4;

/**
 * The strings that expressions may use, each with its cost as a `Phrase`. Test examples are not asked, as a learner never
 * sees them.
 */
export function suggestedStrings(train: readonly Example[]): Map<string, number> {
  const examples = [...new Map(train.map((example) => [JSON.stringify(example.input), example])).values()]
    .slice(0, MOST_EXAMPLES)
    .map(({ input, output }) => ({ inputs: input as string[], output: output as string }));
  const marks = examples.map(({ inputs, output }) => [...inputs, output].flatMap((text) => text.match(MARK()) ?? []));
  const words = examples.map(({ inputs }) => inputs.flatMap((text) => text.match(WORD()) ?? []));
  const keywords = words.map((list) => list.filter((word) => /\p{L}/u.test(word)));
  const constants = examples.map(({ output }, index) => constantsIn(output, words[index]));
  const shared = [
    ...commonest(marks, 1, MOST_MARKS),
    ...commonest(keywords, Math.max(2, examples.length / 3), MOST_KEYWORDS),
    ...commonest(constants, 2, MOST_CONSTANTS),
  ];
  const lone = examples.length === 1 ? commonest(constants, 1, MOST_CONSTANTS) : labelsOf(examples);
  // A longer constant is less likely to be meant, and far less if no second example bears it out.
  const costs = new Map(shared.map((text) => [text, Math.ceil(Math.log2(text.length + 1))]));
  for (const text of lone) if (!costs.has(text)) costs.set(text, COST_OF_A_CHARACTER * text.length);
  return costs;
}

/** The outputs, if there are few and their inputs could not spell them: a conditional may have to choose among them. */
function labelsOf(examples: readonly { inputs: readonly string[]; output: string }[]): string[] {
  const labels = new Set(examples.map(({ output }) => output));
  const isLabel = ({ inputs, output }: (typeof examples)[number]): boolean => {
    const input = foldCase(inputs.join(' '));
    return (foldCase(output).match(WORD()) ?? []).every((word) => !isSubsequence(word, input));
  };
  return labels.size <= MOST_LABELS && examples.every(isLabel) ? [...labels].filter((text) => text !== '') : [];
}

/** Those in at least `fewest` of the lists. Among equals the longer come first. */
function commonest(lists: readonly (readonly string[])[], fewest: number, most: number): string[] {
  const counts = new Map<string, number>();
  for (const list of lists) for (const text of new Set(list)) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts]
    .filter(([, count]) => count >= fewest)
    .sort(([a, countA], [b, countB]) => countB - countA || b.length - a.length || (a < b ? -1 : 1))
    .slice(0, most)
    .map(([text]) => text);
}

/** The stretches of an output that no word of the input accounts for: each whole, its words, and its runs of marks. */
function constantsIn(output: string, inputWords: readonly string[]): string[] {
  const known = inputWords.map(foldCase);
  const stretches: string[][] = [[]];
  for (const part of output.match(WORD_OR_MARK()) ?? []) {
    const folded = foldCase(part);
    const stem = known.find((word) => word.length > 2 && folded.includes(word));
    if (known.some((word) => word.startsWith(folded))) stretches.push([]);
    else if (stem && folded.length === part.length) {
      const at = folded.indexOf(stem);
      stretches.at(-1)!.push(part.slice(0, at));
      stretches.push([part], [part.slice(at + stem.length)]);
    } else stretches.at(-1)!.push(part);
  }
  return stretches.flatMap((parts) => {
    const whole = parts.join('');
    const words: string[] = parts.length > MOST_PARTS ? [] : (whole.match(WORD()) ?? []);
    const phrase = /[\p{L}\p{N}](.*[\p{L}\p{M}\p{N}])?/su.exec(whole)?.[0] ?? '';
    return [whole, phrase, ...words, ...whole.split(WORD())].filter((text) => text.length > 1 || words.includes(text));
  });
}
