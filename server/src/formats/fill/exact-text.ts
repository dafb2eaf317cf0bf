import iconv from 'iconv-lite';
import { InputError } from '../../support/input-error.js';
import { decodeText, legacyLetters } from '../decode-text.js';

/** A file's text with its byte-order mark and line ends, and the way back to the same bytes. */
export interface ExactText {
  readonly text: string;
  /** Throws `InputError` for a letter that the encoding lacks. */
  encode(text: string): Uint8Array;
}

const UNICODE = ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'] as const;

function unicodeText(bytes: Buffer, encoding: (typeof UNICODE)[number]): ExactText {
  return {
    text: iconv.decode(bytes, encoding, { stripBOM: false }),
    encode: (text) => iconv.encode(text, encoding, { addBOM: false }),
  };
}

function legacyText(bytes: Buffer): ExactText {
  const letters = legacyLetters();
  const byteOf = new Map(letters.map((letter, byte) => [letter, String.fromCharCode(byte)]));
  const refuse = (letter: string): never => {
    throw new InputError(`The file's encoding has no "${letter}", which an output needs. Save it as UTF-8.`);
  };
  return {
    text: bytes.toString('latin1').replace(/[\x80-\xff]/g, (byte) => letters[byte.charCodeAt(0)]),
    encode: (text) =>
      Buffer.from(
        text.replace(/\P{ASCII}/gu, (letter) => byteOf.get(letter) ?? refuse(letter)),
        'latin1',
      ),
  };
}

/** In the encoding that reading took. Throws `InputError` if no one encoding gives back every byte. */
export function exactText(file: Uint8Array): ExactText {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.byteLength);
  const read = decodeText(bytes);
  for (const encoding of [...UNICODE, undefined]) {
    const exact = encoding ? unicodeText(bytes, encoding) : legacyText(bytes);
    const isSame = exact.text
      .replace(/^\uFEFF+/, '')
      .replace(/\r\n?/g, '\n')
      .startsWith(read);
    if (isSame && bytes.equals(exact.encode(exact.text))) return exact;
  }
  throw new InputError('The file mixes encodings, so it cannot be written back unchanged. Save it as UTF-8.');
}
