import type { Json } from '../../support/json.js';
import { memoized } from '../../support/maps.js';
import type { Builtin, OpenLanguage } from '../builtin.js';
import type { Example, Instance } from '../language.js';
import { SygusAlgebra } from './algebra.js';
import { configure, inInputOrder, type Config } from './config.js';
import { readExample, showExample } from './literal.js';
import { notation } from './notation.js';
import { viewOf } from './view.js';
import { inputLeaves, ownDslOf, signatureOf, vocabularyOf } from './vocabulary.js';

export const sygusBuiltin: Builtin = {
  name: 'sygus',
  doc:
    'Programs over the strings, integers, Booleans and bit-vectors of SMT-LIB. An example is written ' +
    '("Jan", "Kotas") => "Jan K." or 0x0f => 0xf0. Arguments name constants and further operators for use in rules.',
  configure: (args, instances) => configure(args, instances) as unknown as Json,
  create: (config) => createSygus(config as unknown as Config),
  readExample: (_args, input, output) => readExample(input, output),
};

function createSygus(config: Config): OpenLanguage {
  const signature = signatureOf(config);
  const leavesOf = memoized((instance: Instance) => inputLeaves(config, instance));
  const bind = (instance: Instance, examples: readonly Example[]): SygusAlgebra =>
    new SygusAlgebra(
      config,
      inInputOrder(config, instance, leavesOf(instance)),
      examples.map(({ input, output }) => ({ input: inInputOrder(config, instance, input as Json[]), output })),
    );
  return {
    signature,
    view: viewOf(config),
    vocabulary: memoized((instance: Instance) => vocabularyOf(config, signature, instance)),
    bind,
    open: bind,
    showExample: (_instance, example) => showExample(example),
    notation: (expression, instance) => notation(config, expression, instance),
    ownDsl: (instance) => ownDslOf(config, instance),
  };
}
