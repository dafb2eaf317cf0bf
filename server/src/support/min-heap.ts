/** A priority queue that gives the item with the least key first. */
export class MinHeap<T> {
  private readonly keys: number[] = [];
  private readonly items: T[] = [];

  get size(): number {
    return this.keys.length;
  }

  /** `Infinity` if it is empty. */
  get leastKey(): number {
    return this.keys.length === 0 ? Infinity : this.keys[0];
  }

  push(key: number, item: T): void {
    const { keys, items } = this;
    let at = keys.length;
    while (at > 0 && keys[(at - 1) >> 1] > key) {
      const parent = (at - 1) >> 1;
      keys[at] = keys[parent];
      items[at] = items[parent];
      at = parent;
    }
    keys[at] = key;
    items[at] = item;
  }

  /** It must not be empty. */
  pop(): T {
    const { keys, items } = this;
    const least = items[0];
    const key = keys.pop()!;
    const item = items.pop()!;
    if (keys.length === 0) return least;
    let at = 0;
    for (let child = 1; child < keys.length; child = 2 * at + 1) {
      if (child + 1 < keys.length && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      keys[at] = keys[child];
      items[at] = items[child];
      at = child;
    }
    keys[at] = key;
    items[at] = item;
    return least;
  }
}
