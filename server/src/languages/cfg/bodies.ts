import { requireSize } from '../user/limits.js';

/** A symbol of the grammar is its index, from 0 up. `~body` stands for a whole body that was not multiplied out. */
export type Item = number;

/** One right side of a production. */
export type Form = readonly Item[];

/** Past this many items, a concatenation is kept as its two parts, so that no value grows exponentially. */
const MOST_ITEMS = 256;

/** Interns bodies: sets of right sides. Order and repeats of alternatives, and brackets, make no difference. */
export class Bodies {
  /** The body with no right side, which derives nothing. */
  static readonly NONE = 0;

  bytes = 0;
  private readonly forms: Form[] = [];
  private readonly formIds = new Map<string, number>();
  private readonly members: (readonly number[])[] = [[]];
  private readonly bodyIds = new Map([['', Bodies.NONE]]);

  of(forms: readonly Form[]): number {
    return this.intern(forms.map((form) => this.formId(form)));
  }

  formsOf(body: number): Form[] {
    return this.members[body].map((id) => this.forms[id]);
  }

  union(a: number, b: number): number {
    if (a === Bodies.NONE || a === b) return b;
    return b === Bodies.NONE ? a : this.intern([...this.members[a], ...this.members[b]]);
  }

  concat(a: number, b: number): number {
    const [heads, tails] = [this.formsOf(a), this.formsOf(b)];
    const isEmptyWord = (forms: Form[]): boolean => forms.length === 1 && forms[0].length === 0;
    if (isEmptyWord(heads) || isEmptyWord(tails)) return isEmptyWord(heads) ? b : a;
    return this.of(itemsInProduct(heads, tails) > MOST_ITEMS ? [[~a, ~b]] : product(heads, tails));
  }

  /** The right sides with all parts multiplied out. Throws `LimitReached` if they are too large for an `op`. */
  expand(body: number, known = new Map<number, Form[]>()): Form[] {
    const all: Form[] = [];
    let items = 0;
    for (const form of this.formsOf(body)) {
      let heads: Form[] = [[]];
      for (const item of form) {
        const tails = item >= 0 ? [[item]] : (known.get(~item) ?? this.expand(~item, known));
        requireSize(items + itemsInProduct(heads, tails));
        heads = product(heads, tails);
      }
      for (const head of heads) all.push(head);
      items += itemsIn(heads);
    }
    known.set(body, [...new Map(all.map((form) => [form.join(), form])).values()]);
    return known.get(body)!;
  }

  private formId(form: Form): number {
    const key = form.join();
    let id = this.formIds.get(key);
    if (id === undefined) {
      this.formIds.set(key, (id = this.forms.push(form) - 1));
      this.bytes += bytesOfEntry(form.length);
    }
    return id;
  }

  private intern(formIds: readonly number[]): number {
    const members = formIds.length > 1 ? [...new Set(formIds)].sort((a, b) => a - b) : formIds;
    const key = members.join();
    let id = this.bodyIds.get(key);
    if (id === undefined) {
      this.bodyIds.set(key, (id = this.members.push(members) - 1));
      this.bytes += bytesOfEntry(members.length);
    }
    return id;
  }
}

/** An array, its key and a slot in a map. */
function bytesOfEntry(length: number): number {
  return 120 + 14 * length;
}

function itemsIn(forms: readonly Form[]): number {
  return forms.reduce((sum, { length }) => sum + length, 0);
}

function itemsInProduct(heads: readonly Form[], tails: readonly Form[]): number {
  return itemsIn(heads) * tails.length + itemsIn(tails) * heads.length;
}

function product(heads: readonly Form[], tails: readonly Form[]): Form[] {
  const forms: Form[] = [];
  for (const head of heads) for (const tail of tails) forms.push(head.concat(tail));
  return forms;
}
