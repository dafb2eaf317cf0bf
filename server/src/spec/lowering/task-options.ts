import { groupBy } from '../../support/maps.js';
import { DEFAULT_TIMEOUT } from '../../synthesis/problem.js';
import { BLOCK_NOUNS } from '../block-scope.js';
import { insertion, type Report } from '../finding.js';
import type * as ast from '../generated/ast.js';
import { removal } from '../removal.js';
import { spanOf, type Span } from '../syntax/span.js';
import { reportUnknown } from '../unknown-name.js';
import { cite, listWith } from '../../support/wording.js';
import type { Context } from './context.js';
import { readCount } from './numbers.js';
import { onlyOne } from './semantics.js';

type OptionWord = ast.TaskOption['keyword'];

/** The options that name a block. */
export const BLOCK_OPTIONS = {
  instances: 'InstancesBlock',
  holdout: 'InstancesBlock',
  dsl: 'DslBlock',
  meta: 'MetaBlock',
} as const;

/** The options that take one of some words. The first is the default. */
export const CHOICES = {
  goal: ['generalizing', 'adequate', 'strict'],
  order: ['depth', 'size'],
  require: ['all', 'most', 'gain'],
} as const;

/** The option that only the other kind of task has. */
export const FOREIGN_OPTION = { check: undefined, synthesize: 'dsl' } as const;

const MOST_OFFERED = 5;

function whyMisplaced({ keyword, value, count, $container: task }: ast.TaskOption): string | undefined {
  if (keyword === FOREIGN_OPTION[task.keyword]) {
    return 'A `synthesize` task finds a DSL, so it takes none. To test a given DSL, write a `check` task.';
  }
  if (keyword !== 'require') return undefined;
  if (task.keyword === 'synthesize') {
    return count && 'Only a `check` requires a number of instances. Here `require` is `all`, `most` or `gain`.';
  }
  return value && value.text !== 'all'
    ? 'A `check` takes no `require` but `all` or the number of instances that it needs, as in `require 12;`.'
    : undefined;
}

/** The options of one task. It reports those that are repeated, missing, misplaced or wrong. */
export class TaskOptions {
  private readonly given = new Map<OptionWord, ast.TaskOption>();
  private readonly report: Report;

  constructor(
    private readonly block: ast.TaskBlock,
    private readonly context: Context,
  ) {
    this.report = context.reporter(block);
    for (const [keyword, options] of groupBy(block.options, (option) => option.keyword)) {
      const option = onlyOne(options, keyword, this.report) ?? options[0];
      const message = whyMisplaced(option);
      if (message) this.report('misplaced-option', spanOf(option), message, { fixes: [removal(option, 'Remove it')] });
      else this.given.set(keyword, option);
    }
    this.require('instances');
    if (block.keyword === 'check') this.require('dsl');
  }

  node(keyword: OptionWord): ast.TaskOption | undefined {
    return this.given.get(keyword);
  }

  /** Of the option's value, or of the task's name if it is not given. */
  spanOf(keyword: OptionWord): Span {
    return spanOf(this.given.get(keyword)?.value ?? this.block.name);
  }

  choice<Word extends keyof typeof CHOICES>(keyword: Word): (typeof CHOICES)[Word][number] {
    const known: readonly (typeof CHOICES)[Word][number][] = CHOICES[keyword];
    const value = this.given.get(keyword)?.value;
    const chosen = known.find((word) => word === value?.text);
    if (value && !chosen) {
      const message = `${cite(keyword)} is ${listWith('or', known.map(cite))}, not ${cite(value.text)}.`;
      reportUnknown(this.report, { name: value.text, span: spanOf(value), message, known });
    }
    return chosen ?? known[0];
  }

  timeout(): number {
    const option = this.given.get('timeout');
    const seconds = Number(option?.seconds ?? DEFAULT_TIMEOUT);
    if (option && !(seconds > 0 && Number.isFinite(seconds))) {
      this.report('bad-number', spanOf(option, 'seconds'), 'A timeout is a number of seconds above 0.');
    }
    return seconds;
  }

  /** How many instances a check needs, if it says so. */
  needed(): number | undefined {
    const option = this.given.get('require');
    return option?.count === undefined ? undefined : readCount(option.count, 1, spanOf(option, 'count'), this.report);
  }

  private require(keyword: 'instances' | 'dsl'): void {
    if (this.given.has(keyword)) return;
    const { block, context } = this;
    const kind = BLOCK_OPTIONS[keyword];
    const file = context.graph.fileOf(block);
    const brace = file.text.indexOf('{', spanOf(block.name).end) + 1;
    const gap = /^[ \t]*\r?\n/.test(file.text.slice(brace, spanOf(block).end)) ? '\n  ' : ' ';
    const lines = context.scope
      .visible(kind, file)
      .slice(0, MOST_OFFERED)
      .map(({ name }) => `${keyword} ${name.text};`);
    this.report(
      'missing-option',
      spanOf(block.name),
      `This task needs a ${BLOCK_NOUNS[kind]}, as in ${cite(lines[0] ?? `${keyword} Name;`)}.`,
      { fixes: lines.map((line) => insertion(brace, gap + line, `Add ${cite(line)}`)) },
    );
  }
}
