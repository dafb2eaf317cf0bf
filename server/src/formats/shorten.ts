/** Keeps so many characters at each end of a long example. Its output comes last. */
export function shorten(text: string, start: number, end: number): string {
  const characters = [...text];
  if (characters.length <= start + end + 1) return text;
  return [...characters.slice(0, start), '…', ...characters.slice(-end)].join('');
}
