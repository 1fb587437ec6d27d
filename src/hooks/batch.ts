import { REACT } from './react-version.js';

// React commits a store update on its own and walks all the siblings to do it, so a commit for
// each poll costs the square of the number of keys. Hence the first few keys to change in a frame
// reach React at once, and the rest together a frame later.

const FRAME = 16;
const PROMPT_KEYS = 3;

type Listener = () => void;

/** The keys that began a commit in this frame. One that changes often counts once. */
const promptKeys = new Set<string | null>();
const delayed = new Set<Listener>();
let frameStart = 0;
let isCommitPending = false;
let timer: ReturnType<typeof setTimeout> | undefined;

/**
 * Tells React of the updates that are due. React 17 commits each at once, except those made during
 * a commit: so the hooks call this from theirs, where the first update brings all the others along.
 */
export function flush(): void {
  if (timer) return;
  for (const listener of delayed) {
    delayed.delete(listener);
    listener();
  }
}

function mayCommitNow(key: string | null): boolean {
  const now = Date.now();
  if (Math.abs(now - frameStart) >= FRAME) {
    frameStart = now;
    promptKeys.clear();
  }
  return promptKeys.add(key).size <= PROMPT_KEYS;
}

/** Tells React of an update now, or within a frame if many are coming in. */
export function notifyBatched(listener: Listener, key: string | null): void {
  if (isCommitPending) {
    // From 18 on React renders in a microtask, so all that it hears of before then is one commit.
    if (REACT < 18) delayed.add(listener);
    else listener();
  } else if (!timer && mayCommitNow(key)) {
    isCommitPending = true;
    void Promise.resolve().then(() => {
      isCommitPending = false;
      flush();
    });
    listener();
  } else {
    delayed.add(listener);
    timer ??= setTimeout(() => {
      timer = undefined;
      flush();
      // The next frame begins after React's commit, with `promptKeys` still full, so steady load
      // costs one commit a frame however long that commit takes.
      void Promise.resolve().then(() => (frameStart = Date.now()));
    }, FRAME);
  }
}

/** Drops a listener that has unsubscribed, and the timer with the last one. */
export function forget(listener: Listener, key: string | null): void {
  promptKeys.delete(key);
  if (delayed.delete(listener) && !delayed.size) {
    clearTimeout(timer);
    timer = undefined;
  }
}
