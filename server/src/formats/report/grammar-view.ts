import type { DslResult, InstanceResult, RuleUse } from '../../synthesis/result.js';
import { plural } from '../../support/plural.js';
import { costOf, type Nonterminal } from '../../trees/grammar.js';
import { parameterIndex, type Term } from '../../trees/term.js';
import { shorten } from '../shorten.js';
import { html, joined, type Content, type Markup } from './markup.js';

/** How many characters are kept of a long solution. */
const KEPT = { start: 100, end: 20 };

/** Instances with the element id of each one's row. */
type Users = readonly { readonly id: string; readonly instance: InstanceResult }[];

function termView({ symbol, args }: Term, nonterminals: ReadonlyMap<string, Nonterminal>): Content {
  const marked = nonterminals.has(symbol) || parameterIndex(symbol) >= 0;
  const head = marked ? html`<span class="nonterminal">${symbol}</span>` : symbol;
  return args.length === 0
    ? head
    : [
        head,
        '(',
        joined(
          args.map((arg) => termView(arg, nonterminals)),
          ', ',
        ),
        ')',
      ];
}

function useView({ solutions, example }: RuleUse, users: Users): Content {
  if (solutions === 0) return html`<td>in no solution</td><td></td>`;
  const summary = html`${plural(solutions, 'solution')}`;
  const links = users.map(({ id, instance }) => html`<div><a href="#${id}">${instance.name}</a></div>`);
  const count = links.length === solutions ? html`<details><summary>${summary}</summary>${links}</details>` : summary;
  return html`<td>${count}</td><td><code>${example && shorten(example, KEPT.start, KEPT.end)}</code></td>`;
}

/** One row for each rule. With `uses`, each says how many solutions are parsed with it, and shows one. */
export function grammarView({ grammar }: DslResult, uses?: readonly RuleUse[], instances: Users = []): Markup {
  const solved = instances.filter(({ instance }) => instance.solution !== null);
  const nonterminals = new Map(grammar.nonterminals.map((nonterminal) => [nonterminal.name, nonterminal]));
  const rows = grammar.rules.map((rule, index) => {
    const { lhs, rhs } = rule;
    const cost = costOf(rule) !== 1 && html` <span class="quiet">cost\u00a0${costOf(rule)}</span>`;
    const params = nonterminals.get(lhs)?.params ?? [];
    const signature = params.length > 0 && `(${params.join(', ')})`;
    const continues = grammar.rules[index - 1]?.lhs === lhs;
    const head = continues ? '|' : html`<span class="nonterminal">${lhs}</span>${signature} →`;
    return html`<tr><td><code>${head}</code></td><td><code>${termView(rhs, nonterminals)}${cost}</code></td>
      ${
        uses?.[index] &&
        useView(
          uses[index],
          solved.filter(({ instance }) => instance.rules.includes(index)),
        )
      }</tr>`;
  });
  return html`<table class="grammar" aria-label="Rules"><tbody>${rows}</tbody></table>`;
}
