export interface LockEvents {
  onGranted?: () => void;
  /** With `ifAvailable`: another tab has it. */
  onTaken?: () => void;
  /** Another tab has stolen it. */
  onLost?: () => void;
  /** The browser refuses locks here, as it does where site data is blocked. */
  onRefused: () => void;
}

export type Release = () => void;

/** Asks for a Web Lock. The result lets go of it or leaves the queue, and no event follows that. */
export function requestLock(
  name: string,
  options: Pick<LockOptions, 'steal' | 'ifAvailable'>,
  events: LockEvents,
): Release {
  const queued = new AbortController();
  let letGo: (() => void) | undefined;
  const hold = (lock: Lock | null): Promise<void> | undefined => {
    if (queued.signal.aborted) return undefined;
    if (!lock) return void events.onTaken?.();
    const held = new Promise<void>((resolve) => (letGo = resolve));
    events.onGranted?.();
    return held;
  };
  // Only a request that can wait may have a signal.
  const mayWait = !options.steal && !options.ifAvailable;
  void (async () =>
    navigator.locks.request(name, mayWait ? { signal: queued.signal } : options, hold))().catch(
    (error: unknown) => {
      if (queued.signal.aborted) return;
      const isStolen = (error as Error | undefined)?.name === 'AbortError';
      queued.abort();
      letGo?.();
      if (isStolen) events.onLost?.();
      else events.onRefused();
    },
  );
  return () => {
    queued.abort();
    letGo?.();
  };
}
