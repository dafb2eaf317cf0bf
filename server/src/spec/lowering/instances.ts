import { basename, dirname } from 'node:path';
import type { FileSource } from '../../formats/file-source.js';
import type { Origin } from '../../formats/load-instances.js';
import type { Instance } from '../../languages/language.js';
import { checkExamples } from '../checks/examples.js';
import type * as ast from '../generated/ast.js';
import type { InstanceSource, SourcePlace } from '../loaded-spec.js';
import type { SpecFile } from '../spec-file.js';
import { spanOf, type Span } from '../syntax/span.js';
import { textOf } from '../syntax/strings.js';
import { cite } from '../../support/wording.js';
import type { Context } from './context.js';
import { loadDataSource, type DataCache } from './data-sources.js';
import { canReadExamples, ExampleReader, type ExampleCache, type InlineExample } from './examples.js';
import type { LanguageDraft } from './languages.js';

interface InstanceModel {
  readonly instance: Instance;
  readonly source: InstanceSource;
  /** Its name, or the pattern that brought it. */
  readonly span: Span;
}

export interface InstancesModel {
  readonly block: ast.InstancesBlock;
  readonly members: readonly InstanceModel[];
}

interface InstanceSupplies {
  readonly files: FileSource;
  readonly data: DataCache;
  readonly examples: ExampleCache;
}

/** `undefined` if a fault in the language leaves its examples unreadable. */
export function lowerInstances(
  block: ast.InstancesBlock,
  language: LanguageDraft,
  supplies: InstanceSupplies,
  context: Context,
): InstancesModel | undefined {
  if (!canReadExamples(language)) return undefined;
  const file = context.graph.fileOf(block);
  const reader = new ExampleReader(language, supplies.examples, context);
  const byName = new Map<string, InstanceModel>();
  const add = (member: InstanceModel): void => {
    const { name } = member.instance;
    const first = byName.get(name);
    if (!first) return void byName.set(name, member);
    context.reporter(block)(
      'duplicate-name',
      member.span,
      `${cite(block.name.text)} already has an instance named ${cite(name)}.`,
      { related: [{ span: first.span, message: 'The first one.' }] },
    );
  };
  for (const node of block.members) {
    if (node.$type === 'InstanceNode') {
      add(lowerInline(node, reader, file, context));
      continue;
    }
    const { instances, origins } = loadDataSource(node, language, supplies.files, supplies.data, context);
    const span = spanOf(node, 'pattern');
    const from = file.placeOf(spanOf(node));
    instances.forEach((loaded, index) => {
      const origin = origins[index];
      const taken = byName.get(loaded.name)?.source.place.file;
      // Two folders may each have a file of one name.
      const elsewhere = taken !== undefined && taken !== origin.file;
      const instance = elsewhere ? { ...loaded, name: `${basename(dirname(origin.file))}/${loaded.name}` } : loaded;
      add({ instance, span, source: sourceInData(instance.name, origin, from) });
    });
  }
  return { block, members: [...byName.values()] };
}

// Only the editor asks for the places of examples, and they may be very many, so both kinds of source are lazy.

function lowerInline(node: ast.InstanceNode, reader: ExampleReader, file: SpecFile, context: Context): InstanceModel {
  const read = (keyword: ast.Section['keyword']): InlineExample[] =>
    node.sections
      .flatMap((section) => (section.keyword === keyword ? section.examples : []))
      .map((example) => reader.read(example))
      .filter((example) => example !== undefined);
  const [train, test] = [read('train'), read('test')];
  if (context.isOwn(node)) checkExamples(node, train, test, context.reporter(node));
  const name = textOf(node.name.text);
  const span = spanOf(node.name);
  const placesOf = (examples: readonly InlineExample[]): SourcePlace[] =>
    examples.map((each) => file.placeOf(spanOf(each.node)));
  return {
    instance: { name, train: train.map(({ example }) => example), test: test.map(({ example }) => example) },
    span,
    source: {
      name,
      place: file.placeOf(span),
      get train() {
        return placesOf(train);
      },
      get test() {
        return placesOf(test);
      },
    },
  };
}

function sourceInData(name: string, origin: Origin, from: SourcePlace): InstanceSource {
  const placeOf = (line: number): SourcePlace => ({ file: origin.file, line, column: 1, endLine: line, endColumn: 1 });
  return {
    name,
    from,
    place: placeOf(origin.line),
    get train() {
      return origin.train.map(placeOf);
    },
    get test() {
      return origin.test.map(placeOf);
    },
  };
}
