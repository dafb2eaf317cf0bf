/** `1 rule`, `1,200 rules`. */
export function plural(count: number | bigint, noun: string, nouns = `${noun}s`): string {
  return `${count.toLocaleString('en-US')} ${Number(count) === 1 ? noun : nouns}`;
}
