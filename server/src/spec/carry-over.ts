/** Keeps what one analysis of a spec computed for the next, and forgets what the last one did not use. */
export class CarryOver<Value> {
  private readonly used = new Map<string, Value>();
  private readonly earlier: ReadonlyMap<string, Value>;

  constructor(previous?: CarryOver<Value>) {
    this.earlier = previous?.used ?? new Map();
  }

  /** `make` is given the earlier value of this key, if there is one, and may return it. */
  get(key: string, make: (earlier: Value | undefined) => Value): Value {
    let value = this.used.get(key);
    if (value === undefined) this.used.set(key, (value = make(this.earlier.get(key))));
    return value;
  }

  values(): Value[] {
    return [...this.used.values()];
  }
}
