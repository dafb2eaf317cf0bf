import { URI } from 'vscode-uri';
import type { LoadedSpec } from '../spec/loaded-spec.js';
import { pathOf } from '../spec/paths.js';
import type { DslsServices } from '../spec/services.js';
import type { Session } from './session.js';

/** Looking for changes may analyze a long spec, which must not hold up diagnostics that are still being sent. */
const MILLISECONDS_FOR_DIAGNOSTICS = 10;
const LEAST_MILLISECONDS_BETWEEN_POLLS = 1000;
/** A poll that took long, over a great many data files, is followed by this many times as long a pause. */
const PAUSE_PER_POLL = 50;

/**
 * Keeps diagnostics, colours, lenses and reports up to date with the open specs, their imports and their data.
 * It also polls, as some clients watch no files, and the others only those of the workspace.
 * Each step has a turn of its own, so that requests are answered in between.
 */
export class ChangeFollower {
  private seen = new Map<string, LoadedSpec>();
  private readonly edited = new Set<string>();
  private timer?: NodeJS.Timeout;
  /** Whether the timer is set for the first step. */
  private due = false;
  private stopped = false;

  constructor(
    private readonly services: DslsServices['spec'],
    private readonly session: Session,
  ) {}

  /** The spec was opened, edited or closed. */
  specChanged(uri: string): void {
    const path = pathOf(URI.parse(uri));
    this.edited.add(path);
    this.services.Diagnostics.touch(path);
    this.lookSoon();
  }

  /** A file may have changed. */
  lookSoon(): void {
    if (!this.due) this.after(0, () => this.publish());
    this.due = true;
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
  }

  private publish(): void {
    const { Diagnostics, OpenSpecs } = this.services;
    const start = performance.now();
    const news = Diagnostics.next();
    for (const { path, diagnostics } of news) this.session.client.showDiagnostics(OpenSpecs.uriFor(path), diagnostics);
    const looking = performance.now() - start;
    if (news.length > 0) this.after(0, () => this.publish());
    else this.after(MILLISECONDS_FOR_DIAGNOSTICS, () => this.announce(looking));
  }

  private announce(looking: number): void {
    const { client, specs } = this.session;
    const before = this.seen;
    this.seen = new Map(specs.all().map(({ path, loaded }) => [path, loaded]));
    const changed = [...this.seen.keys()].filter((path) => this.seen.get(path) !== before.get(path));
    if (changed.length > 0 || this.seen.size !== before.size) client.resultsChanged();
    // The client asks again by itself only for the spec that was edited.
    if (changed.some((path) => !this.edited.has(path))) client.refreshColours();
    this.edited.clear();
    this.after(Math.max(LEAST_MILLISECONDS_BETWEEN_POLLS, PAUSE_PER_POLL * looking), () => this.publish());
  }

  private after(milliseconds: number, step: () => void): void {
    clearTimeout(this.timer);
    if (this.stopped) return;
    this.timer = setTimeout(() => {
      this.due = false;
      try {
        step();
      } catch (error) {
        console.error(error);
        this.after(LEAST_MILLISECONDS_BETWEEN_POLLS, () => this.publish());
      }
    }, milliseconds).unref();
  }
}
