/** Makes the value when it is first asked for, so that it delays no start. Even a pattern with Unicode classes would. */
export function lazy<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}
