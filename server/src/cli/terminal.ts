const INDENT = '  ';
const STYLE_CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };

export type Style = keyof typeof STYLE_CODES;
export type Span = string | { readonly text: string; readonly style: Style };
/** Styles travel beside the text, so that everything printed can be escaped in one place. */
export type Line = readonly Span[];

/** What a terminal would obey instead of showing: control characters, and the marks that reorder or break a line. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

export function styled(style: Style, text: string): Span {
  return { text, style };
}

export function textOf(span: Span): string {
  return typeof span === 'string' ? span : span.text;
}

/** The escapes are those of JSON and of a spec's strings. */
export function escapeText(text: string): string {
  return text.replace(UNPRINTABLE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function escapeLines(text: string): string {
  return text.split('\n').map(escapeText).join('\n');
}

export function isInteractive(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== 'dumb';
}

function usesColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== '0' : isInteractive(stream);
}

export function printLines(stream: NodeJS.WriteStream, lines: readonly Line[]): void {
  const colour = usesColour(stream);
  const paint = (span: Span): string => {
    const text = escapeText(textOf(span));
    return colour && typeof span !== 'string' ? `\x1b[${STYLE_CODES[span.style]}m${text}\x1b[0m` : text;
  };
  stream.write(lines.map((line) => `${line.map(paint).join('').trimEnd()}\n`).join(''));
}

export function printJson(document: object): void {
  process.stdout.write(`${escapeLines(JSON.stringify({ formatVersion: 1, ...document }, null, 2))}\n`);
}

/** Breaks prose between words to fit a terminal. In a pipe it stays whole, so that it can be searched. */
export function prose(text: string): Line[] {
  const width = isInteractive(process.stdout) ? process.stdout.columns - 2 * INDENT.length - 1 : 0;
  const line = new RegExp(`(\\S.{0,${width - 1}}|\\S+)(?= |$)`, 'gs');
  return text
    .split('\n')
    .flatMap((part) => (width > 1 && part.match(line)) || [part])
    .map((part) => [part]);
}

export function indented(lines: readonly Line[]): Line[] {
  return lines.map((line) => [INDENT, ...line]);
}

/** Joins the sections that are not empty with blank lines. */
export function paragraphs(...sections: readonly (readonly Line[])[]): Line[] {
  return sections.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? [[], ...lines] : lines));
}
