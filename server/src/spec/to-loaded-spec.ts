import { readUserExample } from '../languages/user/check.js';
import type { InputError } from '../support/input-error.js';
import type { Analysis } from './analysis.js';
import { summarizeSpace } from './checks/meta-advice.js';
import { severityOf } from './findings.js';
import { isTaskBlock } from './generated/ast.js';
import type { LoadedLanguage, LoadedSpec, LoweredTask, SpecDiagnostic } from './loaded-spec.js';
import { configured, type LanguageModel } from './lowering/languages.js';
import type { TaskModel } from './lowering/tasks.js';
import type { SpecFile } from './spec-file.js';
import { spanOf } from './syntax/span.js';

/** What the command and the editor need of an analysis. */
export function toLoadedSpec(analysis: Analysis): LoadedSpec {
  const { root, graph } = analysis;
  const diagnostics = graph.files.flatMap((file) => diagnosticsIn(file, analysis));
  const valid = diagnostics.every(({ severity }) => severity !== 'error');
  const taken = [...new Set(graph.files.flatMap((file) => file.root.blocks.map(({ name }) => name.text)))];
  return {
    diagnostics,
    tasks: valid ? analysis.tasks.map((task) => loweredTask(task, root, taken)) : [],
    taskHeads: root.root.blocks
      .filter(isTaskBlock)
      .map((block) => ({
        name: block.name.text,
        kind: block.keyword,
        place: root.placeOf(spanOf(block.name)),
        block: root.placeOf(spanOf(block)),
      })),
    dsls: [...analysis.dsls.values()].flatMap(({ block, dsl }) => {
      const language = valid && graph.fileOf(block) === root && analysis.languageOf(block);
      if (!language) return [];
      return { name: block.name.text, place: root.placeOf(spanOf(block.name)), language: language.definition, dsl };
    }),
    metas: [...analysis.metas.values()].flatMap(({ block, meta, space }) => {
      const language = graph.fileOf(block) === root && analysis.languageOf(block)?.definition;
      if (!language || !space) return [];
      const place = root.placeOf(spanOf(block.name));
      return { name: block.name.text, place, language, meta, summary: () => summarizeSpace(space) };
    }),
    languages: valid ? [...analysis.languages.values()].map(loadedLanguage) : [],
  };
}

/** For a spec that cannot be read at all. */
export function unreadableSpec(path: string, { message }: InputError): LoadedSpec {
  const place = { file: path, line: 1, column: 1, endLine: 1, endColumn: 1 };
  return {
    diagnostics: [{ ...place, severity: 'error', code: 'unreadable-file', message, sourceLine: '' }],
    tasks: [],
    taskHeads: [],
    dsls: [],
    metas: [],
    languages: [],
  };
}

function diagnosticsIn(file: SpecFile, analysis: Analysis): SpecDiagnostic[] {
  return analysis.findingsIn(file).map((finding) => {
    const { code, message, span } = finding;
    const place = file.placeOf(span);
    return { ...place, severity: severityOf(finding), code, message, sourceLine: file.lineText(place.line) };
  });
}

function loweredTask(task: TaskModel, file: SpecFile, taken: readonly string[]): LoweredTask {
  const { block, problem, language, instances, holdout, meta, dsl } = task;
  return {
    problem,
    names: {
      language: language.block.name.text,
      instances: instances.block.name.text,
      ...(holdout && { holdout: holdout.block.name.text }),
      ...(meta && { meta: meta.block.name.text }),
      ...(dsl && { dsl: dsl.block.name.text }),
      taken,
    },
    place: file.placeOf(spanOf(block.name)),
    instances: instances.members.map(({ source }) => source),
    holdout: holdout?.members.map(({ source }) => source) ?? [],
  };
}

function loadedLanguage(language: LanguageModel): LoadedLanguage {
  const { definition, instances, builtin, args, located } = language;
  return {
    definition,
    instances,
    withInstances: (further) => configured(definition, language, [...instances, ...further]),
    readExample: (input, output) =>
      builtin ? builtin.readExample(args, input, output) : readUserExample(located, input, output),
  };
}
