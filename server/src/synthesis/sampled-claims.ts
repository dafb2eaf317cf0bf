import type { Instance } from '../languages/language.js';
import { leastUntriedCost } from '../learner/sampling.js';
import { groupBy } from '../support/maps.js';
import { listSome } from '../support/wording.js';
import type { Result, SynthesisResult } from './result.js';
import type { Workbench } from './workbench.js';

/** The same result without the proofs that rest on an instance's `Sampling`, and with a note on why. */
export function withoutSampledProofs(result: Result, bench: Workbench): Result {
  const { instances, holdout = [] } = bench.problem;
  const sampled = [...instances, ...holdout].filter((instance) => mayUseSample(instance, bench));
  if (sampled.length === 0) return result;
  const byReason = groupBy(sampled, (instance) => bench.language.vocabulary(instance).sampling!.reason);
  const notes = [...byReason].map(
    ([reason, group]) =>
      `On ${listSome(group.map(({ name }) => name))}, statuses are about the expressions that were tried, ` +
      `and nothing is proved of others: ${group.length > 1 ? 'each' : 'its'} file ${reason}.`,
  );
  const noted = { ...result, notes: [...result.notes, ...notes] };
  const seen = sampled.filter((instance) => instances.includes(instance)).map(({ name }) => name);
  return noted.kind === 'synthesize' && seen.length > 0 ? unproved(noted, seen) : noted;
}

function mayUseSample(instance: Instance, bench: Workbench): boolean {
  const { language, problem } = bench;
  const symbols = language.vocabulary(instance).sampling?.symbols;
  if (!symbols) return false;
  if (problem.kind === 'check') return leastUntriedCost(language, instance, problem.dsl, problem.order) < Infinity;
  // The rules of a language's own grammar may lead to a sample that the meta-grammar does not name.
  if (language.signature.rules.length > 0 || !bench.space) return true;
  return bench.space.terms.some(({ alternatives }) => alternatives.some(({ symbol }) => symbols.includes(symbol)));
}

function unproved(result: SynthesisResult, sampled: readonly string[]): SynthesisResult {
  const { verdict, conflict, explanation, solutions, solutionSet, ...rest } = result;
  if (explanation?.reason === 'empty-meta-grammar') return result;
  if (conflict?.length && !conflict.some((name) => sampled.includes(name))) return result;
  return {
    ...rest,
    verdict: verdict === 'none' ? 'unknown' : verdict,
    optimal: false,
    ...(verdict !== 'found' && { ruledOut: [] }),
    ...(solutions && { solutions: { ...solutions, complete: false } }),
    ...(solutionSet && {
      solutionSet: { complete: false, reason: `Not every expression was tried on ${listSome(sampled)}.` },
    }),
  };
}
