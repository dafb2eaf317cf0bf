import type { DslResult, InstanceResult } from '../../synthesis/result.js';
import { plural } from '../../support/plural.js';
import type { Nonterminal } from '../../trees/grammar.js';
import { parameterIndex, type Term } from '../../trees/term.js';
import { html, joined, type Content, type Markup } from './markup.js';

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

function usersView(users: Users): Content {
  if (users.length === 0) return 'in no witness';
  const links = users.map(({ id, instance }) => html`<div><a href="#${id}">${instance.name}</a></div>`);
  return html`<details><summary>${plural(users.length, 'instance')}</summary>${links}</details>`;
}

/** One row for each rule. With `users`, each lists the instances whose witness is parsed with it. */
export function grammarView({ grammar }: DslResult, users?: Users): Markup {
  const nonterminals = new Map(grammar.nonterminals.map((nonterminal) => [nonterminal.name, nonterminal]));
  const rows = grammar.rules.map(({ lhs, rhs }, index) => {
    const params = nonterminals.get(lhs)?.params ?? [];
    const signature = params.length > 0 && `(${params.join(', ')})`;
    const continues = grammar.rules[index - 1]?.lhs === lhs;
    const head = continues ? '|' : html`<span class="nonterminal">${lhs}</span>${signature} →`;
    return html`<tr><td><code>${head}</code></td><td><code>${termView(rhs, nonterminals)}</code></td>
      <td>${users && usersView(users.filter(({ instance }) => instance.rules.includes(index)))}</td></tr>`;
  });
  return html`<table class="grammar" aria-label="Rules"><tbody>${rows}</tbody></table>`;
}
