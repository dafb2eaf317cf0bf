import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { problemsOf } from '../../support/spec.js';

const SNIPPETS: Record<string, { prefix: string; body: string[] }> = JSON.parse(
  readFileSync(new URL('../../../snippets/dslsmith.json', import.meta.url), 'utf8'),
);

/** A snippet as it stands when each of its defaults is taken. */
function expanded(prefix: string, rest = ''): string {
  const text = Object.values(SNIPPETS)
    .find((snippet) => snippet.prefix === prefix)!
    .body.join('\n');
  const defaults = new Map([['0', rest]]);
  return text.replace(/\$\{(\d)[:|]([^}]*)\}|\$(\d)/g, (whole, stop, value, mirror) => {
    if (stop) defaults.set(stop, whole[3] === '|' ? value.split(',')[0] : value);
    return defaults.get(stop ?? mirror)!;
  });
}

test('the snippets, with their defaults, make a valid spec together', async () => {
  const blocks = ['builtin', 'from', 'dsl', 'meta', 'meta-tree', 'check', 'synthesize'].map((each) => expanded(each));
  const instances = expanded('instances').replace(/}$/, `${expanded('instance')}}`);
  const spec = [expanded('language', expanded('op')), instances, ...blocks].join('\n');
  const problems = await problemsOf(spec, { 'data/a.trace': '1::0\n---\n0::0\n' });
  expect(problems.map(({ task, instances: { length } }) => [task, length])).toEqual([
    ['Audit', 2],
    ['Main', 2],
  ]);
});
