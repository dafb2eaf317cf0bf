import type { Builtin } from '../builtin.js';
import { PartialAlgebra } from '../common/partial-algebra.js';
import { Spans } from '../words/spans.js';
import { layOut } from '../words/substrings.js';
import { checkWords, Letters, LITERAL_FORM, readWordExample, showWordExample } from '../words/words.js';
import { checkClassArguments, CLASSES, createClassRegex } from './classes.js';
import { OPERATORS, REGEX, VIEW } from './operators.js';
import { RegexAlgebra } from './regex-algebra.js';
import { regexNotation } from './regex-notation.js';

const withoutOption = (args: readonly string[]): string[] => args.filter((arg) => arg !== CLASSES);

export const regexBuiltin: Builtin = {
  name: 'regex',
  doc: `Regular expressions that match whole words. \`regex(classes)\` has classes and counted repeats. ${LITERAL_FORM}`,

  configure(args, instances) {
    if (args.includes(CLASSES)) checkClassArguments(withoutOption(args), instances);
    else checkWords(args, OPERATORS, instances);
    return args;
  },

  create(config) {
    const named = config as string[];
    if (named.includes(CLASSES)) return createClassRegex(withoutOption(named));
    const letters = new Letters(REGEX, named);
    const signature = letters.signature(REGEX, OPERATORS);
    return {
      signature,
      view: VIEW,
      vocabulary: (instance) => letters.of(instance),
      bind: (_instance, examples) => new RegexAlgebra(layOut(examples)),
      open: (_instance, examples) => new PartialAlgebra(new RegexAlgebra(new Spans(examples)), signature),
      showExample: showWordExample,
      notation: (expression) => regexNotation(expression, (symbol) => letters.has(symbol)),
    };
  },

  readExample: readWordExample,
};
