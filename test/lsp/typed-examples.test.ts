import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createLanguage } from '../../server/src/languages/create-language.js';
import { openSpec } from '../../server/src/library/open-spec.js';
import { plainSides, readTypedRows } from '../../server/src/lsp/typed-examples.js';
import { loadText } from '../support/spec.js';

test.each(readdirSync('examples').filter((name) => name.endsWith('.dsls')))(
  'the examples of %s read back as Try it shows them',
  async (name) => {
    const { languages } = await openSpec(`examples/${name}`);
    const used = languages.filter(({ instances }) => instances.length > 0);
    expect(used).not.toEqual([]);
    for (const loaded of used) {
      const [language, [instance]] = [createLanguage(loaded.definition), loaded.instances];
      const shown = instance.train.map((example) => language.showExample(instance, example));
      const typed = shown.map((example) => plainSides(example).join(' => ')).join('\n');
      const rows = readTypedRows(typed, loaded, shown[0]);
      expect(rows.map(({ example }) => language.showExample(instance, example))).toEqual(shown);
    }
  },
);

test.each([
  ['007 => 1.50', ['007'], '1.50'],
  ['true => [1, 2]', ['true'], '[1, 2]'],
  [`it's 5" wide => 5"`, [`it's 5" wide`], '5"'],
  ['C:\\new => (x)', ['C:\\new'], '(x)'],
  ['" a => b " => ""', [' a => b '], ''],
  ['a => b => c', ['a'], 'b => c'],
  ['("Jan", "Kotas") => Jan K.', ['Jan', 'Kotas'], 'Jan K.'],
  ['Jan\tKotas\tJan K.', ['Jan', 'Kotas'], 'Jan K.'],
])('%s stays text', async (typed, input, output) => {
  const [language] = (await loadText('language Text = text;')).languages;
  expect(readTypedRows(typed, language, '"a" => "b"')).toMatchObject([{ example: { input, output }, blank: false }]);
});

test('a blank row needs as many inputs as the examples', async () => {
  const [language] = (await loadText('language Text = text;')).languages;
  expect(() => readTypedRows('("a", "b") => ab\nc', language, '"a" => "b"')).toThrow(
    'has 1 input, and the first has 2',
  );
});
