/** An ASCII identifier close to `wanted` that is neither taken nor reserved. It is then taken. */
export function claimIdentifier(wanted: string, taken: Set<string>, isReserved: (name: string) => boolean): string {
  const unaccented = wanted.normalize('NFD').replace(/\p{M}/gu, '');
  const stem = unaccented
    .replace(/^\W+|\W+$/g, '')
    .replace(/\W+/g, '_')
    .replace(/^(?=\d|$)/, '_');
  let name = stem;
  for (let count = 2; taken.has(name) || isReserved(name); count++) name = `${stem}_v${count}`;
  taken.add(name);
  return name;
}
