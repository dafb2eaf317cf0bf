import { Range, type CodeLens } from 'vscode-languageserver';
import type { InstanceSource, LoadedDsl, LoweredTask, SourcePlace, TaskHead } from '../spec/loaded-spec.js';
import { groupBy } from '../support/maps.js';
import { plural } from '../support/plural.js';
import { partOf } from '../synthesis/evidence.js';
import type { InstanceResult, Result, Score } from '../synthesis/result.js';
import { statusToShow } from './active-run.js';
import { fingerprint } from './fingerprint.js';
import { lastResult } from './follow-renames.js';
import { conflictTitle, instanceTitle, missTitle, scoreTitle, summaryTitle, verdictTitle } from './lens-titles.js';
import { taskNamed, type SpecDocument } from './spec-documents.js';
import { COMMANDS, type DslTarget, type Target } from './protocol.js';
import { isFresh } from './result-store.js';
import type { Session } from './session.js';

/** What a result says about one place of a spec. */
interface Mark {
  readonly place: SourcePlace;
  readonly title: string;
  readonly instance?: string;
}

/** Without a command it is plain text. */
function lens(place: SourcePlace, title: string, command = '', target?: Target | DslTarget): CodeLens {
  const range = Range.create(place.line - 1, place.column - 1, place.endLine - 1, place.endColumn - 1);
  return { range, command: { title, command, arguments: target && [target] } };
}

/** They fit into half a window. **Cancel** comes before the text that changes, so that it does not move. */
function taskLenses(session: Session, spec: SpecDocument, { name, kind, place }: TaskHead): CodeLens[] {
  const target = { uri: spec.uri, task: name };
  const action = (title: string, command: string): CodeLens => lens(place, title, command, target);
  const problem = taskNamed(spec, name)?.problem;
  const [run] = session.runner.runsOf(spec.uri, name);
  if (run) {
    const outdated = !problem || fingerprint(problem) !== run.fingerprint;
    const status = statusToShow(run) + (outdated ? ' (the spec has changed since)' : '');
    return [action('Cancel', COMMANDS.cancel), lens(place, status)];
  }

  const start = action(kind === 'check' ? 'Check' : 'Synthesize DSL', COMMANDS.run);
  const stored = lastResult(session, spec, name);
  if (!stored) return [start];
  const report = action('Report', COMMANDS.showReport);
  if (!isFresh(stored, problem)) {
    return [start, lens(place, `Stale: the spec ${problem ? 'or its data has changed' : 'has errors'}`), report];
  }
  const score = scoreTitle(stored.result);
  return [
    start,
    lens(place, verdictTitle(stored.result)),
    ...(score ? [lens(place, score)] : []),
    ...(stored.unscored ? [action('Score', COMMANDS.score)] : []),
    report,
    ...(stored.file ? [action('Open grammar', COMMANDS.openGrammar)] : []),
  ];
}

function dslLenses({ runner }: Session, { uri }: SpecDocument, { name, place }: LoadedDsl): CodeLens[] {
  const [run] = runner.runsOf(uri, name);
  if (run) return [lens(place, 'Cancel', COMMANDS.cancel, { uri, task: name }), lens(place, statusToShow(run))];
  const target = { uri, dsl: name };
  return [lens(place, 'Learn from data', COMMANDS.learn, target), lens(place, 'Export', COMMANDS.export, target)];
}

function instanceMarks({ place, test }: InstanceSource, result: InstanceResult): Mark[] {
  const { name: instance, overfitFails } = result;
  const status = { place, title: instanceTitle(result), instance };
  if (!overfitFails) return [status];
  return [status, { place: test[overfitFails.index], title: missTitle(result, overfitFails.example), instance }];
}

/** Data files have no lenses, so their instances are summed up on the `from` line that brought them. */
function byDataSource(sources: readonly InstanceSource[]): InstanceSource[][] {
  return [
    ...groupBy(
      sources.filter(({ from }) => from),
      ({ from }) => JSON.stringify(from),
    ).values(),
  ];
}

function statusMarks(sources: readonly InstanceSource[], results: readonly InstanceResult[]): Mark[] {
  const byName = new Map(results.map((result) => [result.name, result]));
  const scored = sources.filter(({ name }) => byName.has(name));
  const resultOf = ({ name }: InstanceSource): InstanceResult => byName.get(name)!;
  return [
    ...scored.filter(({ from }) => !from).flatMap((source) => instanceMarks(source, resultOf(source))),
    ...byDataSource(scored).map((group) => ({ place: group[0].from!, title: summaryTitle(group.map(resultOf)) })),
  ];
}

/** An overlapping instance gets no status, which would read as evidence about new tasks. */
function holdoutMarks(sources: readonly InstanceSource[], holdout: Score): Mark[] {
  const names = new Set(holdout.overlapping);
  const overlapping = sources.filter(({ name }) => names.has(name));
  return [
    ...statusMarks(sources, partOf(holdout, 'fresh').instances),
    ...overlapping.filter(({ from }) => !from).map(({ place }) => ({ place, title: 'Overlaps a seen instance' })),
    ...byDataSource(overlapping).map((group) => ({
      place: group[0].from!,
      title: `${plural(group.length, 'instance')} overlapping seen ones`,
    })),
  ];
}

function marksOf(task: LoweredTask, result: Result): Mark[] {
  const conflict = new Set(result.kind === 'synthesize' ? result.conflict : []);
  const members = task.instances.filter(({ name }) => conflict.has(name));
  return [
    ...statusMarks(task.instances, result.instances),
    ...(result.holdout ? holdoutMarks(task.holdout, result.holdout) : []),
    ...members.filter(({ from }) => !from).map(({ place }) => ({ place, title: conflictTitle([...conflict]) })),
    ...byDataSource(members).map((group) => ({
      place: group[0].from!,
      title: conflictTitle(group.map(({ name }) => name)),
    })),
  ];
}

/** The tasks of any open spec may have run on this one's instances, by importing it. */
function instanceLenses({ specs, store }: Session, spec: SpecDocument): CodeLens[] {
  const marked = specs.all().flatMap(({ uri, loaded }) =>
    loaded.tasks.flatMap((task) => {
      const stored = store.get(uri, task.problem.task);
      if (!stored || !isFresh(stored, task.problem)) return [];
      const marks = marksOf(task, stored.result).filter(({ place }) => place.file === spec.path);
      return marks.length > 0 ? [{ uri, task: task.problem.task, marks }] : [];
    }),
  );
  const all = marked.flatMap(({ marks, ...source }) => marks.map((mark) => ({ ...source, ...mark })));
  // A synthesis and its generated check say the same, which needs only one lens.
  return [...groupBy(all, ({ place, title }) => `${place.line}:${place.column} ${title}`).values()].map((same) => {
    const [{ uri, task, place, title, instance }] = same;
    const tasks = [...new Set(same.map((mark) => mark.task))].join(', ');
    const prefix = marked.length > 1 || uri !== spec.uri ? `${tasks}: ` : '';
    return lens(place, prefix + title, COMMANDS.showReport, { uri, task, instance });
  });
}

export function lensesOf(session: Session, spec: SpecDocument): CodeLens[] {
  return [
    ...spec.loaded.taskHeads.flatMap((head) => taskLenses(session, spec, head)),
    ...spec.loaded.dsls.flatMap((dsl) => dslLenses(session, spec, dsl)),
    ...spec.loaded.metas.map((meta) => lens(meta.place, meta.summary())),
    ...instanceLenses(session, spec),
  ];
}
