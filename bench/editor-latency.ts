import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DiagnosticSeverity } from 'vscode-languageserver';
import { LspClient } from '../test/support/lsp-client.js';
import { SPEC_SHAPES, type SpecShape } from './editor-specs.js';
import { percentile, type Section } from './section.js';

const SIZES = [
  { lines: 500, target: 100 },
  { lines: 5000, target: 1000 },
];
const ROUNDS = 3;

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

function replaceLast(text: string, before: string, after: string): string {
  const start = text.lastIndexOf(before);
  return text.slice(0, start) + after + text.slice(start + before.length);
}

interface Times {
  /** Milliseconds from each edit to its diagnostics. */
  readonly diagnostics: number[];
  /** From then until its lenses have come. An edit in that time would wait. */
  readonly lenses: number[];
}

/** Every second edit takes the one before it back. */
async function timeEdits(client: LspClient, file: string, text: string, { edits }: SpecShape): Promise<Times> {
  const times: Times = { diagnostics: [], lenses: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const version of edits.flatMap(([before, after]) => [replaceLast(text, before, after), text])) {
      const start = performance.now();
      const diagnostics = await client.edit(file, version);
      const diagnosed = performance.now();
      await client.lenses(file);
      times.diagnostics.push(diagnosed - start);
      times.lenses.push(performance.now() - diagnosed);
      const hasError = diagnostics.some(({ severity }) => severity === DiagnosticSeverity.Error);
      if (hasError !== (version !== text)) throw new Error('The diagnostics are not those of the edit.');
    }
  }
  return times;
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

/** The time from an edit to its diagnostics, over LSP, with a fresh server for each spec. */
export const editorLatency: Section = async ({ command, scratch }) => {
  const rows: (string | number)[][] = [];
  for (const { shape, lines, target } of SIZES.flatMap((size) => SPEC_SHAPES.map((shape) => ({ shape, ...size })))) {
    const [file, endless, text] = [join(scratch, 'edited.dsls'), join(scratch, 'endless.dsls'), shape.text(lines)];
    writeFileSync(file, text);
    writeFileSync(endless, ENDLESS);
    const client = await LspClient.start({ args: [command, 'lsp', '--stdio'], storage: scratch });
    try {
      await client.open(file);
      await client.open(endless);
      const idle = await timeEdits(client, file, text, shape);
      const busy = await whileSynthesizing(client, endless, () => timeEdits(client, file, text, shape));
      for (const [state, times] of [
        ['idle', idle],
        ['synthesizing', busy],
      ] as const) {
        const figures = [0.5, 0.9, 1].map((share) => percentile(times.diagnostics, share));
        rows.push([shape.name, text.split('\n').length, state, ...figures, target, percentile(times.lenses, 1)]);
      }
    } finally {
      await client.stop();
    }
  }
  return [
    {
      title: 'From an edit to its diagnostics',
      columns: [
        'Spec',
        'Lines',
        'Server',
        'Median (ms)',
        '90th percentile (ms)',
        'Slowest (ms)',
        'Target (ms)',
        'Then lenses, slowest (ms)',
      ],
      rows,
      summary: ['Half of the edits bring an error in, of syntax, of names or of sorts, and the others take it back.'],
    },
  ];
};
