import { COMPLETE_SEARCH } from '../complete-search.js';
import { GAIN_SEARCH } from '../gain/gain-search.js';
import { ANYTIME_SEARCH } from '../search/anytime-search.js';
import type { Search } from './search.js';

/** The portfolio. A new search is a folder that implements `Search`, and an entry here. */
export const SEARCHES: readonly Search[] = [COMPLETE_SEARCH, ANYTIME_SEARCH, GAIN_SEARCH];
