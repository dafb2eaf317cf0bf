import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { renderReport } from '../../server/src/formats/report/render-report.js';
import type { Result } from '../../server/src/synthesis/result.js';
import { runTask } from '../../server/src/synthesis/run-task.js';
import { loadText, SPEC_PATH } from '../support/spec.js';

const PLANE = `language Plane {
  input x: real, y: real;
  output bool;
  op left: bool = x < 3;
  op low: bool = y < 2;
  op and(a: bool, b: bool): bool = a && b;
}
instances Points for Plane {
  instance corner {
    train { (1, 1) => true; (4, 1) => false; }
    test { (2, 0) => true;
           (1, 5) => false; }
  }
  instance band { train { (4, 1) => true; (1, 4) => false; } test { (0, 0) => true; } }
}
dsl Halves for Plane { S: bool -> left | low | and(left, left); }
meta One for Plane { nonterminal S: bool; rules S 1..1 from left | low | and(left, low); }
`;

async function report(text: string, files?: Record<string, string>, changes: Partial<Result> = {}): Promise<string> {
  const { tasks, diagnostics } = await loadText(text, files);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const entries = await Promise.all(
    tasks.map(async (task) => {
      const result = await runTask(task.problem, { interruption: () => undefined });
      return { task, result: { ...result, ...changes } as Result };
    }),
  );
  return renderReport(entries, { spec: SPEC_PATH, folder: '/project/out' });
}

const bodyOf = (page: string) => page.slice(page.indexOf('<body>'), page.indexOf('<script>'));
const count = (page: string, part: string) => bodyOf(page).split(part).length - 1;

