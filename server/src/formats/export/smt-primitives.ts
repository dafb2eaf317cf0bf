/**
 * Library functions of the `op` language in SMT-LIB, by name and parameter sorts, with `$1`, `$2`, ... for the
 * arguments. Each agrees with the library wherever that is defined.
 */
export const SMT_PRIMITIVES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ...forEach(['int', 'real'], (sort) => ({
      [`+ ${sort} ${sort}`]: '(+ $1 $2)',
      [`- ${sort} ${sort}`]: '(- $1 $2)',
      [`* ${sort} ${sort}`]: '(* $1 $2)',
      [`- ${sort}`]: '(- $1)',
      [`abs ${sort}`]: '(abs $1)',
      [`min ${sort} ${sort}`]: '(ite (<= $1 $2) $1 $2)',
      [`max ${sort} ${sort}`]: '(ite (<= $1 $2) $2 $1)',
      ...forEach(['<', '<=', '>', '>='], (name) => ({ [`${name} ${sort} ${sort}`]: `(${name} $1 $2)` })),
    })),
    ...forEach(['int', 'real', 'bool', 'string', 'enum'], (sort) => ({
      [`== ${sort} ${sort}`]: '(= $1 $2)',
      [`!= ${sort} ${sort}`]: '(distinct $1 $2)',
    })),
    '/ int int': '(ite (< $2 0) (div (- $1) (- $2)) (div $1 $2))',
    '% int int': '(ite (< $2 0) (- (mod (- $1) (- $2))) (mod $1 $2))',
    '/ real real': '(/ $1 $2)',
    'sign real': '(ite (< $1 0.0) (- 1) (ite (> $1 0.0) 1 0))',
    'floor real': '(to_int $1)',
    'ceil real': '(- (to_int (- $1)))',
    'toReal real': '$1',
    'toInt bool': '(ite $1 1 0)',
    '! bool': '(not $1)',
    '& bool bool': '(and $1 $2)',
    '| bool bool': '(or $1 $2)',
    '^ bool bool': '(xor $1 $2)',
    '+ string string': '(str.++ $1 $2)',
    'concat string string': '(str.++ $1 $2)',
    'len string': '(str.len $1)',
    'isEmpty string': '(= $1 "")',
    'in string string': '(str.contains $2 $1)',
    'contains string string': '(str.contains $1 $2)',
    'startsWith string string': '(str.prefixof $2 $1)',
    'endsWith string string': '(str.suffixof $2 $1)',
    'indexOf string string': '(str.indexof $1 $2 0)',
    'take string int': '(str.substr $1 0 $2)',
    'drop string int': '(ite (< $2 0) $1 (str.substr $1 $2 (str.len $1)))',
    'replace string string string': '(str.replace $1 $2 $3)',
    'replaceAll string string string': '(str.replace_all $1 $2 $3)',
  }),
);

function forEach(items: readonly string[], entries: (item: string) => Record<string, string>): Record<string, string> {
  return Object.fromEntries(items.flatMap((item) => Object.entries(entries(item))));
}
