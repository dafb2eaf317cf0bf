import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readTable, type TableFormat } from '../../server/src/formats/table.js';
import type { LanguageDefinition } from '../../server/src/languages/language.js';
import { InputError } from '../../server/src/support/input-error.js';
import { runTask } from '../../server/src/synthesis/run-task.js';
import { problemsOf } from '../support/spec.js';
import { definitionOf } from '../support/user-language.js';

const PEOPLE = await definitionOf('input first_name: string, height: real; output bool;');
const STRINGS: LanguageDefinition = { name: 'Strings', builtin: { name: 'sygus', config: null } };

function read(text: string, format: TableFormat = 'csv', definition = PEOPLE, by?: string) {
  const data = readTable(text, format, definition, by);
  if (data.kind === 'other') throw new Error(`passed over because ${data.reason}`);
  const rows = data.samples.flatMap(({ examples }) =>
    examples.map(({ input, output }) => [...(input as unknown[]), output]),
  );
  return { ...data, rows, warnings: data.warnings.map(({ place, message }) => `${place.line}: ${message}`) };
}

function faultOf(...args: Parameters<typeof read>) {
  try {
    return read(...args).rows;
  } catch (error) {
    return error instanceof InputError ? `${error.place.line}: ${error.message}` : error;
  }
}

describe('the same table', () => {
  test.each([
    ['plain', 'first_name,height,output\nZoë,1.5,true\n"Bo, Jr",1200,false\n'],
    ['with semicolons and decimal commas', 'first_name;height;output\nZoë;1,5;TRUE\nBo, Jr;1.200;FALSE'],
    ['with quoted decimal commas', 'first_name,height,output\nZoë,"1,5",Yes\n"Bo, Jr",1 200,No'],
    ['with thousands commas', 'first_name,height,output\nZoë,1.50,1\n"Bo, Jr","1,200",0'],
    ['with tabs', 'first_name\theight\toutput\nZoë\t1.5\tWAHR\nBo, Jr\t1.2e3\tFALSCH'],
    ['with a declared separator', 'sep=|\nfirst_name|height|output\nZoë|1.5|y\nBo, Jr|1200|n'],
    ['under a title', 'People,,\nExported,today,by me\n\nfirst_name,height,output\nZoë,1.5,true\n"Bo, Jr",1200,false'],
    ['with gaps', 'first_name, height, output,\n\n Zoë , 1.5, true ,\n   \n "Bo, Jr", 1200, false,\n,,,\n'],
    ['with other columns in another order', 'Label,Note,Height,First Name\ntrue,,1.5,Zoe\u0308\nfalse,x,1200,"Bo, Jr"'],
    ['with an output known by its sort', 'first_name,height,tall,note\nZoë,1.5,true,a\n"Bo, Jr",1200,false,b'],
    ['without a header', 'Zoë,1.5,true\n"Bo, Jr",1200,false'],
    ['in a code fence', '```csv\nfirst_name,height,output\nZoë,1.5,true\n"Bo, Jr",1200,false\n```'],
  ])('%s', (_, text) => {
    expect(read(text)).toMatchObject({
      rows: [
        ['Zoë', 1.5, true],
        ['Bo, Jr', 1200, false],
      ],
      warnings: [],
    });
  });

  test.each([
    '[{"first_name": "Zoë", "height": 1.5, "output": true},' +
      '{"output": "no", "height": "1200", "firstName2": 0, "first_name": "Bo"}]',
    '// people\n{"examples": [{"input": ["Zo\\u00eb", 1.5], "output": true},' +
      '{"input": ["Bo", 12e2], "output": false},],}',
    '{"input": {"height": 1.5, "first_name": "Zoë"}, "label": 1}\n' +
      '{"input": {"first_name": "Bo", "height": 1200}, "label": 0}',
    '{"test": [["Bo", 1200, false]], "train": [["Zoë", 1.5, true]]}',
  ])('as the JSON %s', (text) => {
    expect(read(text, 'json').rows).toEqual([
      ['Zoë', 1.5, true],
      ['Bo', 1200, false],
    ]);
  });
});

test.each([
  ['first_name,height,output\nAl,"1,234",true', '2: In column "height", "1,234" may mean 1234 or 1.234'],
  ['first_name,height,output\nAl,1,5,true', '2: This row has 4 values, but the one on line 1 has 3. Put quotes around'],
  [
    'first_name,height,output\n"A\nl",1,true\nBo,n/a,true',
    '4: In column "height", a value of sort real is needed, but this row has "n/a".',
  ],
  [
    'first_name,height,output\nAl,,true',
    '2: In column "height", a value of sort real is needed, but this row has nothing there.',
  ],
  ['first_name,height,output\nAl,1,maybe', '2: In column "output", a value of sort bool (true or false) is needed'],
  [
    'first_name,hieght,output\nAl,1,true',
    '1: There is no column "height" for the input of that name. Is "hieght" meant?',
  ],
  ['first_name,height,a,b\nAl,1,true,no', '1: The output may be column "a" or column "b". Name its column "output".'],
  ['first_name,height,height,output\nAl,1,2,true', '1: Columns 2 and 3 are both named "height".'],
  ['first_name,height,output\nAl,1,true\n"Bo,2,true\nCy,3,true', '3: A quoted value in this row is not closed'],
])('names the fault in %j', (text, fault) => {
  expect(faultOf(text)).toContain(fault);
});

