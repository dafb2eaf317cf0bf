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

// These match bytes, read as Latin-1.
const UTF8_MARK = /^\xef\xbb\xbf/;
const UTF8_OR_BYTE = new RegExp(
  '([\\xc2-\\xdf][\\x80-\\xbf]|(?!\\xe0[\\x80-\\x9f]|\\xed[\\xa0-\\xbf])[\\xe0-\\xef][\\x80-\\xbf]{2}|' +
    '(?:\\xf0[\\x90-\\xbf]|[\\xf1-\\xf3][\\x80-\\xbf]|\\xf4[\\x80-\\x8f])[\\x80-\\xbf]{2})|[\\x80-\\xff]',
  'g',
);

const PRIVATE_USE = 0xe000;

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

/** Windows-1252, by byte. Other code pages use the five bytes that it leaves out, so those must stay different. */
export function legacyLetters(): string[] {
  return Array.from({ length: 256 }, (_, byte) =>
    decode(Uint8Array.of(byte), 'windows-1252').replace('\uFFFD', String.fromCharCode(PRIVATE_USE + byte)),
  );
}

/** A file that is mostly UTF-8, as after a line was added in another program, keeps those characters. */
function decodeLegacy(bytes: Uint8Array, warn?: (warning: DataWarning) => void): string {
  const raw = decode(bytes, 'latin1').replace(UTF8_MARK, '');
  const legacy = legacyLetters();
  let utf8Lead = 0;
  for (const [, sequence] of raw.matchAll(UTF8_OR_BYTE)) utf8Lead += sequence ? 1 : -1;
  let first: { at: number; letter: string } | undefined;
  const convert = (piece: string, sequence: string | undefined, at: number): string => {
    if (utf8Lead > 0 && sequence) return decode(Buffer.from(sequence, 'latin1'), 'utf-8');
    const letters = [...piece].map((byte) => legacy[byte.charCodeAt(0)]);
    first ??= { at, letter: letters[0] };
    return letters.join('');
  };
  const text = checkedText(raw.replace(UTF8_OR_BYTE, convert));
  const { at, letter } = first!;
  const lines = unifyLineEnds(raw.slice(0, at)).split('\n');
  const before = decode(Buffer.from(lines.at(-1)!, 'latin1'), 'utf-8');
  warn?.({
    message:
      `The file is not valid UTF-8, so Windows-1252 was assumed, with "${letter}" here. ` +
      'If that is wrong, save it as UTF-8.',
    place: { line: lines.length, column: before.length + 1 },
  });
  return text;
}

/** A guessed encoding must give no control characters. */
function checkedText(text: string): string {
  if (/[^\P{Cc}\s]/u.test(text.slice(0, -1))) throw new NotTextError();
  return text;
}
