import type { SignatureHelp, SignatureInformation } from 'vscode-languageserver';
import type { Analysis } from '../analysis.js';
import { CLOSERS, OPENERS } from '../syntax/tokens.js';
import { callsOf, type Call } from './calls.js';
import { blockAt, cursorAt, type Cursor } from './cursor.js';
import { specialMeaning } from './descriptions.js';
import { symbolMeaning } from './language-names.js';
import type { Meaning } from './meaning.js';
import { namesOf, symbolsOf } from './occurrences.js';

interface OpenBracket {
  readonly callee?: string;
  commas: number;
}

/** The parameters of the innermost call that the cursor is in: in a term, or in the body of an operator. */
export function signatureHelpAt(analysis: Analysis, offset: number): SignatureHelp | undefined {
  const cursor = cursorAt(analysis.root.text, offset);
  for (const { callee, commas } of cursor ? openBrackets(cursor).reverse() : []) {
    const meaning = callee === undefined ? undefined : calleeMeaning(callee, cursor!, analysis);
    const calls = meaning ? callsOf(meaning).filter(({ params }) => params.length > 0) : [];
    if (calls.length === 0) continue;
    const documentation = meaning?.notes?.().join(' ') || undefined;
    return {
      signatures: calls.map((call) => ({ ...signatureOf(call), documentation })),
      activeSignature: Math.max(
        0,
        calls.findIndex(({ params }) => params.length > commas),
      ),
      activeParameter: commas,
    };
  }
  return undefined;
}

/** Past the head of the statement, whose brackets declare parameters. */
function openBrackets({ statement }: Cursor): OpenBracket[] {
  const start = statement.findIndex((image, index) => index > 0 && ['=', '->', 'from'].includes(image));
  const open: OpenBracket[] = [];
  for (let index = start + 1; start >= 0 && index < statement.length; index++) {
    const image = statement[index];
    if (OPENERS.has(image)) open.push({ callee: image === '(' ? statement[index - 1] : undefined, commas: 0 });
    else if (CLOSERS.has(image)) open.pop();
    else if (image === ',' && open.length > 0) open[open.length - 1].commas++;
  }
  return open;
}

function calleeMeaning(name: string, cursor: Cursor, analysis: Analysis): Meaning | undefined {
  const block = blockAt(cursor, analysis);
  if (!block) return undefined;
  if (cursor.body === 'LanguageBlock') return namesOf(block, analysis)?.functions.get(name.normalize());
  const symbol = symbolsOf(block, analysis)?.get(name.normalize());
  return symbol ? symbolMeaning(symbol) : specialMeaning(name);
}

/** By offsets, since two parameters may be spelled alike. */
function signatureOf({ head, params }: Call): SignatureInformation {
  let end = head.indexOf('(');
  const parameters = params.map((param) => {
    const start = head.indexOf(param, end + 1);
    end = start + param.length;
    return { label: [start, end] as [number, number] };
  });
  return { label: head, parameters };
}
