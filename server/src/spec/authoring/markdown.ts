/** Text between single backticks that touch no other backtick. */
const CODE_SPAN = /((?<!`)`[^`]+`(?!`))/;
const MARKUP = /[\\`*_[\]<>&#|~!$]|:(?=\/\/)/g;

/** One paragraph, in which nothing is markup but a pair of backticks. */
export function paragraph(text: string): string {
  const parts = text.replace(/\s+/g, ' ').trim().split(CODE_SPAN);
  return parts.map((part, index) => (index % 2 === 1 ? part : part.replace(MARKUP, '\\$&'))).join('');
}

/** The fence is longer than any run of backticks in the code. */
export function codeBlock(code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}dslsmith\n${code}\n${fence}`;
}

/** The text of such paragraphs and code blocks. Backticks within a paragraph stay, as they do in diagnostics. */
export function withoutMarkup(markdown: string): string {
  return markdown.replace(
    /^(`{3,})dslsmith\n([^]*?)\n\1$|(`[^`]+`)|\\(.)/gm,
    (_, _fence, block?: string, span?: string, escaped?: string) => block ?? span ?? escaped ?? '',
  );
}
