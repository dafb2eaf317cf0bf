/** `1 rule`, `1,200 rules`. */
export function plural(count: number | bigint, noun: string, nouns = `${noun}s`): string {
  // `toLocaleString` would load the locale data, at every start of the command.
  const digits = String(count).replace(/(?<=^-?\d+)(?=(\d{3})+$)/g, ',');
  return `${digits} ${Number(count) === 1 ? noun : nouns}`;
}
