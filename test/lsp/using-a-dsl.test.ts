import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  GET_REPORT,
  SAVE_FILLED,
  SHOW_PAGE,
  TRY_EXAMPLES,
  type Page,
  type Trial,
  type TrialAnswer,
} from '../../server/src/lsp/protocol.js';
import { uriOf } from '../support/lsp-client.js';
import { editing, ENDLESS, eventually, messages, PLANE } from './editing.js';

const WORDS = `language Words {
  input word: string;
  output string;
  op word: string = word;
  op twice(a: string): string = a + a;
}
instances Some for Words { instance doubled { train { "a b" => "a ba b"; } test { "c" => "cc"; " d" => " d d"; } } }
dsl Own for Words { S: string -> word | twice(S); }
check Audit { instances Some; dsl Own; }`;

function unescaped(html: string): string {
  return html.replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));
}

/** What a reader sees. */
function textOf(html: string | null): string {
  const body = html!.replace(/<(style|script|title)>.*?<\/\1>/gs, '').replace(/<\/(p|td|li|h\d)>/g, ' ');
  return unescaped(body.replace(/<[^>]*>/g, '').replace(/\s+/g, ' ')).trim();
}

async function trying(text: string, task: string) {
  const { client, spec } = await editing(text, {}, { reportView: true });
  const target = { uri: uriOf(spec), task };
  await client.execute({ command: 'dslsmith.run', arguments: [target] });
  const send = (trial: Partial<Trial>) =>
    client.connection.sendRequest<TrialAnswer | null>(TRY_EXAMPLES, { ...target, grammar: 'dsl', ...trial });
  const ask = async (typed: string, grammar: Trial['grammar'] = 'dsl') =>
    (await send({ text: typed, grammar }))?.html ?? null;
  const report = async () => (await client.connection.sendRequest<Page>(GET_REPORT, target)).html;
  const sample = async () => unescaped(/data-sample="([^"]*)"/.exec(await report())![1]);
  return { client, spec, send, ask, report, sample };
}

describe('Try it', () => {
  test('gives the expression, its ties, the filled-in rows and the example to add next', async () => {
    const { ask } = await trying(PLANE, 'Best');
    const typed = '(1, 1) => true\n\n(5, 5) => false\n(0, 0)\n(4, 1) =>';
    expect(textOf(await ask(`${typed} false`))).toBe(
      'This DSL and(left, low) Its cost is 1, the least. (0, 0) true Nothing ties with it.',
    );
    const base = await ask(typed, 'base');
    expect(textOf(base)).toBe(
      'The base DSL left Its cost is 1, the least. (0, 0) true (4, 1) false ? ' +
        'Add next: (4, 1). The cheapest expressions give false or true. These tie with it: low',
    );
    expect(base).toContain('data-line="5"');
    expect(textOf(await ask('(1, 1) => false\n(5, 5) => true'))).toContain('Proved: no expression');
  });

  test('makes up the example to add next, for words', async () => {
    const spec = `language R = regex;
      instances I for R { instance i { train { "a" => true; "" => false; } test { "b" => false; } } }
      dsl D for R { S: regex -> Letter | star(S) | concat(S, S) | union(S, S); }
      check C { instances I; dsl D; order size; }`;
    const { ask } = await trying(spec, 'C');
    const [, word] = /Add next: (\S+)\. /.exec(textOf(await ask('ab => true\nb => true')))!;
    const [yes, no] = [true, false].map((label) => `ab => true\nb => true\n${word} => ${label}`);
    const cost = async (typed: string) => /Its cost is (\d+)/.exec(textOf(await ask(typed)))![1];
    // Either label leaves one of the cheapest expressions.
    expect([await cost(yes), await cost(no)]).toEqual(Array(2).fill(await cost('ab => true\nb => true')));
  });

  test('keeps what is typed as text', async () => {
    const { ask } = await trying(WORDS, 'Audit');
    const html = await ask('007 => 007007\ntrue\n<img src=x onerror="a()">\n" a => b"');
    expect(textOf(html)).toContain(
      'true truetrue "<img src=x onerror=\\"a()\\">" "<img src=x onerror=\\"a()\\"><img src=x onerror=\\"a()\\">" ' +
        '" a => b" " a => b a => b"',
    );
    expect(html).not.toContain('<img');
    expect(textOf(await ask('x\txx\ny\t'))).toContain(' y yy ');
  });

  test('starts from a sample that it can answer', async () => {
    const { ask, sample } = await trying(WORDS, 'Audit');
    expect(await sample()).toBe('a b => a ba b\nc =>\n" d" =>');
    expect(textOf(await ask(await sample()))).toContain('twice(word) Its cost is 2, the least. c cc " d" " d d"');
    expect(await ask(' \n')).toBe('');
  });

  test('says once which line it cannot read, and goes with a stale result', async () => {
    const { client, spec, ask, report } = await trying(PLANE, 'Best');
    expect(textOf(await ask('(1, 1) => true\n(1, => true'))).toMatch(/^Line 2: .*is not a whole value/);
    expect(textOf(await ask('(1, 1) => 3'))).toMatch(/^Line 1: .*bool/);
    expect(await ask('(1, 1) => 3', 'base')).toBe('');
    expect(textOf(await ask('(1, 1)'))).toBe('Give at least one line an output, after =>.');
    await client.edit(spec, PLANE.replace('x < 3', 'x < 4'));
    expect(textOf(await ask('(1, 1) => true'))).toContain('stale');
    expect(await report()).not.toContain('<textarea');
  });

  test('drops a slow search at the next key', async () => {
    const { ask, send } = await trying(ENDLESS.replace(/instance odd.*/, ''), 'Tireless');
    const hurried = await send({ text: '2 => 7\n4 => 9\n6 => 11', hurried: true });
    expect([textOf(hurried!.html), hurried!.partial]).toEqual(['This DSL: still searching…', true]);
    const slow = [ask('2 => 7\n4 => 9\n6 => 11'), ask('2 => 7\n4 => 9\n6 => 13')];
    expect(await slow[0]).toBeNull();
    expect(textOf(await ask('3 => 9\n5 => 25'))).toContain('times(x, x)');
    expect(await slow[1]).toBeNull();
  });
});

