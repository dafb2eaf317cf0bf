import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { TRY_EXAMPLES, type Trial } from '../server/src/lsp/protocol.js';
import { LspClient, uriOf } from '../test/support/lsp-client.js';
import { percentile, type Section } from './section.js';

const TARGET_MILLISECONDS = 200;
const EXAMPLE_COUNTS = [1, 2];
const MILLISECONDS_TO_THE_NEXT_KEY = 100;
const BLANK_ROWS = 5;
/** Every so-manyth task is also typed key by key. */
const TYPED_ONE_IN = 8;

type Row = Readonly<Record<'input' | 'output', string>>;

/** Without quotes, unless a user would need them too. */
function typed(text: string): string {
  return /^$|^\s|\s$|["\t\n]|=>/.test(text) ? JSON.stringify(text) : text;
}

/** The examples come last, so that the text's beginnings are what is in the box while the last output is typed. */
function boxText(rows: readonly Row[], examples: number): string {
  return [
    ...rows.slice(examples, examples + BLANK_ROWS).map(({ input }) => `${typed(input)} =>`),
    ...rows.slice(0, examples).map(({ input, output }) => `${typed(input)} => ${typed(output)}`),
  ].join('\n');
}

function whileTyping(rows: readonly Row[]): string[] {
  const [text, { length }] = [boxText(rows, 1), typed(rows[0].output)];
  return Array.from({ length }, (_, keys) => text.slice(0, text.length - length + keys + 1));
}

/** The time from a key in the Try it box to its answer, over LSP, on held-out tasks of everyday text. */
export const tryIt: Section = async ({ command, data, scratch }) => {
  const [seen, holdout] = ['seen', 'holdout'].map((part) => join(data, 'text', part));
  const spec = join(scratch, 'text.dsls');
  writeFileSync(
    spec,
    `language Text = text;
instances Seen for Text { from ${JSON.stringify(join(seen, '*.json'))} train 1; }
synthesize Best { instances Seen; require gain; goal strict; order size; }
`,
  );
  const tasks = readdirSync(holdout).map((file) => JSON.parse(readFileSync(join(holdout, file), 'utf8')) as Row[]);
  const cases = [
    ...EXAMPLE_COUNTS.map((count) => ({ title: `${count} given`, texts: tasks.map((rows) => boxText(rows, count)) })),
    { title: 'each key of 1', texts: tasks.filter((_, at) => at % TYPED_ONE_IN === 0).flatMap(whileTyping) },
  ];

  const client = await LspClient.start({ args: [command, 'lsp', '--stdio'], storage: scratch, reportView: true });
  const ask = async (text: string, grammar: Trial['grammar']): Promise<{ time: number; html: string | null }> => {
    const start = performance.now();
    const trial: Trial = { uri: uriOf(spec), task: 'Best', text, grammar };
    const html = await client.connection.sendRequest<string | null>(TRY_EXAMPLES, trial);
    return { time: performance.now() - start, html };
  };
  try {
    await client.open(spec);
    await client.click(spec, 'Synthesize DSL');
    // As when the box gets the focus.
    const { time: warmUp } = await ask('', 'dsl');
    const rows: (string | number)[][] = [];
    for (const { title, texts } of cases) {
      const answers = [];
      const baseAnswers = [];
      for (const text of texts) {
        answers.push(await ask(text, 'dsl'));
        // As in the editor, the base DSL is next, and the next key does not wait for it.
        baseAnswers.push(ask(text, 'base'));
        await Promise.race([baseAnswers.at(-1), setTimeout(MILLISECONDS_TO_THE_NEXT_KEY)]);
      }
      const dropped = (await Promise.all(baseAnswers)).filter(({ html }) => html === null).length;
      const times = answers.map(({ time }) => time);
      const found = answers.filter(({ html }) => html?.includes('class="answer"')).length;
      const inTime = times.filter((time) => time <= TARGET_MILLISECONDS).length;
      rows.push([
        title,
        texts.length,
        found,
        inTime,
        ...[0.5, 0.9, 1].map((share) => percentile(times, share)),
        dropped,
      ]);
    }
    const counts = ['Examples', 'Trials', 'With an expression', `Within ${TARGET_MILLISECONDS} ms`];
    return [
      {
        title: 'From a key in Try it to its answer',
        columns: [...counts, 'Median (ms)', '90th percentile (ms)', 'Slowest (ms)', 'Base searches dropped'],
        rows,
        summary: [
          `The DSL is synthesized from text/seen. Each trial is a task of text/holdout with ${BLANK_ROWS} rows to ` +
            `fill in, and its answer includes the ties and the rows in doubt. Getting the thread ready, when the box ` +
            `gets the focus, took ${Math.round(warmUp)} ms.`,
        ],
      },
    ];
  } finally {
    await client.stop();
  }
};
