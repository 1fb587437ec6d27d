import { publish, unpublished, type Publication } from './publish.js';
import { isInAct } from './react-internals.js';

// React commits a store update on its own and walks all the siblings to do it, so a commit for
// each poll costs the square of the number of keys. Hence the first few keys to change in a frame
// are published at once, and the rest together a frame later.

const FRAME = 16;
const PROMPT_KEYS = 3;

/** The keys that began a commit in this frame. One that changes often counts once. */
const promptKeys = new Set<Publication>();
let frameStart = 0;
let isCommitPending = false;
let timer: ReturnType<typeof setTimeout> | undefined;

function mayCommitNow(key: Publication): boolean {
  const now = Date.now();
  if (Math.abs(now - frameStart) >= FRAME) {
    frameStart = now;
    promptKeys.clear();
  }
  return promptKeys.add(key).size <= PROMPT_KEYS;
}

/** A hidden page stretches the wait for a frame to a second or more. */
function isTimerSlow(): boolean {
  return globalThis.document?.visibilityState === 'hidden';
}

function endTask(): void {
  isCommitPending = false;
  publish();
}

function endFrame(): void {
  timer = undefined;
  publish();
  // The next frame begins after React's commit, with `promptKeys` still full, so steady load
  // costs one commit a frame however long that commit takes.
  void Promise.resolve().then(() => (frameStart = Date.now()));
}

/** Publishes a key's change now, or within a frame if many are coming in. */
export function publishBatched(key: Publication): void {
  // `act` batches by itself, and a test looks as soon as it ends.
  if (isInAct()) return publish();
  if (isCommitPending) return;
  if (isTimerSlow() || (!timer && mayCommitNow(key))) {
    isCommitPending = true;
    // Queued before the microtask in which React renders, so keys that follow join that commit.
    void Promise.resolve().then(endTask);
    publish();
  } else timer ??= setTimeout(endFrame, FRAME);
}

/** Drops a key that no component reads any more, and the timer with the last one. */
export function forget(key: Publication): void {
  promptKeys.delete(key);
  unpublished.delete(key);
  if (!unpublished.size) {
    clearTimeout(timer);
    timer = undefined;
  }
}
