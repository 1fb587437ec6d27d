export const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Answers `<name>1`, `<name>2` and so on, or fails with `<name> down` while `isDown` is set. */
export function server(name = 'v', { latency = 100, isDown = false } = {}) {
  const signals: AbortSignal[] = [];
  const api = {
    isDown,
    signals,
    get requests() {
      return signals.length;
    },
    // It ignores its signal, as a careless operation would.
    operation: async ({ signal }: { signal: AbortSignal }) => {
      const count = signals.push(signal);
      if (latency) await sleep(latency);
      if (api.isDown) throw new Error(`${name} down`);
      return `${name}${count}`;
    },
  };
  return api;
}

export type Server = ReturnType<typeof server>;
