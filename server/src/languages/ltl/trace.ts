import type { Example } from '../language.js';

export interface Trace {
  /** The propositions that hold at each step, sorted. There is at least one step. */
  readonly steps: readonly (readonly string[])[];
  /** The step that follows the last one, or `FINITE`. */
  readonly loop: number;
}

export const FINITE = -1;

/** The `input` of an example, such as `p,q;;q:1`. It is one string because test sets are large and go to workers. */
export function packTrace({ steps, loop }: Trace): string {
  const packed = steps.map((names) => names.map(escapeName).join(',')).join(';');
  return loop === FINITE ? packed : `${packed}:${loop}`;
}

function escapeName(name: string): string {
  return name.replace(/[,;:%]/g, encodeURIComponent);
}

/** Unpacks each example once. Equal steps share one array. */
export class TraceCache {
  private readonly traces = new WeakMap<Example, Trace>();
  private readonly steps = new Map<string, readonly string[]>([['', []]]);

  of(example: Example): Trace {
    let trace = this.traces.get(example);
    if (!trace) {
      const [steps, loop = FINITE] = (example.input as string).split(':');
      trace = { steps: steps.split(';').map((step) => this.step(step)), loop: Number(loop) };
      this.traces.set(example, trace);
    }
    return trace;
  }

  private step(packed: string): readonly string[] {
    let names = this.steps.get(packed);
    if (!names) this.steps.set(packed, (names = packed.split(',').map(decodeURIComponent)));
    return names;
  }
}
