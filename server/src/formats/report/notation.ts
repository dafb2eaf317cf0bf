import type { Instance, Language } from '../../languages/language.js';
import type { Dsl } from '../../trees/grammar.js';
import { mapSymbols, parameterIndex, printTerm, readPrintedTerm, type Term } from '../../trees/term.js';
import { shorten } from '../shorten.js';
import { html, type Content, type Markup } from './markup.js';

/** Stands in for a nonterminal while a language prints a rule. Every notation leaves such a name as it is. */
const HOLE = /Hole_(\d+)_eloH/;

/** Prints all that one page shows in one way: in the field's own notation, or failing that as a spec does. */
export class Notation {
  /** `instance` supplies the leaves where no other is given. */
  constructor(
    private readonly language?: Language,
    private readonly instance?: Instance,
  ) {}

  on(instance: Instance | undefined): Notation {
    return new Notation(this.language, instance ?? this.instance);
  }

  /** Of an expression in prefix form. */
  text(printed: string): string {
    const term = this.language?.notation && readPrintedTerm(printed);
    return (term && this.spell(term, this.instance)) ?? printed;
  }

  /** Pointing at it shows how a spec would write it. Past `longest` characters its middle is left out. */
  code(printed: string, longest = Infinity, text = this.text(printed)): Markup {
    const title = text !== printed && html`title="${shorten(printed, 400, 40)}"`;
    return html`<code ${title}>${shorten(text, longest, 20)}</code>`;
  }

  /** A rule's right side, with its nonterminals and parameters marked. */
  rule(rhs: Term, { nonterminals }: Dsl): Markup {
    const marked: string[] = [];
    const withHoles = mapSymbols(rhs, (symbol) =>
      parameterIndex(symbol) >= 0 || nonterminals.some(({ name }) => name === symbol)
        ? `Hole_${marked.push(symbol) - 1}_eloH`
        : symbol,
    );
    // A rule serves all instances, so it is not spelled as the file of one would.
    const spelled = this.spell(withHoles, this.instance && { ...this.instance, context: undefined });
    const parts = (spelled ?? printTerm(withHoles))
      .split(HOLE)
      .map((part, at): Content => (at % 2 ? html`<span class="nonterminal">${marked[Number(part)]}</span>` : part));
    return html`<code ${spelled !== undefined && html`title="${printTerm(rhs)}"`}>${parts}</code>`;
  }

  private spell(term: Term, instance: Instance | undefined): string | undefined {
    try {
      return instance && this.language?.notation?.(term, instance);
    } catch {
      // A rule of an earlier run may use an operator that has changed since, and a term can be too deep to print.
      return undefined;
    }
  }
}
