import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { TRY_EXAMPLES, type Trial, type TrialAnswer } from '../server/src/lsp/protocol.js';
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

type Ask = (trial: Pick<Trial, 'text' | 'grammar' | 'hurried'>) => Promise<TrialAnswer | null>;

interface Timing {
  /** Milliseconds until the expression and the filled-in rows show. Absent if no expression is found. */
  readonly shown?: number;
  /** Until the first reply, which may only say that the search goes on. */
  readonly first: number;
  /** That reply had all the ties and doubts that a longer search would give. */
  readonly whole: boolean;
}

/** Each key comes while the base DSL may still be searching for the text before it. */
async function timeKey(ask: Ask, text: string): Promise<Timing> {
  const hasExpression = (answer: TrialAnswer | null): boolean => answer!.html.includes('class="answer"');
  const start = performance.now();
  const answer = await ask({ text, grammar: 'dsl', hurried: true });
  const first = performance.now() - start;
  let found = hasExpression(answer);
  if (!found && answer!.partial) {
    await ask({ text, grammar: 'base', hurried: true });
    found = hasExpression(await ask({ text, grammar: 'dsl' }));
  }
  const shown = found ? performance.now() - start : undefined;
  await Promise.race([ask({ text, grammar: 'base' }), setTimeout(MILLISECONDS_TO_THE_NEXT_KEY)]);
  return { first, shown, whole: !answer!.partial };
}

function figures(timings: readonly Timing[]): number[] {
  const shown = timings.flatMap((timing) => timing.shown ?? []);
  const firsts = timings.map(({ first }) => first);
  return [
    timings.length,
    ...[0.5, 0.9, 1].map((share) => percentile(firsts, share)),
    shown.length,
    shown.filter((time) => time <= TARGET_MILLISECONDS).length,
    timings.filter(({ whole }) => whole).length,
  ];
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
  const ask: Ask = (trial) => client.connection.sendRequest(TRY_EXAMPLES, { uri: uriOf(spec), task: 'Best', ...trial });
  try {
    await client.open(spec);
    await client.click(spec, 'Synthesize DSL');
    // As when the box gets the focus.
    await ask({ text: '', grammar: 'dsl' });
    const rows: (string | number)[][] = [];
    for (const { title, texts } of cases) {
      const timings: Timing[] = [];
      for (const text of texts) timings.push(await timeKey(ask, text));
      rows.push([title, ...figures(timings)]);
    }
    const times = ['Median (ms)', '90th percentile (ms)', 'Slowest (ms)'];
    const counts = ['Have an expression', `It shows within ${TARGET_MILLISECONDS} ms`, 'First reply is final'];
    const summary =
      `The DSL is synthesized from text/seen. Each trial is a task of text/holdout with ${BLANK_ROWS} rows to fill ` +
      'in. The times are those of the first reply, which says so if the search goes on.';
    const columns = ['Examples', 'Trials', ...times, ...counts];
    return [{ title: 'From a key in Try it to its answer', columns, rows, summary: [summary] }];
  } finally {
    await client.stop();
  }
};