/** What a reader sees, without the layout. */
function textOf(page: string): string {
  const unescaped = (_: string, code: string) => String.fromCharCode(Number(code));
  return bodyOf(page)
    .replace(/<[^>]*>/g, ' ')
    .replace(/&#(\d+);/g, unescaped)
    .replace(/\s+/g, ' ');
}

describe('the report', () => {
  test('shows the rules with their instances, both DSLs, and the overfit with its place', async () => {
    const page = await report(`${PLANE} check Audit { instances Points; dsl Halves; goal strict; }`);
    const text = textOf(page);
    expect(text).toContain('Audit ✗ Fails The DSL solves 1 of 2 instances.');
    expect(text).toContain('| low 1 solution band');
    expect(text).toContain('Base DSL generalizes: 1 overfits: 1 1 of 2 This DSL');
    expect(text).toMatch(/✗ overfit left .* gets this test example wrong \( main\.dsls:12 \): \(1, 5\) => false/);
    expect(page).toContain('href="./../main.dsls" data-line="9"');
    expect(page).not.toContain('/project');
    expect([count(page, 'class="plane"'), count(page, '<circle class="missed"')]).toEqual([2, 1]);
  });

  test('folds the unused rules of a long grammar away, and leaves out empty rows of costs', async () => {
    const unused = Array.from(
      { length: 16 },
      (_, depth) => `${'and(left, '.repeat(depth + 1)}left${')'.repeat(depth + 1)}`,
    );
    const rules = [...unused.map((rule) => `${rule} cost 5`), 'low cost 3'].join(' | ');
    const page = await report(
      `${PLANE} dsl Long for Plane { S: bool -> ${rules}; } check C { instances Points; dsl Long; }`,
    );
    expect(textOf(page)).toMatch(
      /S → low 3 1 solution band low 16 more rules, which no solution uses .* S → and\(left, left\) 5/,
    );
    expect(textOf(page)).toContain('Cost New values Expressions 3 1 ');
  });

  test('tags each row for the filters, and counts the tags', async () => {
    const page = await report(`${PLANE} dsl Both for Plane { S: bool -> and(left, low); }
      check Audit { instances Points; dsl Both; goal strict; }`);
    expect(page.match(/data-tags="[^"]*"/g)).toEqual(['data-tags="generalizes won"', 'data-tags="unsolved lost"']);
    expect(textOf(page)).toContain('Show only generalizes 1 unsolved 1 won 1 lost 1');
  });

  test('shows what has changed since the last run', async () => {
    const run = async (rules: string) => {
      const text = `${PLANE} dsl D for Plane { S: bool -> ${rules}; } check Audit { instances Points; dsl D; goal strict; }`;
      const [task] = (await loadText(text)).tasks;
      return { task, result: await runTask(task.problem, { interruption: () => undefined }) };
    };
    const [first, second] = [await run('left | low'), await run('low cost 2 | and(left, low)')];
    const since = ({ result }: typeof first) =>
      textOf(renderReport([{ ...second, earlier: result }], { spec: SPEC_PATH, folder: '/project' }));
    expect(since(first)).toContain(
      'Since the last run: 3 rules and 1 instance changed Before: ✗ Fails. It solved 1 of its 2 instances. ' +
        'Rules + added S → and(left, low) − removed S → left cost 1 → 2 S → low ' +
        'Instances overfits → generalizes corner',
    );
    expect(since(first)).toContain('changed 1');
    expect(since(second)).toContain('Since the last run: no rule and no status has changed.');
  });

  test.each([
    [
      'ltl',
      'S: formula -> G(implies(Prop, T)) | Prop; T: formula -> F(Prop);',
      '[{p}, {q}] => true; [{p}, {}] => false; [{}] => true;',
      ['G(Prop -> T )', 'G(p -> F q)'],
    ],
    [
      'regex("a", "b")',
      'S: regex -> star(S) | concat(S, S) | "a" | "b";',
      '"ab" => true; "abab" => true; "a" => false; "b" => false; "aab" => false;',
      ['{ S }*', '(ab)*'],
    ],
  ])('prints rules, witnesses and samples of %s in one notation', async (language, rules, train, shown) => {
    const text = textOf(
      await report(`language L = ${language}; dsl D for L { ${rules} } check C { instances I; dsl D; }
        instances I for L { instance i { train { ${train} } } }`),
    );
    for (const part of shown) expect(text).toContain(part);
    expect(text).not.toMatch(/implies|concat|star/);
  });

  test('explains `none` with its conflict', async () => {
    const text = textOf(await report(`${PLANE} synthesize Best { instances Points; meta One; goal strict; }`));
    expect(text).toContain('✗ No DSL exists It is proved');
    expect(text).toMatch(/Why no DSL exists .*corner and band.* A minimal conflict corner .* band /);
  });

  test('claims no proof for `unknown`, or for a DSL that is not optimal', async () => {
    const spec = `${PLANE} synthesize Best { instances Points; meta One; goal strict; require most; }`;
    expect(textOf(await report(spec))).toContain('It is proved that none solves more');
    expect(textOf(await report(spec, {}, { optimal: false }))).not.toMatch(/It is proved/);
    const stopped = textOf(await report(spec, {}, { verdict: 'unknown', optimal: false, stopped: 'time' }));
    expect(stopped).toMatch(/\? Unknown .* one may still exist.* time ran out/);
    expect(stopped).not.toMatch(/It is proved/);
  });

  test('draws traces as timelines, and does not chart a holdout that overlaps', async () => {
    const page = await report(
      `language T = ltl;
      instances Seen for T {
        instance a { train { ([{p}, {p}, {}], 1) => true; [{}] => false; } test { [{p}] => true; } }
      }
      instances Unseen for T { from "odd: name #1.trace" train 2; }
      dsl Now for T { S: formula -> Prop; }
      check Audit { instances Seen; holdout Unseen; dsl Now; }`,
      { 'odd: name #1.trace': '1\n1;0\n---\n0\n---\nF\n---\np\n' },
    );
    expect(page).toContain('<path class="off" d="M38 5h13"/><path class="on" d="M12 5h26"/>');
    expect([count(page, 'class="on"'), count(page, 'class="loop"')]).toEqual([6, 1]);
    expect(textOf(page)).toMatch(/No fresh score.* Solved Seen instances Base DSL .* Overlapping: /);
    expect(page).toContain('href="./../odd%3A%20name%20%231.trace"');
  });

  test("keeps the user's text as text, and allows only its own script and style", async () => {
    const markup = '</title></code><script>alert(1)</script><img src=x onerror="alert(1)">\'&amp;';
    const quoted = JSON.stringify(markup);
    const page = await report(
      `language L = sygus(${quoted});
      instances I for L { instance ${quoted} { train { "a" => ${quoted}; } test { ${quoted} => "b"; } } }
      dsl D for L { S: string -> ${quoted}; }
      check __proto__ { instances I; dsl D; }`,
      {},
      { notes: [markup] },
    );
    expect(textOf(page).split('<script>alert(1)</script>').length).toBeGreaterThan(5);
    expect(page.match(/<script|<img|onerror="/g)).toEqual(['<script']);

    const hashOf = (tag: string) =>
      createHash('sha256')
        .update(new RegExp(`<${tag}>([^]*)</${tag}>`).exec(page)![1])
        .digest('base64');
    const [style, script] = [hashOf('style'), hashOf('script')];
    expect(page).toContain(`content="default-src 'none'; style-src 'sha256-${style}'; script-src 'sha256-${script}';`);
    expect(bodyOf(page)).not.toMatch(/ style=/);
  });

  test('stays light with thousands of examples, and still shows the one that the overfit gets wrong', async () => {
    const tests = Array.from({ length: 5000 }, (_, index) => `(${-index}, 0) => true;`).join('\n');
    const page = await report(`${PLANE.replace('(2, 0) => true;', tests)}
      check Audit { instances Points; dsl Halves; }`);
    expect(page.length).toBeLessThan(50_000);
    expect(textOf(page)).toContain('Showing 152 of 5,003 examples');
    expect(count(page, '<circle class="missed"')).toBe(1);
  });

  test.each([
    ['(1, 1) => true;', 1],
    ['(1e300, 1e-300) => false; (-1e300, 0) => true;', 1],
    ['(1e308, 0) => false; (-1e308, 0) => true;', 0],
  ])('draws %s in %i planes, with finite coordinates', async (train, planes) => {
    const page = await report(`${PLANE} instances Odd for Plane { instance odd { train { ${train} } } }
      check Audit { instances Odd; dsl Halves; goal adequate; }`);
    expect(count(page, 'class="plane"')).toBe(planes);
    expect(page).not.toMatch(/NaN|Infinity/);
  });
});
