import type { Sort } from '../../trees/grammar.js';
import { constantNamed } from './constant.js';
import { operatorNamed } from './operators.js';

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

/** Words that SMT-LIB, SyGuS or a solver keeps for itself. */
const SMT_WORDS = new Set(`_ as let exists forall match par lambda distinct assert echo exit pop push reset simplify
  include constraint assume Constant Variable String Int Bool Real BitVec RegLan Seq Array BINARY DECIMAL HEXADECIMAL
  NUMERAL STRING char const is update divisible iand to_real is_int`.split(/\s+/));

/** An identifier close to `wanted` that is not taken, and that neither the built-in nor SMT-LIB uses. It is then taken. */
export function claimName(wanted: string, taken: Set<string>): string {
  const stem = wanted.normalize('NFD').replace(/\p{M}/gu, '').replace(/\W/g, '_').replace(/^(?=\d|$)/, '_');
  let name = stem;
  for (let count = 2; taken.has(name) || isReserved(name); count++) name = `${stem}_v${count}`;
  taken.add(name);
  return name;
}

function isReserved(name: string): boolean {
  return SMT_WORDS.has(name) || BASE_NONTERMINAL.test(name) || Boolean(operatorNamed(name) ?? constantNamed(name));
}
