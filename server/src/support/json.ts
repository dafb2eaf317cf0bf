/** Plain data: it survives `JSON.stringify` and the trip to a worker. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json | undefined };
