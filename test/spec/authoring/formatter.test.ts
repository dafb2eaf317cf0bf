import { expect, test } from 'vitest';
import { formatEdits } from '../../../server/src/spec/authoring/formatter.js';
import { applyEdits } from '../../../server/src/spec/finding.js';
import { marked } from '../../support/marked-spec.js';
import { EVERY_FORM, SAMPLE_SPECS } from '../sample-specs.js';

const format = (text: string, unit = '  ') => applyEdits(text, formatEdits(marked(text).analysis.root, unit));

test('well-kept specs stay as they are', () => {
  for (const spec of SAMPLE_SPECS) expect(format(spec)).toBe(spec);
});

test('indentation and spaces are restored', () => {
  const flattened = EVERY_FORM.replace(/^ +/gm, '')
    .replace(/([,:]) /g, '$1')
    .replace(/ (->|=>|\|) /g, '$1')
    .replace(/(\w)\(/g, '$1 ( ');
  expect(format(flattened)).toBe(EVERY_FORM);
});

test('a block over several lines has one statement to a line, and comments stay put', () => {
  expect(
    format(
      '\n\nlanguage T=ltl;check C{instances I;   // why\n\n\n\n      // more\ndsl D; goal strict;\n\n// last\n\n}',
      '\t',
    ),
  ).toBe(
    'language T = ltl;\ncheck C {\n\tinstances I;   // why\n\n\t// more\n\tdsl D;\n\tgoal strict;\n\n\t// last\n\n}\n',
  );
});

test('a spec with a syntax error is left alone', () => {
  expect(format('language   T = ;')).toBe('language   T = ;');
});
