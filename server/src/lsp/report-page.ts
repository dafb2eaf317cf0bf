import { dirname } from 'node:path';
import { renderReport } from '../formats/report/render-report.js';
import { taskNamed } from './spec-documents.js';
import type { ReportPage, Target } from './protocol.js';
import { isFresh } from './result-store.js';
import type { Session } from './session.js';

/** The report of a task's last result, if it has one. Links are relative to `folder`, or else to the spec's folder. */
export function reportPage({ specs, store }: Session, target: Target, folder?: string): ReportPage | null {
  const { uri, task: name = '', instance } = target;
  const spec = specs.get(uri);
  const stored = store.get(spec.uri, name);
  if (!stored) return null;
  const task = taskNamed(spec, name);
  const entry = { result: stored.result, task: isFresh(stored, task?.problem) ? task : undefined, instance };
  const place = { spec: spec.path, folder: folder ?? dirname(spec.path) };
  return { html: renderReport([entry], place), folder: place.folder };
}
