import { describe, expect, test } from 'vitest';
import { initSpec } from '../../server/src/formats/init/init-spec.js';
import { FINITE, packTrace } from '../../server/src/languages/ltl/trace.js';
import { runLearning } from '../../server/src/run/run-learning.js';
import { loadContent } from '../support/data-files.js';
import { problemsOf, projectFiles } from '../support/spec.js';

/** The examples of the file, or else what is said of it. */
function read(language: string, file: string, text: string) {
  const { instances, errors, passedOver } = loadContent(language, file, text);
  if (errors.length > 0) return `${errors[0].place.line}: ${errors[0].message}`;
  return passedOver.at(0)?.reason ?? instances[0].train.map(({ input, output }) => [input, output]);
}

const finite = (...steps: string[]) =>
  packTrace({ steps: steps.map((step) => step.match(/\w+/g) ?? []), loop: FINITE });

describe("Regel's layout", () => {
  test.each(['// examples', '// example', '//example', '// ex'])('is read under %s', (heading) => {
    const text = `// natural language\nsay "a",+\n\n${heading}\n"a\\n",+\n"",-\n" "b",X",+\n\n// gt\nrepeat(<num>,2)\n`;
    expect(read('regex', '12', text)).toEqual([
      ['a\\n', true],
      ['', false],
      [' "b",X', true],
    ]);
  });

  test('names a line that is no example', () => {
    expect(read('regex', 'a', '// examples\n"1",+\n2,-')).toMatch(/^3: An example is a word in quotes/);
  });
});

describe("Bolt's layout", () => {
  const bolt = (change: object) =>
    JSON.stringify({
      positive_traces: [{ reply: [0, 1], ask: [1, 1] }],
      negative_traces: [{ ask: [0], reply: [0] }],
      atomic_propositions: ['ask', 'reply'],
      trace_type: 'finite',
      ...change,
    });

  test.each([{}, { atomic_propositions: undefined, trace_type: undefined }])('gives finite traces', (change) => {
    expect(read('ltl', 'a.json', bolt(change))).toEqual([
      [finite('ask', 'ask reply'), true],
      [finite(''), false],
    ]);
  });

  test.each([
    [{ trace_type: 'infinite' }, 'its "trace_type" is not "finite"'],
    [{ negative_traces: [{ ask: [1] }] }, 'needs a list of 0 and 1 for "reply"'],
    [{ negative_traces: [{ ask: [1], reply: [1, 0] }] }, 'has 1 step for "ask", but 2 for "reply"'],
    [{ negative_traces: [{ ask: [], reply: [] }] }, 'has no step'],
    [{ atomic_propositions: ['ask'] }, '"reply", which is not one of the file\'s propositions'],
    [{ negative_traces: 3 }, '"negative_traces" must be a list of traces'],
  ])('says what is wrong with %j', (change, message) => {
    expect(read('ltl', 'a.json', bolt(change))).toContain(message);
  });

  test('is no table of text', () => {
    expect(read('text', 'a.json', bolt({}))).toBe('it holds traces, which the built-in ltl reads');
  });
});

describe('an event log', () => {
  const TRACES = [
    [finite('order', 'pay'), true],
    [finite('order'), false],
  ];
  const timed = (early: string, late: string) =>
    `case;activity;timestamp;label\n1;pay;${late};true\n2;order;${early};false\n1;order;${early};true`;

  test.each([
    'case,activity,label\n1,order,true\n2,order,false\n1,pay,true',
    'concept:name,time:timestamp,case:concept:name,case:label\npay,10,a,1\norder,9,a,\norder,9,b,0',
    'Case ID,Activity,Date,Time,Outcome\n1,pay,2024-01-02,9:00,good\n1,order,2024-01-01,10:00,good\n2,order,2024-01-01,8:00,bad',
  ])('gives a trace for each case: %j', (text) => {
    expect(read('ltl', 'log.csv', text)).toEqual(TRACES);
  });

  test.each([
    ['2024-01-31 9:05', '2024-01-31 10:00'],
    ['2024-01-31T10:00:00.5+02:00', '2024-01-31T09:00:00Z'],
    ['31.01.2024', '01.02.2024'],
    ['12/31/23 11:00 AM', '12/31/23 1:00 PM'],
    ['1/2/2024 8:00', '1/2/2024 9:00'],
    ['31-Dec-23 9:00', 'February 1, 2024 8:00'],
    ['9,5', '10'],
  ])('puts %s before %s', (early, late) => {
    expect(read('ltl', 'log.csv', timed(early, late))).toEqual(TRACES);
  });

  test.each([
    [timed('1/2/2024', '2/1/2024'), /starts with the day or the month/],
    [timed('soon', '2024-01-01'), /^3: "soon" is no time/],
    ['case,activity,time\n1,a,1\n1,b,2', /^it is an event log with no column "label"/],
    ['case,activity,label\n1,a,true\n1,b,false', /^3: .* opposite label on line 2/],
    ['case,activity,label\n1,a,late', /^2: A label must be true or false/],
    ['case,activity,label\n1,,true', /^2: This row has nothing in column "activity"/],
  ])('says what is wrong with %j', (text, message) => {
    expect(read('ltl', 'log.csv', text)).toMatch(message);
  });

  test.each([
    ['case,activity,time,label\n1,a,1,true\n2,b,1,false', true],
    ['case,activity,time,label\n1,a,1,late\n1,b,2,late', true],
    ['case,event,output\nupper,ab,AB\nupper,cd,CD', false],
  ])('is told from a table: %j', (text, isLog) => {
    expect(read('text', 'a.csv', text) === 'it holds traces, which the built-in ltl reads').toBe(isLog);
  });

  test('warns of an activity with two spellings', () => {
    const { warnings } = loadContent('ltl', 'log.csv', 'case,activity,label\n1,pay,true\n2,Pay.,false');
    expect(warnings).toMatchObject([{ message: expect.stringContaining('"pay" and "Pay."'), place: { line: 3 } }]);
  });

  test('names the cases without a label', () => {
    const { warnings } = loadContent('ltl', 'log.csv', 'case,activity,label\n1,a,true\n2,b,');
    expect(warnings).toMatchObject([{ message: 'Cases without a label are left out: "2".', place: { line: 3 } }]);
  });
});

test.each([
  [
    'log.csv',
    'case,activity,label\n1,a,yes\n1,b,yes\n1,Pay up,yes\n2,a,no\n2,b,no\n2,b,no\n3,Pay up,yes',
    /^F\(.?Pay up.?\)$/,
  ],
  ['bolt.json', '{"positive_traces": [{"p": [1]}], "negative_traces": [{"p": [0]}]}', /^p$/],
  ['7', '// examples\n"12",+\n"90",+\n"7",-\n"a1",-\n"345",-', /\[0-9\]\{2\}/],
  ['upper.csv', 'name,output\nada byron,ADA\nkurt weil,KURT\nemmy no,EMMY', /^upper\(/],
])('init makes a spec for %s in which its task is learned', async (file, content, expression) => {
  const files = { [`data/${file}`]: content };
  const { text } = initSpec('/project/data', '/project', projectFiles('', files), { train: 9 });
  const [{ language, instances }] = await problemsOf(text, files);
  const problem = { kind: 'learn', language, instance: instances[0], order: 'size' } as const;
  expect(runLearning(problem, { interruption: () => undefined }).expression).toMatch(expression);
});
