import { claimIdentifier } from '../../support/identifier.js';
import type { Sort } from '../../trees/grammar.js';
import { constantNamed } from './constant.js';
import { isSmtOperator, operatorNamed } from './operators.js';

/** `StringInput`, or with a position from 1, `StringInput2`. */
export function inputNonterminal(sort: Sort, position?: number): string {
  return `${capitalized(sort)}Input${position ?? ''}`;
}

export function constantNonterminal(sort: Sort): string {
  return `${capitalized(sort)}Constant`;
}

function capitalized(sort: Sort): string {
  return sort[0].toUpperCase() + sort.slice(1);
}

const BASE_NONTERMINAL = /^(String|Int|Bool|Bv\d+)(Input\d*|Constant)$/;

/** Words that SMT-LIB, SyGuS or cvc5 keeps for itself. */
const SMT_WORDS = new Set(
  `_ as let exists forall match par lambda distinct assert echo exit pop push reset simplify
  include constraint assume Constant Variable String Int Bool Real BitVec RegLan Seq Set Bag Array Tuple Table Relation
  FloatingPoint RoundingMode Float16 Float32 Float64 Float128 BINARY DECIMAL HEXADECIMAL NUMERAL STRING char const is
  update divisible iand to_real to_int is_int select store eqrange tuple bag sep pto wand fp RNE RNA RTP RTN RTZ
  exp sin cos tan csc sec cot arcsin arccos arctan arccsc arcsec arccot sqrt true false`.split(/\s+/),
);

export function isSmtWord(name: string): boolean {
  return SMT_WORDS.has(name) || isSmtOperator(name) || /^bv[a-z]+$/.test(name);
}

/** An identifier close to `wanted` that neither the built-in nor SMT-LIB uses. It is then taken. */
export function claimName(wanted: string, taken: Set<string>): string {
  return claimIdentifier(
    wanted,
    taken,
    (name) => isSmtWord(name) || BASE_NONTERMINAL.test(name) || Boolean(operatorNamed(name) ?? constantNamed(name)),
  );
}
