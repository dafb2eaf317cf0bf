/** HTML that is safe to put in a page. Only `html` makes it, so a plain string is always text. */
class Markup {
  constructor(readonly source: string) {}
}

export type { Markup };

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(sourceOf).join('');
  if (content === false || content === null || content === undefined) return '';
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template whose holes are escaped. Attribute values must be quoted. Its own line breaks shrink to a space. */
export function html(parts: TemplateStringsArray, ...holes: Content[]): Markup {
  return new Markup(parts.map((part, index) => part.replace(/\n\s*/g, ' ') + sourceOf(holes[index])).join(''));
}

export function joined(items: readonly Content[], separator: Content): Content {
  return items.map((item, index) => [index > 0 && separator, item]);
}
