import { readFileSync } from 'node:fs';

/** The fenced blocks of a Markdown page, each with what follows its opening fence. */
export function codeBlocks(page: string) {
  const text = readFileSync(page, 'utf8').replaceAll('\r\n', '\n');
  return [...text.matchAll(/^ *```(.*)\n([^]*?)^ *```$/gm)].map((match) => ({
    page,
    line: text.slice(0, match.index).split('\n').length,
    kind: match[1].trim(),
    code: match[2],
  }));
}
