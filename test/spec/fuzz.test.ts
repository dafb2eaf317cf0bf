import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createLanguage } from '../../server/src/languages/create-language.js';
import { coloursOf } from '../../server/src/spec/authoring/colours.js';
import { completionsAt } from '../../server/src/spec/authoring/completion.js';
import { formatEdits } from '../../server/src/spec/authoring/formatter.js';
import { hoverAt } from '../../server/src/spec/authoring/hover.js';
import { foldsOf, outlineOf } from '../../server/src/spec/authoring/outline.js';
import { applyEdits } from '../../server/src/spec/finding.js';
import { marked } from '../support/marked-spec.js';
import { problemsOf, SPEC_PATH } from '../support/spec.js';
import { SAMPLE_SPECS } from './sample-specs.js';

const PIECES = /"[^"\n]*"|\/\/.*\n|\/\*.*?\*\/|[@$]?\w+(?:\.\d+)?|->|=>|\.\.<?|[=!<>]=|&&|\|\||>>|\s+|./gs;
const NOISE = [
  '{',
  '}',
  '(',
  ')',
  ';',
  ',',
  '"',
  '/*',
  '\\',
  '\x01',
  '$0',
  '$9',
  '@any',
  '@end',
  '0',
  '1e999',
  '-',
  '__proto__',
  '😀',
  '\r',
];

const mutation = fc.tuple(
  fc.constantFrom('drop', 'copy', 'noise', 'rename', 'rename', 'rename', 'cut'),
  fc.nat(),
  fc.nat(),
);
const mutated = fc
  .tuple(fc.constantFrom(...SAMPLE_SPECS), fc.array(mutation, { minLength: 1, maxLength: 3 }))
  .map(([spec, steps]) => {
    const pieces: string[] = spec.match(PIECES)!;
    const names = [...pieces.keys()].filter((index) => /^[@$\w]/.test(pieces[index]));
    for (const [kind, here, there] of steps) {
      const at = here % pieces.length;
      if (kind === 'drop') pieces[at] = '';
      if (kind === 'copy') pieces[at] += pieces[there % pieces.length];
      if (kind === 'noise') pieces[at] = NOISE[there % NOISE.length];
      if (kind === 'rename') pieces[names[here % names.length]] = pieces[names[there % names.length]];
      if (kind === 'cut') pieces.fill('', at, at + (there % 40));
    }
    return pieces.join('');
  });

test('a mutated spec loads or gets a located error, and no feature of the editor fails on it', () => {
  const seen = { loaded: 0, syntax: 0, other: 0 };
  fc.assert(
    fc.property(mutated, fc.nat(), (text, cursor) => {
      const { analysis, workspace } = marked(text);
      const { diagnostics, tasks, taskHeads } = workspace.load(SPEC_PATH);
      const lines = analysis.root.text.split('\n');
      for (const { line, column, message } of diagnostics) {
        expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
        expect(message).toMatch(/[.?]$/);
        expect(message).not.toMatch(/undefined|\[object|Expecting/);
      }
      const error = diagnostics.find(({ severity }) => severity === 'error');
      seen[!error ? 'loaded' : error.code === 'syntax' ? 'syntax' : 'other']++;
      expect(tasks).toHaveLength(error ? 0 : taskHeads.length);
      for (const { problem } of tasks) createLanguage(problem.language);

      const offset = cursor % (analysis.root.text.length + 1);
      completionsAt(analysis, offset, workspace, true);
      hoverAt(analysis, offset);
      coloursOf(analysis);
      outlineOf(analysis.root);
      foldsOf(analysis.root);
    }),
    { seed: 7, numRuns: 200 },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
});

test('formatting keeps the problems and the comments, and a second time changes nothing', async () => {
  const gaps = fc.array(fc.constantFrom('', '', '', '', ' ', '\t', '\n', '\n\n\n', ' // note \n', '/* x */'), {
    minLength: 20,
    maxLength: 40,
  });
  const comments = (text: string) => text.match(/\/\/.*|\/\*.*?\*\//g)?.map((comment) => comment.trimEnd());
  const format = (text: string) => applyEdits(text, formatEdits(marked(text).analysis.root, '  '));
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...SAMPLE_SPECS), gaps, async (spec, fill) => {
      const messy = spec
        .match(PIECES)!
        .map((piece, index) => piece + fill[index % fill.length])
        .join('');
      const formatted = format(messy);
      expect(await problemsOf(formatted)).toEqual(await problemsOf(spec));
      expect(comments(formatted)).toEqual(comments(messy));
      expect(format(formatted)).toBe(formatted);
    }),
    { seed: 7, numRuns: 30 },
  );
});
