// The hooks read a key's published state, which may be a frame behind the group's. Publishing
// moves it on and tells React, as one step, so that no commit can show two versions of a key.
//
// That step must be inside one of React's batches: a root made by `ReactDOM.render` otherwise
// renders the first component that is told, before the others are. Only `react-dom` can open a
// batch, and the hooks do not import it, but every commit is one. So React is asked first:
//
//   ask React what would change ── it renders later ──────────────────────── publish
//                               └─ it renders at once, with the old state ── publish in that commit

export type Listener = () => void;

/** A key as React is shown it. */
export interface Publication {
  readonly readers: { list(): { readonly listener: Listener | undefined }[] };
  /** Makes the newest state the published one. */
  advance(): void;
}

/** The keys whose newest state has not been published. */
export const unpublished = new Set<Publication>();
let step: 'idle' | 'asking' | 'rendering' = 'idle';

/** React is checking what would change. A read gives the newest state, and is not for a render. */
export function isAsking(): boolean {
  return step === 'asking';
}

function listenersToTell(): Set<Listener | undefined> {
  const listeners = new Set<Listener | undefined>();
  for (const key of unpublished)
    for (const { listener } of key.readers.list()) listeners.add(listener);
  return listeners;
}

function advanceAndTell(): void {
  const listeners = listenersToTell();
  step = 'idle';
  for (const key of unpublished) key.advance();
  unpublished.clear();
  for (const listener of listeners) listener?.();
}

/** Shows React the newest state of every key. */
export function publish(): void {
  const listeners = listenersToTell();
  try {
    for (const listener of listeners) {
      if (listeners.size === 1 || !unpublished.size) break;
      step = 'asking';
      listener?.();
    }
  } finally {
    advanceAndTell();
  }
}

/** Each hook calls this before it reads a key. Says whether this render's commit is to publish. */
export function onRender(): boolean {
  if (step !== 'asking') return false;
  step = 'rendering';
  return true;
}

/** Each hook calls this in its commit. */
export function onCommit(): void {
  if (step === 'rendering') advanceAndTell();
}
