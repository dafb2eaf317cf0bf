/** Makes the value when it is first asked for. A pattern with Unicode classes is slow enough to delay each start. */
export function lazy<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}
