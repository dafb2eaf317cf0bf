import { dirname, relative } from 'node:path';
import { plural } from '../../support/plural.js';
import { cite, listSome } from '../../support/wording.js';
import type { Analysis } from '../analysis.js';
import { isDataSource, isInstancesBlock, type DataSource } from '../generated/ast.js';
import type { SpecFile } from '../spec-file.js';
import { spanOf, touches, type Span } from '../syntax/span.js';
import { countExamples } from './descriptions.js';
import type { Meaning } from './meaning.js';

const MOST_NAMED = 8;

/** The `from` lines of a spec. */
export function dataSourcesIn({ root }: SpecFile): DataSource[] {
  return root.blocks.filter(isInstancesBlock).flatMap(({ members }) => members.filter(isDataSource));
}

/** The pattern of a `from` line, with the files that its instances came from. */
export function patternAt(analysis: Analysis, offset: number): { span: Span; meaning: Meaning } | undefined {
  const { root } = analysis;
  const node = dataSourcesIn(root).find((each) => touches(spanOf(each, 'pattern'), offset));
  const model = node && analysis.instances.get(node.$container);
  if (!model) return undefined;
  const span = spanOf(node, 'pattern');
  const members = model.members.filter((member) => member.span.start === span.start);
  const files = new Set(members.map(({ source }) => cite(relative(dirname(root.path), source.place.file))));
  const notes =
    members.length === 0
      ? ['It gives no instance.']
      : [countExamples(members), `From ${plural(files.size, 'file')}: ${listSome([...files], MOST_NAMED)}.`];
  return { span, meaning: { role: 'block', name: node.pattern, code: root.textOf(spanOf(node)), notes: () => notes } };
}
