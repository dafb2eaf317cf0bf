export type DecimalMark = '.' | ',';

const GAP = /(?<=\d)[ '’](?=\d{3}(?!\d))/g;
const FORMS = new Map<DecimalMark, RegExp>([
  ['.', /^[+-]?(\d+\.?\d*|\.\d+|[1-9]\d{0,2}(,\d{3})+(\.\d*)?)(e[+-]?\d+)?$/i],
  [',', /^[+-]?(\d+,?\d*|,\d+|[1-9]\d{0,2}(\.\d{3})+(,\d*)?)(e[+-]?\d+)?$/i],
]);
/** Most numerals have this form, whose point cannot be one that groups thousands. */
const PLAIN = /^-?\d{1,15}(\.(\d{1,2}|\d{4,20}))?$/;
const LONGEST = 400;

/** The number that a spreadsheet means by `text`, if `mark` comes before decimals and the other groups thousands. */
export function readNumeral(text: string, mark: DecimalMark): number | undefined {
  if (text.length > LONGEST) return undefined;
  if (PLAIN.test(text)) return mark === '.' || !text.includes('.') ? Number(text) + 0 : undefined;
  const plain = text.normalize('NFKC').trim().replace(/^[−–]/, '-').replaceAll(GAP, '');
  if (/^0x[\da-f]+$/i.test(plain)) return Number(plain);
  if (!FORMS.get(mark)!.test(plain)) return undefined;
  const value = Number(plain.replaceAll(mark === '.' ? ',' : '.', '').replace(',', '.'));
  return Number.isFinite(value) ? value + 0 : undefined;
}

/** The mark that the numerals show, unless none of them does or they disagree. */
export function decimalMarkOf(numerals: Iterable<string>): DecimalMark | undefined {
  const shown = new Set<DecimalMark>();
  for (const text of numerals) {
    if (!/[.,]/.test(text)) continue;
    const readable = [...FORMS.keys()].filter((mark) => readNumeral(text, mark) !== undefined);
    if (readable.length === 1) shown.add(readable[0]);
  }
  return shown.size === 1 ? [...shown][0] : undefined;
}
