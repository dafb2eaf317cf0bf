import type { Worker } from 'node:worker_threads';
import { now } from './limits.js';
import type { Assignment, Failure, LeadMessage } from './protocol.js';
import { startThread } from './thread.js';

const MILLISECONDS_TO_WAIT = 120_000;
/** A thread that waits collects no garbage, so one that has worked for longer than this is not kept. */
const LONGEST_WORK_TO_KEEP = 2000;

interface Listener {
  onMessage(message: LeadMessage<unknown>): void;
  onFailure(failure: Failure): void;
}

interface KeptThread {
  readonly worker: Worker;
  /** Its heap was sized for this. */
  readonly room: number;
  listener?: Listener;
}

/** Keeps a thread between short runs, which then need not wait for one to start, or for its code to be compiled. */
export class Standby {
  private waiting?: KeptThread;
  private timer?: NodeJS.Timeout;

  /** Like `startThread`, but `terminate` spares a thread that has finished its work. */
  readonly start = <T>(
    file: URL,
    assignment: Assignment,
    onMessage: (message: LeadMessage<T>) => void,
    onFailure: (failure: Failure) => void,
  ): Pick<Worker, 'terminate'> => {
    const thread = this.take(file, assignment);
    const start = now();
    let done = false;
    thread.listener = {
      onMessage: (message) => {
        done = message.type === 'done';
        onMessage(message as LeadMessage<T>);
      },
      onFailure,
    };
    thread.worker.postMessage(assignment);
    return {
      terminate: async () => {
        thread.listener = undefined;
        if (!done || this.waiting || now() - start > LONGEST_WORK_TO_KEEP) return thread.worker.terminate();
        this.keep(thread);
        return 0;
      },
    };
  };

  private take(file: URL, { limits }: Assignment): KeptThread {
    const { waiting } = this;
    if (waiting?.room === limits.room) {
      this.waiting = undefined;
      waiting.worker.ref();
      return waiting;
    }
    this.dismiss();
    const worker = startThread<LeadMessage<unknown>>(
      file,
      { role: 'standby', limits },
      (message) => thread.listener?.onMessage(message),
      (failure) => (this.waiting === thread ? this.dismiss() : thread.listener?.onFailure(failure)),
    );
    const thread: KeptThread = { worker, room: limits.room };
    return thread;
  }

  private keep(thread: KeptThread): void {
    this.waiting = thread;
    thread.worker.unref();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.dismiss(), MILLISECONDS_TO_WAIT).unref();
  }

  private dismiss(): void {
    void this.waiting?.worker.terminate();
    this.waiting = undefined;
  }
}
