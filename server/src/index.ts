// The library. Everything here is public for good, and docs/library.md describes it.

export { loadSpec, type Learning, type LearnResult, type Spec } from './library/spec.js';
export { validateSpec } from './library/open-spec.js';
export { decodeDsl, encodeDsl } from './trees/encoding.js';
export { printTerm, type Term } from './trees/term.js';

export { InputError } from './support/input-error.js';
export { InvalidFileError, type Diagnostic } from './library/diagnostic.js';
export { RunCrashed } from './run/failure.js';

export type { Json } from './support/json.js';
export type { FilledTable } from './library/filled-table.js';
export type { MetaAnalysis } from './library/analyze-meta.js';
export type { CheckOptions, ExportOptions, LearnOptions, SynthesizeOptions } from './library/options.js';
export type { CheckResult, DslResult, InstanceResult, Score, SynthesisResult } from './library/task-result.js';
export type { Progress } from './synthesis/host.js';
export type { Dsl, Nonterminal, Rule } from './trees/grammar.js';
