import { VERDICT_LABELS } from '../formats/report/wording.js';
import { evidenceOf, savingOf, solvesPhrase, transferPhrases, trialsOf } from '../formats/score-wording.js';
import { shorten } from '../formats/shorten.js';
import { writeRules } from '../formats/write-spec.js';
import type { Interruption } from '../support/budget.js';
import { plural } from '../support/plural.js';
import type { CheckResult, DslResult, Result, SynthesisResult, Tally } from '../synthesis/result.js';
import { instanceTable, scoreTable } from './show-instances.js';
import { table } from './table.js';
import { indented, paragraphs, prose, styled, type Line, type Style } from './terminal.js';

/** Past this many lines the verdict has scrolled away, so it is repeated at the end. */
const SCREENFUL = 40;
const MOST_USES = 10;

const VERDICT_STYLES: Readonly<Record<Result['verdict'], Style>> = {
  found: 'green',
  holds: 'green',
  none: 'red',
  fails: 'red',
  unknown: 'yellow',
};

export const STOP_SENTENCES: Readonly<Record<Interruption, string>> = {
  time: 'The time limit ended the run. --timeout SECONDS raises it.',
  memory: 'The memory limit ended the run. --memory MB raises it.',
  cancelled: 'The run was cancelled.',
};

/** What the command knows of a run beside its result. */
export interface Circumstances {
  readonly seconds: number;
  readonly files: readonly string[];
}

export function verdictLine(name: string, verdict: Result['verdict'], summary: string): Line {
  return [styled('bold', name), '  ', styled(VERDICT_STYLES[verdict], VERDICT_LABELS[verdict]), `  ${summary}`];
}

function checkSummary(result: CheckResult, solves: string): string {
  const score = result.require === undefined ? solves : `${solves} (it must solve ${result.require})`;
  if (result.inMeta === undefined) return `The DSL ${score}.`;
  return `The DSL ${score}, and is ${result.inMeta ? '' : 'not '}in the meta-grammar.`;
}

function synthesisSummary({ verdict, optimal, dsl, require }: SynthesisResult, score: string): string {
  if (verdict === 'none') return 'Proved: no DSL in the meta-grammar will do.';
  if (verdict === 'found' && require === 'gain') return `This DSL ${score}.`;
  if (verdict === 'found') return `This DSL ${score}. It is ${optimal ? '' : 'not '}proved optimal.`;
  return `No DSL was found, but one may exist.${dsl ? ` The closest ${score}.` : ''}`;
}

/** A DSL that was found is for new tasks, so its score on those comes first. Other verdicts need their reason first. */
function headline(result: Result): Line[] {
  const transfer = transferPhrases(result).map((phrase) => `${phrase}.`);
  const score = solvesPhrase(result);
  const summary = result.kind === 'check' ? checkSummary(result, score) : synthesisSummary(result, score);
  const [first, ...rest] = result.verdict === 'found' ? [...transfer, summary] : [summary, ...transfer];
  return [verdictLine(result.task, result.verdict, first), ...indented(rest.flatMap(prose))];
}

function evidence(result: Result): Line[][] {
  return trialsOf(result).map(({ title, score }) => {
    const sentences = evidenceOf(score);
    return sentences.length === 0 ? [] : [[styled('dim', title)], ...indented(sentences.flatMap(prose))];
  });
}

function curveTable({ curve }: Result): Line[] {
  if (!curve) return [];
  const cell = ({ solved, unknown }: Tally): string =>
    unknown === curve.total
      ? 'unknown'
      : `${solved} of ${curve.total}${unknown > 0 ? `, with ${unknown} unknown` : ''}`;
  const saving = savingOf(curve);
  return [
    ...table(
      [{ title: 'Training examples', numeric: true }, { title: 'This DSL' }, { title: 'Base DSL' }],
      curve.points.map(({ examples, own, base }) => [String(examples), cell(own), cell(base)]),
    ),
    ...(saving ? prose(saving) : []),
  ];
}

/** The rules that the search says were used, the commonest first. */
function ruleUses({ dsl, ruleUses: uses = [] }: SynthesisResult): Line[] {
  const used = uses
    .map((use, index) => ({ ...use, ...dsl!.rules[index] }))
    .filter(({ solutions: count }) => count > 0)
    .sort((a, b) => b.solutions - a.solutions);
  if (used.length === 0) return [];
  return table(
    [{ title: 'Most used rules' }, { title: 'Solutions', numeric: true }, { title: 'For example' }],
    used
      .slice(0, MOST_USES)
      .map(({ lhs, rhs, solutions: count, example = '', notation = example }) => [
        `${lhs} -> ${rhs}`,
        String(count),
        shorten(notation, 40, 12),
      ]),
  );
}

function grammar(title: string, dsl: DslResult | undefined): Line[] {
  if (!dsl) return [];
  const facts = styled('dim', `${title} (${plural(dsl.rules.length, 'rule')}, size ${dsl.size})`);
  return [[facts], ...indented(writeRules(dsl.grammar).map((line) => [line]))];
}

function explanation({ conflict, explanation, ruledOut = [] }: SynthesisResult): Line[] {
  const lines: Line[] = [];
  if (conflict && conflict.length > 0) {
    const doubt = explanation?.minimal === false ? ' (it may not be minimal)' : '';
    lines.push([styled('bold', 'Conflict: '), conflict.join(', '), doubt]);
  }
  if (explanation) lines.push(...prose(explanation.text));
  if (ruledOut.length > 0) lines.push([styled('bold', 'Ruled out:')], ...indented(ruledOut.flatMap(prose)));
  return lines;
}

function solutions({ solutions: list }: SynthesisResult): Line[] {
  if (!list || list.dsls.length === 0) return [];
  const doubt: Line[] = list.complete ? [] : [['A limit ended the listing, so it may lack smaller or further DSLs.']];
  return paragraphs(...list.dsls.map((dsl, index) => grammar(`Solution ${index + 1}`, dsl)), doubt);
}

function remarks(result: Result): string[] {
  const sentences = result.stopped ? [STOP_SENTENCES[result.stopped]] : [];
  if (result.kind === 'synthesize') {
    const { solutionSet } = result;
    if (solutionSet?.complete === false) sentences.push(`No solution set was written. ${solutionSet.reason}`);
  }
  return [...sentences, ...result.notes];
}

export function showResult(result: Result, { seconds, files }: Circumstances): Line[] {
  const synthesis = result.kind === 'synthesize' ? result : undefined;
  const body = paragraphs(
    [[styled('dim', `goal ${result.goal}, order ${result.order}, ${seconds.toFixed(1)} s`)]],
    grammar(synthesis?.verdict === 'unknown' ? 'Closest DSL' : 'DSL', result.dsl),
    synthesis ? ruleUses(synthesis) : [],
    synthesis ? explanation(synthesis) : [],
    instanceTable(result),
    scoreTable(result),
    ...evidence(result),
    curveTable(result),
    synthesis ? solutions(synthesis) : [],
    [...remarks(result).flatMap(prose), ...files.map((file) => [`Wrote ${file}`])],
  );
  return paragraphs([...headline(result), ...indented(body)], body.length > SCREENFUL ? headline(result) : []);
}
