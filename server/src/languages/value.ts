/**
 * An expression's result on every example of a list, interned as a small integer from 0 up.
 * Within one sort and one algebra, equal results have equal integers.
 */
export type Value = number;