test.each([
  [
    '[\n{"first_name": "Al", "height": 1, "output": true},\n{"first_name": "Bo", "output": true}]',
    '3: In column "height"',
  ],
  ['[\n{"first_name": "Al", "height": NaN}]', '2: This is not valid JSON: expected a value, but found "NaN".'],
  ['[["Al", 1, true],\n["Bo", 1]]', '2: The first example is a list of 3 values, and this one is not.'],
  ['[{"height": 1, "height": 2}]', '1: This object has the key "height" twice.'],
  ['['.repeat(5000), '1: Lists and objects nest more than the limit'],
])('names the fault in JSON, case %#', (text, fault) => {
  expect(faultOf(text, 'json')).toContain(fault);
});

test('warns of a point that may group thousands only where semicolons suggest it', () => {
  expect(read('first_name,height,output\nAl,1.234,true').warnings).toEqual([]);
  expect(read('first_name;height;output\nAl;1.234;true').warnings).toEqual([
    expect.stringContaining('It was read as 1.234.'),
  ]);
});

test.each([
  ['csv', 'author,year\nAl,1999'],
  ['csv', 'first_name,height,output\n'],
  ['json', '{"name": "x", "files": ["a"]}'],
])('passes over the %s file %j', (format, text) => {
  expect(readTable(text, format as TableFormat, PEOPLE).kind).toBe('other');
});

test("a column named input is a language's only input", async () => {
  expect(read('Input,Output\n1,2', 'csv', await definitionOf('input n: int; output int;')).rows).toEqual([[1, 2]]);
});

test('reads enumerations and compound sorts from text and from JSON', async () => {
  const definition = await definitionOf(`enum Colour { DarkRed, Green }
    input c: Colour, s: set<int>, edges: list<(string, int)>; output list<set<string>>;`);
  const expected = [
    [
      'DarkRed',
      [1, 2],
      [
        ['a, b', 1],
        ['c', -2],
      ],
      [['p', 'q'], []],
    ],
    ['Green', [], [], [['p']]],
  ];
  const text = 'c\ts\tedges\toutput\ndark red\t2 1 2\t[("a, b", 1), (c, −2)]\t{q, p}; {}\nGreen\t\t[]\t[[p]]';
  expect(read(text, 'tsv', definition).rows).toEqual(expected);
  expect(read(JSON.stringify(expected), 'json', definition).rows).toEqual(expected);
});

describe('a string task', () => {
  test('keeps text as it is, and names its inputs', () => {
    const { rows, samples, warnings } = read(
      'Agents\n\n,output,code,full name\n0," 7",007,James Bond\n1,"",1.50,M',
      'csv',
      STRINGS,
    );
    expect(rows).toEqual([
      ['007', 'James Bond', ' 7'],
      ['1.50', 'M', ''],
    ]);
    expect([samples[0].context, warnings]).toEqual([{ inputs: ['code', 'full name'] }, []]);
  });

  test('keeps a code fence that is inside a value', () => {
    expect(read('input,output\n"a\n```\nb",c', 'csv', STRINGS).rows).toEqual([['a\n```\nb', 'c']]);
  });

  test('has Booleans for words, and integers only from JSON', () => {
    expect(read('text,ok\nabc1,Yes\nb 2,No', 'csv', STRINGS).rows).toEqual([
      ['abc1', true],
      ['b 2', false],
    ]);
    expect(read('[{"input": ["ab", 1], "output": "b"}]', 'json', STRINGS).rows).toEqual([['ab', 1, 'b']]);
  });

  test('has Booleans for 1 and 0 where there are enough of them, but not for initials', () => {
    const outputs = (cells) =>
      read(`text,output\n${[...cells].map((cell, row) => `w${row},${cell}`).join('\n')}`, 'csv', STRINGS).rows.map(
        (row) => row[1],
      );
    expect(['1001', '10', 'TFFT'].map(outputs)).toEqual([[true, false, false, true], [...'10'], [...'TFFT']]);
  });

  test('says where it had to guess', () => {
    expect(read('Jan Kotas,Jan\nAl Bo,Al', 'csv', STRINGS).warnings).toEqual([
      expect.stringMatching(/^1: .* looks like an example/),
    ]);
    expect(read('text,output\n  Al,Al', 'csv', STRINGS).warnings).toEqual([expect.stringMatching(/^2: The spaces/)]);
  });

  test('reads back whatever a spreadsheet writes in quotes', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a1 ,;"\t\n|é'), maxLength: 6 });
    const table = fc.array(
      fc.tuple(
        cell.map((text) => `x${text}`),
        cell,
      ),
      { minLength: 1 },
    );
    fc.assert(
      fc.property(table, fc.constantFrom(...',;\t'), (rows, mark) => {
        const lines = [['input', 'output'], ...rows].map((row) =>
          row.map((text) => `"${text.replaceAll('"', '""')}"`).join(mark),
        );
        expect(read(lines.join('\n'), 'csv', STRINGS).rows).toEqual(rows);
      }),
      { seed: 4, numRuns: 300 },
    );
  });
});

