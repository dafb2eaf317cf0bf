import type { LoadedDsl, LoadedLanguage } from '../spec/loaded-spec.js';
import { choose, type OpenSpec } from './open-spec.js';

export function chooseDsl(spec: OpenSpec, name?: string): LoadedDsl {
  return choose(
    spec,
    'DSL',
    spec.dsls.map((dsl) => [dsl.name, dsl]),
    name,
  );
}

export function chooseLanguage(spec: OpenSpec, name?: string): LoadedLanguage {
  return choose(
    spec,
    'language',
    spec.languages.map((language) => [language.definition.name, language]),
    name,
  );
}
