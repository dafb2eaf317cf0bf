import { InputError } from '../../support/input-error.js';
import { entryOf } from '../../support/maps.js';
import type { Slot } from '../data-file.js';
import { excerpt } from '../lines.js';
import type { Cell } from './cells.js';

const MAX_DEPTH = 200;
const SKIPPED = /\s+|\/\/.*|\/\*[^]*?\*\/|```\w*/y;
const TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|[-+.\w]+|[^]/y;
const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;
const WORDS = new Map<string, Cell>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/**
 * JSON with the line of each list and object, which `JSON.parse` does not give.
 * It may have comments, trailing commas, and several values one after another.
 */
export class JsonText {
  readonly values: Cell[] = [];
  readonly lines = new Map<Cell, number>();
  /** For each list and object, the slot of each `null` by its index or key, and under `undefined` that of a new key. */
  readonly slots = new Map<Cell, Map<string | number | undefined, Slot>>();
  private token = '';
  private offset = 0;
  private line = 1;
  private lineStart = 0;
  private lastEnd = { line: 1, column: 1 };

  constructor(
    private readonly text: string,
    private readonly keepsSlots = false,
  ) {
    this.advance();
    while (this.token !== '') this.values.push(this.value(0));
  }

  private advance(): void {
    this.offset += this.token.length;
    if (this.keepsSlots && this.token !== ',') this.lastEnd = this.place();
    for (let skipped = this.match(SKIPPED); skipped !== ''; skipped = this.match(SKIPPED)) {
      for (let at = skipped.indexOf('\n'); at >= 0; at = skipped.indexOf('\n', at + 1)) {
        this.line++;
        this.lineStart = this.offset + at + 1;
      }
      this.offset += skipped.length;
    }
    this.token = this.match(TOKEN);
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    return pattern.exec(this.text)?.[0] ?? '';
  }

  private place(): { line: number; column: number } {
    return { line: this.line, column: this.offset - this.lineStart + 1 };
  }

  private noteSlot(container: Cell, key?: string | number): void {
    if (!this.keepsSlots || (key !== undefined && this.token !== 'null')) return;
    const slot = key === undefined ? { ...this.lastEnd, length: 0 } : { ...this.place(), length: this.token.length };
    entryOf(this.slots, container, () => new Map()).set(key, { ...slot, lead: '' });
  }

  private fail(message: string): never {
    throw new InputError(message, this.place());
  }

  private expected(what: string): never {
    const instead = this.token ? `found ${excerpt(this.token)}` : 'the file ends';
    this.fail(`This is not valid JSON: expected ${what}, but ${instead}.`);
  }

  private value(depth: number): Cell {
    const { token } = this;
    if (depth > MAX_DEPTH) this.fail(`Lists and objects nest more than the limit of ${MAX_DEPTH} deep here.`);
    if (token === '[') {
      const list: Cell[] = [];
      return this.items(list, ']', () => {
        this.noteSlot(list, list.length);
        list.push(this.value(depth + 1));
      });
    }
    if (token === '{') {
      const record = new Map<string, Cell>();
      return this.items(record, '}', () => this.entry(record, depth));
    }
    if (token.startsWith('"')) return this.string();
    if (!NUMBER.test(token) && !WORDS.has(token)) this.expected('a value');
    this.advance();
    return WORDS.has(token) ? WORDS.get(token) : Number(token);
  }

  private items(container: Cell, close: string, readItem: () => void): Cell {
    this.lines.set(container, this.line);
    this.advance();
    while (this.token !== close) {
      readItem();
      if (this.token === ',') this.advance();
      else if (this.token !== close) this.expected(`"," or "${close}"`);
    }
    this.noteSlot(container);
    this.advance();
    return container;
  }

  private entry(record: Map<string, Cell>, depth: number): void {
    if (!this.token.startsWith('"')) this.expected('a key in double quotes');
    const key = this.string();
    if (record.has(key)) this.fail(`This object has the key ${excerpt(key)} twice.`);
    if (this.token !== ':') this.expected('":"');
    this.advance();
    this.noteSlot(record, key);
    record.set(key, this.value(depth + 1));
  }

  private string(): string {
    let value: string;
    try {
      value = JSON.parse(this.token) as string;
    } catch {
      this.fail('This is not valid JSON: a string is not closed, or has a bad escape or a control character in it.');
    }
    this.advance();
    return value;
  }
}
