import { dirname, join } from 'node:path';
import { renderReport } from '../formats/report/render-report.js';
import { writeAtomically } from '../run/write-atomically.js';
import { lastResult } from './follow-renames.js';
import { taskNamed } from './spec-documents.js';
import type { Page, Target } from './protocol.js';
import { isFresh } from './result-store.js';
import type { Session } from './session.js';
import { sampleOf } from './try-sample.js';

/** The report of a task's last result, if it has one. Links are relative to `folder`, or else to the spec's folder. */
export function reportPage(session: Session, target: Target, folder?: string): Page | null {
  const { uri, task: name = '', instance } = target;
  const spec = session.specs.get(uri);
  const stored = lastResult(session, spec, name);
  if (!stored) return null;
  const task = taskNamed(spec, name);
  const { result, earlier } = stored;
  const fresh = isFresh(stored, task?.problem) ? task : undefined;
  const sample = session.client.options.reportView ? fresh && sampleOf(fresh.problem, result)?.text : undefined;
  const entry = { result, earlier, task: fresh, instance, sample };
  const place = { spec: spec.path, folder: folder ?? dirname(spec.path) };
  return { title: `Report: ${name}`, html: renderReport([entry], place), folder: place.folder };
}

/** For a client without a view of its own. The page's links must be relative to the storage. */
export async function openInBrowser({ client, storage }: Session, name: string, { html }: Page): Promise<void> {
  const file = join(storage, `${name}.html`);
  writeAtomically(file, html);
  await client.open(file, 'external');
}
