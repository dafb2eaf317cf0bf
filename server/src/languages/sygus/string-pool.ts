import { LimitReached } from '../../support/budget.js';
import { grown } from '../../support/grown.js';
import { rehashed } from '../../support/word-table.js';
import { characterAfter, codeAfter } from './code-points.js';

/** The id of the empty string. */
export const EMPTY = 0;
/** The code point of the digit 0. */
export const ZERO = 0x30;

/**
 * Interns strings of code points as 0, 1, 2, ... They lie in one array, where a substring shares its parent's place,
 * so that no operation allocates.
 */
export class StringPool {
  /** Bytes until a code point needs more. */
  private chars: Uint8Array | Int32Array = new Uint8Array(1024);
  private used = 0;
  /** How long the string is that is being built past `used`. */
  private pending = 0;
  private starts = new Int32Array(128);
  private lengths = new Int32Array(128);
  private size = 0;
  /** Pairs of hash and id + 1. */
  private slots = new Int32Array(512);

  /** Building a string past `maxLength` ends the search that asked for it, as no budget would pay for more. */
  constructor(private readonly maxLength: number) {
    this.finish();
  }

  get bytes(): number {
    return this.chars.byteLength + this.starts.byteLength * 2 + this.slots.byteLength;
  }

  length(id: number): number {
    return this.lengths[id];
  }

  codeAt(id: number, index: number): number {
    return this.chars[this.starts[id] + index];
  }

  hasOnlyDigits(id: number): boolean {
    for (let i = 0; i < this.lengths[id]; i++)
      if (this.codeAt(id, i) < ZERO || this.codeAt(id, i) > ZERO + 9) return false;
    return true;
  }

  fromText(text: string): number {
    let code = 0;
    for (const character of text) this.appendCode((code = codeAfter(code, character)));
    return this.finish();
  }

  text(id: number): string {
    let text = '';
    for (let i = 0; i < this.lengths[id]; i++)
      text += characterAfter(i > 0 ? this.codeAt(id, i - 1) : 0, this.codeAt(id, i));
    return text;
  }

  /** The range must lie inside the string. */
  slice(id: number, from: number, length: number): number {
    if (length === 0) return EMPTY;
    return length === this.lengths[id] ? id : this.intern(this.starts[id] + from, length);
  }

  /** The string with `removed` characters at `at` replaced by the string `inserted`. */
  splice(id: number, at: number, removed: number, inserted: number): number {
    this.append(id, 0, at);
    this.append(inserted, 0, this.lengths[inserted]);
    this.append(id, at + removed, this.lengths[id] - at - removed);
    return this.finish();
  }

  /** Whether `length` characters agree. Both ranges must lie inside their strings. */
  agree(a: number, fromA: number, b: number, fromB: number, length: number): boolean {
    return this.equalRanges(this.starts[a] + fromA, this.starts[b] + fromB, length);
  }

  occursAt(id: number, part: number, at: number): boolean {
    const length = this.lengths[part];
    return at >= 0 && at + length <= this.lengths[id] && this.agree(id, at, part, 0, length);
  }

  /** The first occurrence of `part` at or after `from`, which is not negative, or -1. */
  indexOf(id: number, part: number, from: number): number {
    const { chars, starts } = this;
    const length = this.lengths[part];
    const last = this.lengths[id] - length;
    if (from > last) return -1;
    if (length === 0) return from;
    const start = starts[id];
    const first = chars[starts[part]];
    for (let at = from; at <= last; at++) {
      if (chars[start + at] === first && this.equalRanges(start + at, starts[part], length)) return at;
    }
    return -1;
  }

  /** The last occurrence of `part` at or before `from`, or -1. */
  lastIndexOf(id: number, part: number, from: number): number {
    let at = Math.min(from, this.lengths[id] - this.lengths[part]);
    while (at >= 0 && !this.occursAt(id, part, at)) at--;
    return Math.max(at, -1);
  }

  commonPrefix(a: number, b: number): number {
    const most = Math.min(this.lengths[a], this.lengths[b]);
    let length = 0;
    while (length < most && this.codeAt(a, length) === this.codeAt(b, length)) length++;
    return length;
  }

  commonSuffix(a: number, b: number): number {
    const endA = this.lengths[a] - 1,
      endB = this.lengths[b] - 1;
    let length = 0;
    while (length <= endA && length <= endB && this.codeAt(a, endA - length) === this.codeAt(b, endB - length))
      length++;
    return length;
  }

  /** Adds a range of a string to the string being built. */
  append(id: number, from: number, length: number): void {
    const to = this.extend(length);
    const { chars } = this;
    const start = this.starts[id] + from;
    for (let i = 0; i < length; i++) chars[to + i] = chars[start + i];
  }

  appendCode(code: number): void {
    const to = this.extend(1);
    if (code > 0xff && this.chars instanceof Uint8Array) this.chars = Int32Array.from(this.chars);
    this.chars[to] = code;
  }

  /** The id of the string that was being built. */
  finish(): number {
    const { size, pending } = this;
    const id = this.intern(this.used, pending);
    if (id === size) this.used += pending;
    this.pending = 0;
    return id;
  }

  private extend(length: number): number {
    const to = this.used + this.pending;
    this.pending += length;
    if (this.pending > this.maxLength) {
      this.pending = 0;
      throw new LimitReached('value');
    }
    if (to + length > this.chars.length) this.chars = grown(this.chars, to + length);
    return to;
  }

  private equalRanges(a: number, b: number, length: number): boolean {
    if (a === b) return true;
    const { chars } = this;
    for (let i = 0; i < length; i++) if (chars[a + i] !== chars[b + i]) return false;
    return true;
  }

  private intern(start: number, length: number): number {
    const { chars, slots } = this;
    let hash = length;
    for (let i = start, end = start + length; i < end; i++) hash = Math.imul(hash ^ chars[i], 0x01000193);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    hash ^= hash >>> 13;
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const id = slots[slot + 1] - 1;
      if (slots[slot] === hash && this.lengths[id] === length && this.equalRanges(this.starts[id], start, length)) {
        return id;
      }
    }
    if (this.size === this.starts.length) {
      this.starts = grown(this.starts, this.size);
      this.lengths = grown(this.lengths, this.size);
    }
    this.starts[this.size] = start;
    this.lengths[this.size] = length;
    slots[slot] = hash;
    slots[slot + 1] = ++this.size;
    if (this.size * 3 > slots.length) this.slots = rehashed(slots);
    return this.size - 1;
  }
}
