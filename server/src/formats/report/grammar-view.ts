import { plural } from '../../support/plural.js';
import type { DslResult, InstanceResult, RuleUse } from '../../synthesis/result.js';
import { costOf, type Dsl, type Rule } from '../../trees/grammar.js';
import { html, type Content, type Markup } from './markup.js';
import type { Notation } from './notation.js';

const LONGEST_SOLUTION = 100;
/** A longer grammar starts with its unused rules folded away. */
const MOST_RULES_IN_VIEW = 16;

/** An instance with the element id of its row. */
interface User {
  readonly id: string;
  readonly instance: InstanceResult;
}

export function headView({ lhs }: Rule, { nonterminals }: Dsl): Markup {
  const params = nonterminals.find(({ name }) => name === lhs)?.params ?? [];
  return html`<code><span class="nonterminal">${lhs}</span>${params.length > 0 && `(${params.join(', ')})`} →</code>`;
}

function useView(
  { solutions, example, notation: spelled }: RuleUse,
  users: readonly User[],
  notation: Notation,
): Content {
  if (solutions === 0) return html`<td class="uses">none</td><td class="sample"></td>`;
  const summary = plural(solutions, 'solution');
  const links = users.map(({ id, instance }) => html`<div><a href="#${id}">${instance.name}</a></div>`);
  const count = links.length === solutions ? html`<details><summary>${summary}</summary>${links}</details>` : summary;
  return html`<td class="uses">${count}</td><td class="sample">${example && notation.code(example, LONGEST_SOLUTION, spelled)}</td>`;
}

/** One row for each rule. With `uses`, each says how many solutions are parsed with it, and shows one. */
export function grammarView(
  { grammar }: DslResult,
  notation: Notation,
  uses?: readonly RuleUse[],
  instances: readonly User[] = [],
): Markup {
  const solved = instances.filter(({ instance }) => instance.solution !== null);
  const priced = grammar.rules.some((rule) => costOf(rule) !== 1);
  const row = (index: number, at: number, indexes: readonly number[]): Markup => {
    const rule = grammar.rules[index];
    const continues = grammar.rules[indexes[at - 1]]?.lhs === rule.lhs;
    const users = solved.filter(({ instance }) => instance.rules.includes(index));
    return html`<tr class="${!continues && 'opens'}"><td>${continues ? html`<code>|</code>` : headView(rule, grammar)}</td>
      <td>${notation.rule(rule.rhs, grammar)}</td>${priced && html`<td class="number">${costOf(rule)}</td>`}
      ${uses?.[index] && useView(uses[index], users, notation)}</tr>`;
  };
  const head = html`<thead><tr><td></td><th>Rule</th>${priced && html`<th class="number">Cost</th>`}
    ${uses && html`<th>Used in</th><th class="sample">Such as</th>`}</tr></thead>`;
  const table = (indexes: readonly number[]): Markup =>
    html`<table class="grammar" aria-label="Rules">${(uses || priced) && head}<tbody>${indexes.map(row)}</tbody></table>`;

  const all = [...grammar.rules.keys()];
  const unused = all.filter((index) => uses?.[index]?.solutions === 0);
  if (all.length <= MOST_RULES_IN_VIEW || unused.length === 0 || unused.length === all.length) return table(all);
  return html`${table(all.filter((index) => !unused.includes(index)))}<details class="unused">
    <summary>${plural(unused.length, 'more rule')}, which no solution uses</summary>${table(unused)}</details>`;
}
