import { DocumentState } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import type { LoadedSpec } from '../spec/loaded-spec.js';
import type { Session } from './session.js';

/** Looking for changes may analyze a long spec, which must not hold up diagnostics that are still being sent. */
const MILLISECONDS_FOR_DIAGNOSTICS = 10;
const LEAST_MILLISECONDS_BETWEEN_POLLS = 1000;
/** A poll that took long, over a great many data files, is followed by this many times as long a pause. */
const PAUSE_PER_POLL = 50;

/**
 * Keeps diagnostics, lenses and reports up to date with the open specs, their imports and their data.
 * It also polls, as some clients watch no files, and the others only those of the workspace.
 */
export function followChanges({ workspace }: LangiumSharedServices, { client, specs }: Session): void {
  const { DocumentBuilder, WorkspaceLock } = workspace;
  let seen: readonly LoadedSpec[] = [];

  const announceChange = (): boolean => {
    const before = seen;
    seen = specs.all().map(({ loaded }) => loaded);
    const changed = seen.length !== before.length || seen.some((loaded, index) => loaded !== before[index]);
    if (changed) client.resultsChanged();
    return changed;
  };

  /** Gives the pause that it has earned. After a change its time went into reading, not into looking. */
  const poll = (): number => {
    const start = performance.now();
    const changed = announceChange();
    if (changed) void WorkspaceLock.write((token) => DocumentBuilder.update([], [], token));
    return changed ? 0 : PAUSE_PER_POLL * (performance.now() - start);
  };
  const pollAfter = (milliseconds: number): void => {
    const pause = Math.max(LEAST_MILLISECONDS_BETWEEN_POLLS, milliseconds);
    setTimeout(
      () =>
        WorkspaceLock.read(poll).then(pollAfter, (error) => {
          console.error(error);
          pollAfter(PAUSE_PER_POLL * LEAST_MILLISECONDS_BETWEEN_POLLS);
        }),
      pause,
    ).unref();
  };

  DocumentBuilder.onBuildPhase(DocumentState.Validated, () => {
    setTimeout(() => WorkspaceLock.read(announceChange).catch(console.error), MILLISECONDS_FOR_DIAGNOSTICS);
  });
  pollAfter(0);
}
