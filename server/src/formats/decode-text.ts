import iconv from 'iconv-lite';
import { InputError } from '../support/input-error.js';
import type { DataWarning } from './data-file.js';

/** The bytes are not text in any encoding that we know. */
export class NotTextError extends InputError {
  constructor() {
    super('This is not a text file.');
  }
}

/** UTF-32 comes first, because its little-endian mark starts with that of UTF-16. */
const MARKS = [
  { bytes: [0xff, 0xfe, 0, 0], encoding: 'utf-32le' },
  { bytes: [0, 0, 0xfe, 0xff], encoding: 'utf-32be' },
  { bytes: [0xff, 0xfe], encoding: 'utf-16le' },
  { bytes: [0xfe, 0xff], encoding: 'utf-16be' },
] as const;

/** The last character that old DOS and Windows programs write. */
const END_OF_FILE = '\x1a';

/**
 * The one place where bytes become text. The result has no byte-order mark, and its lines end in `\n`.
 * A file does not say which legacy code page it is in, so `warn` is told that Windows-1252 was taken.
 * Throws `NotTextError`.
 */
export function decodeText(bytes: Uint8Array, warn?: (warning: DataWarning) => void): string {
  const mark = MARKS.find((candidate) => candidate.bytes.every((byte, i) => bytes[i] === byte));
  let text: string;
  if (mark) text = decode(bytes, mark.encoding);
  else if (bytes.includes(0)) text = decodeUnmarkedUtf16(bytes);
  else text = decodeUtf8(bytes) ?? decodeLegacy(bytes, warn);
  if (text.endsWith(END_OF_FILE)) text = text.slice(0, -1);
  return unifyLineEnds(text.replace(/^\uFEFF+/, ''));
}

function decode(bytes: Uint8Array, encoding: iconv.Encoding): string {
  return iconv.decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength), encoding);
}

function unifyLineEnds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** In UTF-16 every ASCII character has a zero byte, always on the same side. */
function decodeUnmarkedUtf16(bytes: Uint8Array): string {
  const zeros = [0, 0];
  for (let i = 0; i < bytes.length; i++) if (bytes[i] === 0) zeros[i & 1]++;
  const oneSided = Math.max(...zeros) > 3 * Math.min(...zeros) && Math.max(...zeros) * 20 >= bytes.length;
  if (bytes.length % 2 !== 0 || !oneSided) throw new NotTextError();
  return checkedText(decode(bytes, zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be'));
}

function decodeLegacy(bytes: Uint8Array, warn?: (warning: DataWarning) => void): string {
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const text = unifyLineEnds(checkedText(decode(bytes.subarray(hasUtf8Mark ? 3 : 0), 'windows-1252')));
  const index = text.search(/\P{ASCII}/u);
  const lines = text.slice(0, index).split('\n');
  warn?.({
    message:
      `The file is not UTF-8, so it was read as Windows-1252, with "${text[index]}" here. ` +
      'If that is wrong, save it as UTF-8.',
    place: { line: lines.length, column: lines[lines.length - 1].length + 1 },
  });
  return text;
}

/** A guessed encoding must give no control characters. */
function checkedText(text: string): string {
  if (/[^\P{Cc}\s]/u.test(text.slice(0, -1))) throw new NotTextError();
  return text;
}
