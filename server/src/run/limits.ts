import { availableParallelism } from 'node:os';

export const MEGABYTE = 1024 * 1024;

/** In megabytes. */
export const DEFAULT_MEMORY = 2048;
/** The least memory that a run gets, in megabytes. Below it, no thread could start. */
const LEAST_ROOM = 64;
/** Fewer job threads start than were asked for, if each would have less than this many megabytes. */
const ROOM_FOR_A_THREAD = 128;

export interface LimitOptions {
  /** In megabytes. */
  readonly memory?: number;
  /** Whether `memory` bounds the whole process. Otherwise it bounds what the process gains during the run. */
  readonly wholeProcess?: boolean;
  /** How many threads may work at once. The default is one for each core. */
  readonly workers?: number;
  /** Whether its threads give way to the rest of the process, where the system allows that. */
  readonly background?: boolean;
}

/** The limits of one run, as each of its threads gets them. */
export interface Limits {
  /** On the clock of `now`. */
  readonly start: number;
  readonly milliseconds: number;
  /** The process's resident bytes at the start, and how many more the run may take. */
  readonly baseline: number;
  readonly room: number;
  readonly workers: number;
  readonly background: boolean;
  /** One shared word, which is not 0 once the run is cancelled. */
  readonly cancelled: Int32Array;
}

/** Milliseconds on a clock that all threads share, and that setting the system's time does not move. */
export function now(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

/** Starts the clock. */
export function createLimits(seconds: number, options: LimitOptions): Limits {
  const { memory = DEFAULT_MEMORY, wholeProcess = false, workers = availableParallelism() } = options;
  const baseline = process.memoryUsage.rss();
  const megabytes = Math.max(LEAST_ROOM, memory - (wholeProcess ? baseline / MEGABYTE : 0));
  return {
    start: now(),
    milliseconds: seconds * 1000,
    baseline,
    room: megabytes * MEGABYTE,
    workers: Math.max(1, Math.min(workers, Math.floor(megabytes / ROOM_FOR_A_THREAD))),
    background: options.background ?? false,
    cancelled: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
  };
}

/** The part of its room that the run has taken. */
export function memoryShare({ baseline, room }: Limits): number {
  return (process.memoryUsage.rss() - baseline) / room;
}
