import { now } from '../run/limits.js';
import type { Progress } from '../synthesis/host.js';
import { escapeText, isInteractive } from './terminal.js';

const MILLISECONDS_BETWEEN_DRAWS = 200;
/** In a log, lines are added and never replaced, so they come less often. */
const MILLISECONDS_BETWEEN_LOG_LINES = 1000;
const CLEAR_LINE = '\r\x1b[K';

function describe({ phase, total, solved, size }: Progress): string {
  if (solved === undefined) return phase;
  if (phase === 'checking' && size === undefined) return `${phase}, ${solved} of ${total} solved so far`;
  return `${phase}, best so far solves ${solved} of ${total}${size === undefined ? '' : ` with size ${size}`}`;
}

/** On standard error: one line that is redrawn on a terminal, and elsewhere a plain line for each change. */
export class ProgressLine {
  private readonly start = now();
  private readonly interactive = isInteractive(process.stderr);
  private readonly timer: NodeJS.Timeout;
  private state = 'running';
  private drawn: string | undefined;

  constructor(
    private readonly label: string,
    private readonly timeout: number,
  ) {
    const interval = this.interactive ? MILLISECONDS_BETWEEN_DRAWS : MILLISECONDS_BETWEEN_LOG_LINES;
    this.timer = setInterval(() => this.draw(), interval);
  }

  get seconds(): number {
    return (now() - this.start) / 1000;
  }

  update(progress: Progress): void {
    this.state = describe(progress);
    if (this.drawn === undefined) this.draw();
  }

  stop(): void {
    clearInterval(this.timer);
    if (this.interactive) process.stderr.write(CLEAR_LINE);
  }

  private draw(): void {
    const text = escapeText(`${this.label}: ${this.state} (${Math.floor(this.seconds)} of ${this.timeout} s)`);
    // A line that wrapped could not be cleared.
    if (this.interactive) process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
    else if (this.state !== this.drawn) process.stderr.write(`${text}\n`);
    this.drawn = this.state;
  }
}
