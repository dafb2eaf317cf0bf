import { dirname, relative } from 'node:path';
import type { FileSource } from '../../formats/file-source.js';
import {
  loadInstances,
  type DataProblem,
  type DataSource,
  type LoadedInstances,
} from '../../formats/load-instances.js';
import { groupBy } from '../../support/maps.js';
import { plural } from '../../support/plural.js';
import type { CarryOver } from '../carry-over.js';
import type { Report } from '../finding.js';
import type * as ast from '../generated/ast.js';
import { spanOf } from '../syntax/span.js';
import { textOf } from '../syntax/strings.js';
import { TrackedFiles } from '../tracked-files.js';
import type { Context } from './context.js';
import type { LanguageDraft } from './languages.js';
import { readCount } from './numbers.js';
import { onlyOne } from './semantics.js';

/** What each `from` line loaded, with the files that it looked at. */
export type DataCache = CarryOver<{ readonly loaded: LoadedInstances; readonly tracked: TrackedFiles }>;

/** Of each kind, for one `from` line. */
const MOST_SHOWN = 10;

/** Loads a `from` line, unless its files are as they were. Faults in the files are reported on the line. */
export function loadDataSource(
  node: ast.DataSource,
  language: LanguageDraft,
  files: FileSource,
  cache: DataCache,
  context: Context,
): LoadedInstances {
  const report = context.reporter(node);
  const source = lowerSource(node, report);
  const folder = dirname(context.graph.fileOf(node).path);
  const { loaded } = cache.get(JSON.stringify([source, folder, language.fingerprint]), (earlier) => {
    if (earlier?.tracked.isCurrent()) return earlier;
    const tracked = new TrackedFiles(files);
    return { loaded: loadInstances(source, folder, language.located, tracked), tracked };
  });

  const span = spanOf(node, 'pattern');
  const where = ({ file, line, column }: DataProblem['place']): string =>
    file === undefined ? '' : `${[relative(folder, file), line, line && column].filter(Boolean).join(':')}: `;
  const passedOver = loaded.passedOver.map(({ file, reason }) => ({
    code: 'passed-over' as const,
    message: `${relative(folder, file)} is passed over because ${reason}.`,
    place: {},
  }));
  for (const [code, problems] of groupBy(
    [...loaded.errors, ...loaded.warnings, ...passedOver],
    (problem) => problem.code,
  )) {
    const more = problems.length - MOST_SHOWN;
    problems.slice(0, MOST_SHOWN).forEach(({ message, place }, index) => {
      const rest =
        more > 0 && index === MOST_SHOWN - 1 ? ` (${plural(more, 'more message')} of this kind not shown.)` : '';
      report(code, span, where(place) + message + rest, { elsewhere: place });
    });
  }
  return loaded;
}

function lowerSource({ pattern, options }: ast.DataSource, report: Report): DataSource {
  const given = groupBy(options, ({ keyword }) => keyword);
  const [by, train, test, part] = (['by', 'train', 'test', 'part'] as const).map((keyword) =>
    onlyOne(given.get(keyword) ?? [], keyword, report),
  );
  const count = (option: ast.SourceOption, least: number, property: 'count' | 'total' = 'count'): number =>
    readCount(option[property] ?? '', least, spanOf(option, property), report);
  const share = part && { index: count(part, 1), count: count(part, 1, 'total') };
  if (share && share.index > share.count) {
    report('bad-number', spanOf(part), `The parts are numbered from 1 to ${share.count}.`);
  }
  return {
    pattern: textOf(pattern),
    ...(by && { by: textOf(by.column ?? '') }),
    ...(train && { train: count(train, 1) }),
    ...(test && { test: count(test, 0) }),
    ...(share && share.index <= share.count && { part: share }),
  };
}
