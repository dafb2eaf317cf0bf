import { basename } from 'node:path';
import type { FileSource } from '../formats/file-source.js';
import { InputError } from '../support/input-error.js';
import { groupBy } from '../support/maps.js';
import { plural } from '../support/plural.js';
import type { RuleSpace } from '../trees/meta-grammar.js';
import { BlockScope } from './block-scope.js';
import { CarryOver } from './carry-over.js';
import { adviseOnDsl } from './checks/dsl-advice.js';
import { adviseOnMeta } from './checks/meta-advice.js';
import { adviseOnTask } from './checks/task-advice.js';
import type { Finding } from './finding.js';
import { Findings, severityOf } from './findings.js';
import * as ast from './generated/ast.js';
import { ImportGraph } from './import-graph.js';
import { Context } from './lowering/context.js';
import type { DataCache } from './lowering/data-sources.js';
import type { ExampleCache } from './lowering/examples.js';
import { lowerDsl, type DslModel } from './lowering/grammars.js';
import { lowerInstances, type InstancesModel } from './lowering/instances.js';
import { completeLanguage, draftLanguage, type LanguageModel } from './lowering/languages.js';
import { lowerMeta, spaceOf, type MetaModel, type SpaceCache } from './lowering/metas.js';
import { lowerTask, type Models, type TaskModel } from './lowering/tasks.js';
import type { SpecFile } from './spec-file.js';
import { spanOf } from './syntax/span.js';

/** All that is known of one version of a spec, with its imports and its data. */
export class Analysis implements Models {
  readonly graph: ImportGraph;
  readonly scope: BlockScope;
  readonly languages = new Map<ast.LanguageBlock, LanguageModel>();
  readonly instances = new Map<ast.InstancesBlock, InstancesModel>();
  readonly dsls = new Map<ast.DslBlock, DslModel>();
  readonly metas = new Map<ast.MetaBlock, MetaModel>();
  /** The spec's own. */
  readonly tasks: TaskModel[] = [];
  readonly data: DataCache;
  private readonly examples: ExampleCache;
  private readonly spaces: SpaceCache;
  private readonly findings = new Findings();
  private readonly context: Context;

  /** `read` throws `InputError`. From `previous` it takes over whatever is unchanged. */
  constructor(
    readonly root: SpecFile,
    read: (path: string) => SpecFile,
    files: FileSource,
    previous?: Analysis,
  ) {
    this.data = new CarryOver(previous?.data);
    this.examples = new CarryOver(previous?.examples);
    this.spaces = new CarryOver(previous?.spaces);
    this.graph = new ImportGraph(root, read, this.findings);
    this.scope = new BlockScope(this.graph, this.findings);
    this.context = new Context(this.graph, this.scope, this.findings);

    const blocks = this.graph.files.flatMap((file) => file.root.blocks);
    this.lowerLanguagesAndInstances(blocks, files);
    this.lowerGrammars(blocks);
    for (const block of root.root.blocks.filter(ast.isTaskBlock)) {
      const task = lowerTask(block, this, this.context);
      if (task) this.tasks.push(task);
    }
    if (!root.hasSyntaxErrors) this.advise();
    this.reportFaultyImports();
  }

  /** For an imported file, only its errors. */
  findingsIn(file: SpecFile): Finding[] {
    return this.findings.of(file).filter((finding) => file === this.root || severityOf(finding) === 'error');
  }

  languageOf(block: ast.Block): LanguageModel | undefined {
    const language = 'language' in block ? this.scope.find('LanguageBlock', block.language) : block;
    return ast.isLanguageBlock(language) ? this.languages.get(language) : undefined;
  }

  /** Instances come in between, because they are read by their language, and a built-in is configured by them. */
  private lowerLanguagesAndInstances(blocks: readonly ast.Block[], files: FileSource): void {
    const { context, data, examples } = this;
    const sets = groupBy(blocks.filter(ast.isInstancesBlock), (block) =>
      this.scope.resolve('LanguageBlock', block.language),
    );
    for (const block of blocks.filter(ast.isLanguageBlock)) {
      const draft = draftLanguage(block, context);
      if (!draft) continue;
      const lowered = (sets.get(block) ?? []).flatMap(
        (set) => lowerInstances(set, draft, { files, data, examples }, context) ?? [],
      );
      for (const set of lowered) this.instances.set(set.block, set);
      const instances = lowered.flatMap(({ members }) => members.map(({ instance }) => instance));
      const language = completeLanguage(draft, instances, context);
      if (language) this.languages.set(block, language);
    }
  }

  private lowerGrammars(blocks: readonly ast.Block[]): void {
    for (const block of blocks) {
      if (block.$type !== 'DslBlock' && block.$type !== 'MetaBlock') continue;
      const language = this.scope.resolve('LanguageBlock', block.language) && this.languageOf(block);
      if (!language) continue;
      if (block.$type === 'DslBlock') this.dsls.set(block, lowerDsl(block, language, this.context));
      else this.metas.set(block, lowerMeta(block, language, this.spaces, this.context));
    }
  }

  private advise(): void {
    const { context } = this;
    const report = this.findings.reporter(this.root);
    for (const dsl of this.dsls.values()) {
      if (context.isOwn(dsl.block) && context.isSound(dsl.block)) adviseOnDsl(dsl, report);
    }
    for (const meta of this.metas.values()) {
      if (context.isOwn(meta.block) && meta.space) adviseOnMeta(meta, meta.space, report);
    }
    for (const task of this.tasks) adviseOnTask(task, this.spaceOfTask(task), context);
  }

  private spaceOfTask({ meta, problem, language }: TaskModel): RuleSpace | undefined {
    const space = meta || !problem.meta ? meta?.space : spaceOf(problem.meta, language, this.spaces);
    return space instanceof InputError ? undefined : space;
  }

  /** The editor shows one file at a time, so each import says what is wrong behind it. */
  private reportFaultyImports(): void {
    const { root, graph } = this;
    const errors = new Map(graph.files.slice(1).map((file) => [file, this.findingsIn(file)]));
    for (const node of root.root.imports) {
      const target = graph.targets.get(node);
      const file = target && [...graph.visibleFrom(target)].find((each) => errors.get(each)?.length);
      if (!file) continue;
      const [first, ...others] = errors.get(file) ?? [];
      const { line, column } = file.placeOf(first.span);
      const count = others.length === 0 ? 'an error' : `${plural(others.length + 1, 'error')}, the first`;
      this.findings.reporter(root)(
        'import-has-errors',
        spanOf(node, 'path'),
        `${basename(file.path)} has ${count} on line ${line}: ${first.message}`,
        { elsewhere: { file: file.path, line, column } },
      );
    }
  }
}
