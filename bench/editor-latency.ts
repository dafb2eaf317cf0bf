import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DiagnosticSeverity } from 'vscode-languageserver';
import { LspClient } from '../test/support/lsp-client.js';
import type { Section } from './section.js';

const SIZES = [
  { lines: 500, target: 100 },
  { lines: 5000, target: 1000 },
];
const ROUNDS = 5;

/** Each brings an error in. Taking it back is the next edit. */
const EDITS = [
  ['op left: bool = x < 3;', 'op left: bool = z < 3;'],
  ['Shape0 -> left |', 'Shape0 -> lefty |'],
  ['(0, 1) => true;', '(0, 1) => 7;'],
  ['goal strict;', 'goal strict'],
];

const LANGUAGE = `language Plane {
  input x: real, y: real;
  output bool;
  op left: bool = x < 3;
  op low: bool = y < 2;
  op and(a: bool, b: bool): bool = a && b;
  op or(a: bool, b: bool): bool = a || b;
  op not(a: bool): bool = !a;
}
`;

/** It never ends by itself: no expression is odd on even inputs, and there are endlessly many to try. */
const ENDLESS = `language Arithmetic {
  input x: int;
  output int;
  op x: int = x;
  op two: int = 2;
  op add(a: int, b: int): int = a + b;
  op times(a: int, b: int): int = a * b;
}
instances Numbers for Arithmetic { instance odd { train { 2 => 7; 4 => 9; 6 => 11; } test { 8 => 13; } } }
synthesize Endless { instances Numbers; timeout 3600; }
`;

function instance(index: number): string {
  const example = (step: number): string => `      (${index + step}, ${step + 1}) => ${step % 2 === 0};\n`;
  const section = (name: string, steps: number[]): string => `    ${name} {\n${steps.map(example).join('')}    }\n`;
  return `  instance case${index} {\n${section('train', [0, 1, 2, 3])}${section('test', [4, 5, 6, 7, 8])}  }\n`;
}

/** About 100 lines: instances, a DSL, a meta-grammar and two tasks. */
function chapter(index: number): string {
  return `
instances Points${index} for Plane {
${[0, 1, 2, 3, 4].map((offset) => instance(5 * index + offset)).join('')}}

dsl ByHand${index} for Plane {
  S: bool -> left | low | Both(S);
  Both(bool): bool -> and($1, $1);
}

meta Space${index} for Plane {
  nonterminal S: bool;
  nonterminal Both(bool): bool;
  rules S 1..3 from Shape${index} | Both(Shape${index}) size 7;
  rules Both 0..1 from and($1, $1) | or($1, not($1));
  Shape${index} -> left | low | S | not(Shape${index}) | and(Shape${index}, Shape${index});
}

check Audit${index} { instances Points${index}; dsl ByHand${index}; meta Space${index}; }

synthesize Best${index} {
  instances Points${index};
  meta Space${index};
  goal strict;
}
`;
}

function specOf(lines: number): string {
  let text = LANGUAGE;
  for (let index = 0; text.split('\n').length < lines; index++) text += chapter(index);
  return text;
}

/** Milliseconds from each edit to its diagnostics, sorted. As an editor does, it asks for lenses between edits. */
async function timeEdits(client: LspClient, file: string, text: string): Promise<number[]> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const version of EDITS.flatMap(([before, after]) => [text.replace(before, after), text])) {
      const start = performance.now();
      const diagnostics = await client.edit(file, version);
      times.push(performance.now() - start);
      const hasError = diagnostics.some(({ severity }) => severity === DiagnosticSeverity.Error);
      if (hasError !== (version !== text)) throw new Error('The diagnostics are not those of the edit.');
      await client.lenses(file);
    }
  }
  return times.sort((a, b) => a - b);
}

async function whileSynthesizing<T>(client: LspClient, file: string, work: () => Promise<T>): Promise<T> {
  const underWay = client.next<{ value: { kind: string } }>('$/progress', ({ value }) => value.kind === 'report');
  const ended = client.click(file, 'Synthesize DSL');
  await underWay;
  const result = await work();
  // There is no such lens, and this throws, if the synthesis ended before the work did.
  await client.click(file, 'Cancel');
  await ended;
  return result;
}

/** The time from an edit to its diagnostics, over LSP, with a fresh server for each size. */
export const editorLatency: Section = async ({ command, scratch }) => {
  const rows: (string | number)[][] = [];
  for (const { lines, target } of SIZES) {
    const [file, endless, text] = [join(scratch, 'edited.dsls'), join(scratch, 'endless.dsls'), specOf(lines)];
    writeFileSync(file, text);
    writeFileSync(endless, ENDLESS);
    const client = await LspClient.start({ args: [command, 'lsp', '--stdio'], storage: scratch });
    try {
      await client.open(file);
      await client.open(endless);
      const idle = await timeEdits(client, file, text);
      const busy = await whileSynthesizing(client, endless, () => timeEdits(client, file, text));
      for (const [state, times] of [
        ['idle', idle],
        ['synthesizing', busy],
      ] as const) {
        const figures = [0.5, 0.9, 1].map((share) => Math.round(times[Math.ceil(share * times.length) - 1]));
        rows.push([text.split('\n').length, state, ...figures, target]);
      }
    } finally {
      await client.stop();
    }
  }
  return [
    {
      title: 'From an edit to its diagnostics',
      columns: ['Lines', 'Server', 'Median (ms)', '90th percentile (ms)', 'Slowest (ms)', 'Target (ms)'],
      rows,
      summary: [
        `Each row has ${2 * ROUNDS * EDITS.length} edits, to an operator, a meta-grammar, an example or a task.`,
      ],
    },
  ];
};