test('a column or a key names the instance, in any encoding', async () => {
  const csv = '\ufeffTask;x;output\r\n__proto__;1;2\r\nb;1;1\r\n__proto__;2;4\r\n';
  const [{ instances }] = await problemsOf(
    `language L { input x: int; output int; op v: int = x; }
    instances I for L { from "t.CSV" by "task" train 1; from "u.json" train 1; } synthesize T { instances I; }`,
    { 't.CSV': Buffer.from(csv, 'utf16le'), 'u.json': '{"c": [[3, 3]], "d": {"examples": [[4, 4]]}}' },
  );
  expect(instances.map(({ name, train, test: tests }) => [name, train.length, tests.length])).toEqual([
    ['__proto__', 1, 1],
    ['b', 1, 0],
    ['c', 1, 0],
    ['d', 1, 0],
  ]);
});

test('a mutated file loads or gets an error', () => {
  const seeds = [
    ['csv', 'Title\nfirst_name;height;output\n"Al";1,5;yes\nBo;2;no'],
    ['json', '{"a": [{"input": ["Al", 1.5], "output": true}], "b": [{"first_name": "Bo", "height": 2, "output": 0}]}'],
  ] as const;
  const edit = fc.tuple(fc.nat(), fc.nat(8), fc.string({ unit: fc.constantFrom(...'[]{}",;:\n\t 1a-'), maxLength: 2 }));
  const cases = fc.tuple(fc.constantFrom(...seeds), fc.array(edit, { maxLength: 4 }), fc.constantFrom(PEOPLE, STRINGS));
  fc.assert(
    fc.property(cases, ([[format, seed], edits, definition]) => {
      const text = edits.reduce<string>(
        (t, [at, cut, put]) => t.slice(0, at % (t.length + 1)) + put + t.slice((at % (t.length + 1)) + cut),
        seed,
      );
      try {
        readTable(text, format, definition);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { seed: 6, numRuns: 1500 },
  );
});

describe('blank cells', () => {
  test('rows without an output are left out and named, and "" is the empty text', () => {
    const { rows, warnings } = read('name,output\nada byron,byron\nalan tur,\ncher,""\nrosa park, \n', 'csv', STRINGS);
    expect(rows).toEqual([
      ['ada byron', 'byron'],
      ['cher', ''],
    ]);
    expect(warnings).toEqual([expect.stringContaining('3: The rows on lines 3 and 5 are left out')]);
  });

  test('where every cell has quotes, "" may be blank', () => {
    const { rows, warnings } = read('"name","output"\n"a b","b"\n"c d",""\n', 'csv', STRINGS);
    expect([rows[1], warnings]).toEqual([
      ['c d', ''],
      [expect.stringContaining('The row on line 3 is read with the empty')],
    ]);
  });

  test('a row of quoted spaces is an example', () => {
    expect(read('input,output\na,a\n" "," "\n , \n', 'csv', STRINGS).rows).toEqual([
      ['a', 'a'],
      [' ', ' '],
    ]);
  });
});

test('columns with the same names count in the order of the first table', async () => {
  const [problem] = await problemsOf(
    `language L = sygus(0); instances I for L { from "*.csv"; }
    dsl D for L { S: string -> concat(at(StringInput1, 0), StringInput2); }
    check C { instances I; dsl D; }`,
    {
      'a.csv': 'given,family,output\nada,byron,abyron\nkurt,weil,kweil',
      'b.csv': 'Family,Given,output\nnoether,emmy,enoether\nzola,emile,ezola',
    },
  );
  const { instances } = await runTask(problem, { interruption: () => undefined });
  expect(instances.map(({ solution }) => solution)).toEqual([
    'concat(at(given, 0), family)',
    'concat(at(Given, 0), Family)',
  ]);
});
