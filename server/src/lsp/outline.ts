import { URI } from 'vscode-uri';
import { isDslBlock, isTaskBlock } from '../spec/generated/ast.js';
import { pathOf } from '../spec/paths.js';
import { spanOf } from '../spec/syntax/span.js';
import type { SpecWorkspace } from '../spec/workspace.js';
import { InputError } from '../support/input-error.js';
import type { Outline } from './protocol.js';
import { isFresh } from './result-store.js';
import type { Session } from './session.js';
import { taskNamed } from './spec-documents.js';

/** It is asked for every spec of a workspace, so one that is not open is only parsed, and its data is not read. */
export function outlineOf({ specs, store }: Session, workspace: SpecWorkspace, uri: string): Outline {
  const parsed = URI.parse(uri);
  const path = pathOf(parsed);
  const isStale = (task: string): boolean => {
    const stored = workspace.isOpen(path) && store.get(parsed.toString(), task);
    return !!stored && !isFresh(stored, taskNamed(specs.get(uri), task)?.problem);
  };
  try {
    const file = workspace.read(path);
    const { blocks } = file.root;
    const tasks = blocks.filter(isTaskBlock).map((block) => {
      const { start, end } = file.rangeOf(spanOf(block));
      const name = block.name.text;
      return { name, kind: block.keyword, line: start.line, endLine: end.line, stale: isStale(name) };
    });
    return { tasks, dsls: blocks.filter(isDslBlock).map(({ name }) => name.text) };
  } catch (error) {
    if (error instanceof InputError) return { tasks: [], dsls: [] };
    throw error;
  }
}
