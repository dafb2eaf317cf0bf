import { groupBy } from '../../support/maps.js';
import { plural } from '../../support/plural.js';
import type { InstanceResult, Result } from '../../synthesis/result.js';
import { costOf, type Dsl, type Rule } from '../../trees/grammar.js';
import { printTerm } from '../../trees/term.js';
import { transferPhrases } from '../score-wording.js';
import { headView } from './grammar-view.js';
import type { InstanceRow } from './instance-table.js';
import { html, joined, type Content, type Markup } from './markup.js';
import type { Notation } from './notation.js';
import { VERDICT_LABELS } from './wording.js';

/** More changes than this start folded. */
const MOST_IN_VIEW = 10;

/** The rows of one table, and what the last run had there. */
export interface Rerun {
  readonly title: string;
  readonly rows: readonly InstanceRow[];
  readonly earlier: readonly InstanceResult[];
}

function rulesByText({ rules }: Dsl): Map<string, Rule> {
  // Of two rules that differ only in cost, the cheaper counts.
  const cheapestLast = rules.toSorted((a, b) => costOf(b) - costOf(a));
  return new Map([...rules, ...cheapestLast].map((rule) => [`${rule.lhs} ${printTerm(rule.rhs)}`, rule]));
}

function ruleChanges(before: Dsl, after: Dsl, notation: Notation): Markup[] {
  const [old, current] = [rulesByText(before), rulesByText(after)];
  const line = (kind: string, label: string, rule: Rule, dsl: Dsl): Markup =>
    html`<tr><th class="${kind}">${label}</th><td>${headView(rule, dsl)} ${notation.rule(rule.rhs, dsl)}</td></tr>`;
  return [
    ...[...current].flatMap(([text, rule]) => (old.has(text) ? [] : line('positive', '+ added', rule, after))),
    ...[...old].flatMap(([text, rule]) => (current.has(text) ? [] : line('negative', '− removed', rule, before))),
    ...[...current].flatMap(([text, rule]) => {
      const cost = costOf(old.get(text) ?? rule);
      return cost === costOf(rule) ? [] : line('tied', `cost ${cost} → ${costOf(rule)}`, rule, after);
    }),
  ];
}

function instanceChanges({ title, rows, earlier }: Rerun): { count: number; view: Content } {
  const changed = rows.filter(({ instance, before }) => before?.status !== instance.status);
  const names = new Set(rows.map(({ instance }) => instance.name));
  const gone = earlier.filter(({ name }) => !names.has(name)).map(({ name }) => name);
  const groups = groupBy(changed, ({ instance, before }) => `${before?.status ?? 'new'} → ${instance.status}`);
  const lines = [...groups].map(([change, members]) => {
    const links = members.map(({ id, instance }) => html`<a href="#${id}">${instance.name}</a>`);
    return html`<tr><th class="${members[0].instance.status}">${change}</th><td>${joined(links, ', ')}</td></tr>`;
  });
  const count = changed.length + gone.length;
  return {
    count,
    view:
      count > 0 &&
      html`<h4>${title}</h4><table>${lines}
      ${gone.length > 0 && html`<tr><th class="unsolved">gone</th><td>${gone.join(', ')}</td></tr>`}</table>`,
  };
}

/** What differs from the run before, in rules and in instances. */
export function changesView(earlier: Result, result: Result, tables: readonly Rerun[], notation: Notation): Markup {
  const rules = earlier.dsl && result.dsl ? ruleChanges(earlier.dsl.grammar, result.dsl.grammar, notation) : [];
  const instances = tables.map(instanceChanges);
  const count = instances.reduce((sum, table) => sum + table.count, 0);
  const title = `Since the last run${earlier.task === result.task ? '' : `, of ${earlier.task}`}`;
  const verdictChanged = earlier.kind === result.kind && earlier.verdict !== result.verdict;
  if (rules.length + count === 0 && !verdictChanged) {
    return html`<p class="quiet changes">${title}: no rule and no status has changed.</p>`;
  }
  const solved = earlier.dsl ? [`It solved ${earlier.solved} of its ${plural(earlier.total, 'instance')}`] : [];
  const before = [VERDICT_LABELS[earlier.verdict], ...transferPhrases(earlier), ...solved].join('. ');
  const comparable = earlier.dsl && result.dsl;
  const summary = comparable ? `${plural(rules.length, 'rule')} and ${plural(count, 'instance')}` : 'the verdict';
  return html`<section class="card changes"><details ${rules.length + count <= MOST_IN_VIEW && html`open`}>
    <summary><b>${title}:</b> ${summary} changed</summary><p class="quiet">Before: ${before}.</p>
    ${rules.length > 0 && html`<h4>Rules</h4><table>${rules}</table>`}${instances.map(({ view }) => view)}
    </details></section>`;
}
