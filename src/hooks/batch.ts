// React commits a store update on its own and walks all the siblings to do it, so a commit for
// each poll costs the square of the number of keys. Hence the first few updates in a frame reach
// React at once, and the rest together a frame later.

const FRAME = 16;
const PROMPT_COMMITS = 3;

type Listener = () => void;

/** The listeners that began a commit in this frame. One key that changes often counts once. */
const committers = new Set<Listener>();
const delayed = new Set<Listener>();
let frameStart = 0;
let isCommitPending = false;
let timer: ReturnType<typeof setTimeout> | undefined;

function flush(): void {
  timer = undefined;
  // `committers` stays full, so steady load costs one commit a frame.
  frameStart = Date.now();
  for (const listener of delayed) {
    delayed.delete(listener);
    listener();
  }
}

function mayCommitNow(listener: Listener): boolean {
  const now = Date.now();
  if (Math.abs(now - frameStart) >= FRAME) {
    frameStart = now;
    committers.clear();
  }
  return committers.add(listener).size <= PROMPT_COMMITS;
}

/** Tells React of an update now, or within a frame if many are coming in. */
export function notifyBatched(listener: Listener): void {
  // React renders in a microtask, so all that it hears of before then is one commit.
  if (!isCommitPending) {
    if (timer !== undefined || !mayCommitNow(listener)) {
      delayed.add(listener);
      timer ??= setTimeout(flush, FRAME);
      return;
    }
    isCommitPending = true;
    void Promise.resolve().then(() => (isCommitPending = false));
  }
  listener();
}

/** Drops a listener that has unsubscribed, and the timer with the last one. */
export function forget(listener: Listener): void {
  committers.delete(listener);
  if (delayed.delete(listener) && !delayed.size) {
    clearTimeout(timer);
    timer = undefined;
  }
}
