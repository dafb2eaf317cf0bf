import type { Problem, SynthesisProblem } from '../../synthesis/problem.js';
import { defaultMeta } from '../../trees/rule-space.js';
import type * as ast from '../generated/ast.js';
import { spanOf } from '../syntax/span.js';
import { cite } from '../../support/wording.js';
import type { Context } from './context.js';
import type { DslModel } from './grammars.js';
import type { InstancesModel } from './instances.js';
import type { LanguageModel } from './languages.js';
import type { MetaModel } from './metas.js';
import { BLOCK_OPTIONS, TaskOptions } from './task-options.js';

/** The blocks that could be lowered. One that is missing has an error, or its language has. */
export interface Models {
  readonly languages: ReadonlyMap<ast.LanguageBlock, LanguageModel>;
  readonly instances: ReadonlyMap<ast.InstancesBlock, InstancesModel>;
  readonly dsls: ReadonlyMap<ast.DslBlock, DslModel>;
  readonly metas: ReadonlyMap<ast.MetaBlock, MetaModel>;
}

export interface TaskModel {
  readonly block: ast.TaskBlock;
  readonly options: TaskOptions;
  readonly problem: Problem;
  readonly language: LanguageModel;
  readonly instances: InstancesModel;
  readonly holdout?: InstancesModel;
  readonly dsl?: DslModel;
  readonly meta?: MetaModel;
}

type Named<Word extends keyof typeof BLOCK_OPTIONS> = Extract<ast.Block, { $type: (typeof BLOCK_OPTIONS)[Word] }>;

/** `undefined` if it has an error, or names a block that could not be lowered. */
export function lowerTask(block: ast.TaskBlock, models: Models, context: Context): TaskModel | undefined {
  const report = context.reporter(block);
  const options = new TaskOptions(block, context);
  let languageBlock: ast.LanguageBlock | undefined;
  let complete = true;

  const use = <Word extends keyof typeof BLOCK_OPTIONS, Model>(
    keyword: Word,
    lowered: ReadonlyMap<Named<Word>, Model>,
  ): Model | undefined => {
    const name = options.node(keyword)?.value;
    if (!name) return undefined;
    const named = context.scope.resolve(BLOCK_OPTIONS[keyword], name);
    const own = named && context.scope.find('LanguageBlock', (named as ast.DslBlock).language);
    languageBlock ??= own;
    if (own && languageBlock && own !== languageBlock) {
      const other =
        own.name.text === languageBlock.name.text ? 'another language of that name' : languageBlock.name.text;
      report(
        'wrong-language',
        spanOf(name),
        `${cite(name.text)} is for ${own.name.text}, but the task is for ${other}.`,
      );
    }
    const model = named && lowered.get(named);
    complete &&= model !== undefined;
    return model;
  };
  const instances = use('instances', models.instances);
  const holdout = use('holdout', models.instances);
  const dsl = use('dsl', models.dsls);
  const meta = use('meta', models.metas);
  for (const [keyword, set] of [
    ['instances', instances],
    ['holdout', holdout],
  ] as const) {
    if (set?.block.members.length !== 0) continue;
    report('no-instances', options.spanOf(keyword), `${cite(set.block.name.text)} has no instances.`);
  }
  const settings = { goal: options.choice('goal'), order: options.choice('order'), timeout: options.timeout() };
  const require = options.choice('require');
  const needed = options.needed();
  const language = languageBlock && models.languages.get(languageBlock);
  if (!complete || !language || !instances || !context.isSound(block)) return undefined;

  const common = {
    task: block.name.text,
    language: language.definition,
    instances: instances.members.map(({ instance }) => instance),
    ...(holdout && { holdout: holdout.members.map(({ instance }) => instance) }),
    ...settings,
  };
  const problem: Problem = dsl
    ? { kind: 'check', ...common, dsl: dsl.dsl, ...(meta && { meta: meta.meta }), ...(needed && { require: needed }) }
    : { kind: 'synthesize', ...common, ...spaceFields(meta, language, require), require };
  return { block, options, problem, language, instances, holdout, dsl, meta };
}

function spaceFields(
  named: MetaModel | undefined,
  { signature }: LanguageModel,
  require: SynthesisProblem['require'],
): Pick<SynthesisProblem, 'meta' | 'freeForm'> {
  if (named) return { meta: named.meta };
  const meta = defaultMeta(signature);
  return require === 'gain' ? { meta: { ...meta, keepBase: true }, freeForm: true } : { meta };
}
