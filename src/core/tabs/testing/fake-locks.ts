/** Web Locks on the fake clock: exclusive locks, granted in order, each a task after it is free. */
export function createLockTable() {
  const held = new Map<string, any>();
  let queue: any[] = [];

  function grant(request) {
    held.set(request.name, request);
    request.client.task(() => {
      void Promise.resolve(request.callback({ name: request.name })).then(() => {
        if (held.get(request.name) === request) free(request.name);
        request.resolve();
      });
    });
  }

  function free(name) {
    held.delete(name);
    const next = queue.find((request) => request.name === name);
    queue = queue.filter((request) => request !== next);
    if (next) grant(next);
  }

  const aborted = () => new DOMException('Aborted', 'AbortError');

  return {
    count: () => held.size + queue.length,
    drop(client) {
      queue = queue.filter((request) => request.client !== client);
      for (const [name, request] of [...held]) if (request.client === client) free(name);
    },
    managerFor: (client) => ({
      query: () =>
        new Promise((resolve) => {
          const snapshot = { held: [...held.keys()].map((name) => ({ name })) };
          client.task(() => resolve(snapshot));
        }),
      request: (name, { signal, steal, ifAvailable }, callback) =>
        new Promise((resolve, reject) => {
          const request = { name, client, callback, resolve, reject };
          const owner = held.get(name);
          if (owner && steal) owner.client.task(() => owner.reject(aborted()));
          if (!owner || steal) return grant(request);
          if (ifAvailable) return client.task(() => resolve(callback(null)));
          queue.push(request);
          signal?.addEventListener('abort', () => {
            if (!queue.includes(request)) return;
            queue = queue.filter((other) => other !== request);
            reject(aborted());
          });
        }),
    }),
  };
}
