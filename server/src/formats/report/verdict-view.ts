import { plural } from '../../support/plural.js';
import type { CheckResult, Result, SynthesisResult } from '../../synthesis/result.js';
import { estimateOf, estimatePhrase, evidenceOf, solvesPhrase, trialPhrase, trialsOf } from '../score-wording.js';
import { html, type Content } from './markup.js';
import { STOP_LABELS } from './wording.js';

function checkSentence(result: CheckResult): string {
  const { inMeta, require } = result;
  const membership = inMeta === undefined ? '' : ` It is ${inMeta ? '' : 'not '}in the meta-grammar.`;
  return `The DSL ${solvesPhrase(result)}${require === undefined ? '' : `, and must solve ${require}`}.${membership}`;
}

function synthesisSentence(result: SynthesisResult): string {
  const { verdict, dsl, optimal, require } = result;
  if (verdict === 'none') return 'It is proved that no DSL of the meta-grammar, of any size, will do.';
  const score = solvesPhrase(result);
  if (verdict === 'unknown' || !dsl) {
    return `No DSL that will do was found, and one may still exist.${dsl ? ` The best so far ${score}.` : ''}`;
  }
  const sentence = `A DSL of ${plural(dsl.rules.length, 'rule')} and size ${dsl.size} ${score}`;
  if (require === 'gain') return `${sentence}.`;
  const proof = optimal
    ? 'It is proved that none solves more, or as many with a smaller size.'
    : 'A better one may exist.';
  return `${sentence}. ${proof}`;
}

/** The verdict in sentences, after what is known about new tasks. */
export function verdictView(result: Result): Content {
  const verdict = result.kind === 'check' ? checkSentence(result) : synthesisSentence(result);
  const stop = result.stopped && `The run was stopped: ${STOP_LABELS[result.stopped]}.`;
  const estimate = estimateOf(result);
  const trials = trialsOf(result).map(
    (trial) => html`<p class="lead"><b>${trialPhrase(trial)}.</b></p><p>${evidenceOf(trial.score).join(' ')}</p>`,
  );
  return [
    estimate && html`<p class="lead">${estimatePhrase(estimate)}.</p>`,
    trials,
    html`<p class="lead">${verdict} ${stop}</p>`,
  ];
}

/** Why no DSL exists, or what was ruled out. */
export function reasonsView({ explanation, ruledOut = [] }: SynthesisResult): Content {
  const card = (title: string, sentences: readonly string[]): Content =>
    sentences.length > 0 &&
    html`<section
    class="card"><h3>${title}</h3>${sentences.map((sentence) => html`<p class="prose">${sentence}</p>`)}</section>`;
  return [card('Why no DSL exists', explanation ? [explanation.text] : []), card('Ruled out', ruledOut)];
}
