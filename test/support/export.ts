import { expect } from 'vitest';
import { exportDsl } from '../../server/src/formats/export/export-dsl.js';
import { loadText } from './spec.js';

export const STRINGS = String.raw`language L = sygus(0, "é'\"\\ ");
  instances I for L {
    instance one { train { "ab-c" => "ab"; "x-yz" => "x"; } test { "long-er" => "long"; } }
    instance two { train { ("a/b", "c") => "a"; } }
  }
  dsl D for L {
    S: string -> Before(StringConstant) | "é'\"\\ " | Never;
    Before(string): string -> substr(StringInput1, 0, indexof(StringInput1, $1, 0));
    Never: string;
  }`;

export async function requestOf(spec, instance?) {
  const {
    dsls: [loaded],
    languages: [language],
    diagnostics,
  } = await loadText(spec);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const { instances, definition } = language;
  return {
    name: loaded.name,
    definition,
    dsl: loaded.dsl,
    instances,
    problem: instances.find(({ name }) => name === instance),
  };
}

export const exported = async (spec, format, instance?) => exportDsl(await requestOf(spec, instance), format);