describe('Learn from data', () => {
  const FILES = {
    'low.csv': 'x,y,inside\r\n4,1,true\r\n1,4,false\r\n0,0,\r\n0,9,\r\n',
    'neither.csv': 'x,y,inside\n1,1,false\n5,5,true\n',
    'broken.csv': 'x,y,inside\n1,1,true\n2,two,true\n',
  };

  async function learning(text = PLANE, files: Record<string, string> = FILES) {
    const { client, folder, spec } = await editing(text, files, { reportView: true });
    const learn = (...names: string[]) => {
      const data = names.map((name) => uriOf(join(folder, name)));
      return client.execute({ command: 'dslsmith.learn', arguments: [{ uri: uriOf(spec), data }] });
    };
    return { client, folder, spec, learn, page: () => textOf(client.sent<Page>(SHOW_PAGE).at(-1)!.html) };
  }

  test('shows each file, and saves a filled copy only if asked', async () => {
    const { client, folder, learn, page } = await learning();
    await learn('low.csv', 'neither.csv');
    expect(page()).toBe(
      'main.dsls Learned with Halves It has an expression for 1 of 2 instances. Save low.filled.csv low low Its cost is 1, the least. ' +
        '(0, 0) true (0, 9) false Nothing ties with it. neither Proved: no expression is right on every example.',
    );
    const copy = join(folder, 'low.filled.csv');
    expect(existsSync(copy)).toBe(false);
    await client.connection.sendRequest(SAVE_FILLED);
    expect(readFileSync(copy, 'utf8')).toBe('x,y,inside\r\n4,1,true\r\n1,4,false\r\n0,0,true\r\n0,9,false\r\n');
    expect(readFileSync(join(folder, 'low.csv'), 'utf8')).toBe(FILES['low.csv']);
  });

  test('opens a page and asks, in an editor without a view', async () => {
    const { client, folder, spec } = await editing(PLANE, { ...FILES, 'low.filled.csv': 'mine' });
    client.choice = 'Save low.filled.csv';
    const target = { uri: uriOf(spec), data: [uriOf(join(folder, 'low.csv'))] };
    await client.execute({ command: 'dslsmith.learn', arguments: [target] });
    expect(client.sent('window/showDocument')).toMatchObject([
      { uri: expect.stringMatching(/learned\.html$/), external: true },
      { uri: uriOf(join(folder, 'low.filled-2.csv')) },
    ]);
    expect(readFileSync(join(folder, 'low.filled.csv'), 'utf8')).toBe('mine');
  });

  test('reads data that is no table', async () => {
    const spec = 'language L = ltl;\ndsl D for L { S: formula -> Prop | F(S) | G(S); }';
    const { client, learn, page } = await learning(spec, { 'a.trace': '0;1\n---\n0;0\n---\nF\n---\np\n' });
    await learn('a.trace');
    expect(messages(client)).toEqual([]);
    expect(page()).toMatch(/F \w+ Its cost is/);
  });

  test('names the place of a fault, and refuses a malformed argument', async () => {
    const { client, spec, learn } = await learning();
    await learn('broken.csv');
    await client.click(spec, 'Learn from data');
    expect(messages(client)).toEqual([
      expect.stringMatching(/^broken\.csv:3: /),
      'This editor cannot ask for files. Run: dslsmith learn main.dsls DATA --dsl Halves',
    ]);
    const malformed = { command: 'dslsmith.learn', arguments: [{ uri: uriOf(spec), data: 'low.csv' }] };
    await expect(client.execute(malformed)).rejects.toThrow('a list of URIs');
  });

  test('can be cancelled from its lens', async () => {
    const { client, spec, learn, page } = await learning(ENDLESS, { 'odd.csv': 'x,y\n2,7\n4,9\n6,11\n' });
    const ended = learn('odd.csv');
    await eventually(() => client.click(spec, 'Cancel'));
    await ended;
    expect(page()).toContain('No expression was found, but one may exist. The search was stopped: cancelled.');
  });
});
