import { InputError } from '../../support/input-error.js';
import type { Builtin, View } from '../builtin.js';
import { countArgument, isNumber } from '../common/arguments.js';
import { PartialAlgebra } from '../common/partial-algebra.js';
import { listOf, setOf, STRING } from '../common/shapes.js';
import { Spans } from '../words/spans.js';
import { checkWords, Letters, LITERAL_FORM, readWordExample, showWordExample } from '../words/words.js';
import { CfgAlgebra } from './cfg-algebra.js';
import { cfgNotation } from './cfg-notation.js';
import { BODY, cfgOperators, GRAMMAR } from './symbols.js';

/** `heads` is the number of nonterminals that a learned grammar may use. */
type Config = { readonly heads: number; readonly named: readonly string[] };

const DEFAULT_HEADS = 2;
const MAX_HEADS = 9;

const BODY_SHAPE = setOf(listOf(STRING));
const VIEW: View = {
  sorts: [
    { name: GRAMMAR, shape: listOf(BODY_SHAPE) },
    { name: BODY, shape: BODY_SHAPE },
  ],
  inputs: [],
};

export const cfgBuiltin: Builtin = {
  name: 'cfg',
  doc:
    'Context-free grammars, learned from labelled words. `cfg(3, "a")` has the nonterminals N1 (the start), ' +
    `N2 and N3, and a named letter. ${LITERAL_FORM}`,

  configure(args, instances): Config {
    const [count, extra] = args.filter(isNumber);
    if (extra !== undefined) {
      throw new InputError('cfg takes one number, of nonterminals. Write letters that are digits in quotes: "0", "1".');
    }
    const heads = countArgument(count, 'The number of nonterminals', 1, MAX_HEADS) ?? DEFAULT_HEADS;
    const named = args.filter((arg) => !isNumber(arg));
    checkWords(named, cfgOperators(heads), instances);
    return { heads, named };
  },

  create(config) {
    const { heads, named } = config as Config;
    const letters = new Letters(BODY, named);
    const signature = letters.signature(GRAMMAR, cfgOperators(heads));
    return {
      signature,
      view: VIEW,
      vocabulary: (instance) => letters.of(instance),
      bind: (_instance, examples) => new CfgAlgebra(new Spans(examples), heads),
      open: (_instance, examples) => new PartialAlgebra(new CfgAlgebra(new Spans(examples), heads), signature),
      showExample: showWordExample,
      notation: (expression) => cfgNotation(expression, heads, (symbol) => letters.has(symbol)),
    };
  },

  readExample: readWordExample,
};
