import type { Report } from '../finding.js';
import type * as ast from '../generated/ast.js';
import type { InlineExample } from '../lowering/examples.js';
import { removal } from '../removal.js';
import { spanOf } from '../syntax/span.js';
import { cite } from '../../support/wording.js';

/** Advice on an instance that is written in the spec. */
export function checkExamples(
  instance: ast.InstanceNode,
  train: readonly InlineExample[],
  test: readonly InlineExample[],
  report: Report,
): void {
  if (!instance.sections.some(({ keyword, examples }) => keyword === 'train' && examples.length > 0)) {
    report(
      'no-training',
      spanOf(instance.name),
      `${cite(instance.name.text)} has no training example, so every expression fits it.`,
    );
  }
  const byInput = new Map<string, InlineExample>();
  for (const example of [...train, ...test]) {
    const first = byInput.get(example.input);
    if (!first) {
      byInput.set(example.input, example);
      continue;
    }
    const { node } = example;
    const details = { related: [{ span: spanOf(first.node), message: 'The other example.' }] };
    if (first.output !== example.output) {
      report(
        'contradiction',
        spanOf(node),
        `${show(example)} contradicts ${show(first)}, so no expression is right on both.`,
        details,
      );
    } else if (first.node.$container.keyword !== node.$container.keyword) {
      report('test-in-training', spanOf(node), 'This test example is a training example too, so it tests nothing.', {
        ...details,
        fixes: [removal(node, 'Remove it from the test')],
      });
    }
  }
}

function show({ node }: InlineExample): string {
  return cite(node.$cstNode?.text.replace(/\s*;$/, '').replace(/\s*\n\s*/g, ' ') ?? '');
}
