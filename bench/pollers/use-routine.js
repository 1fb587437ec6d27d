import * as library from 'use-routine';

/** @type {import('./types.js').Open} */
export function open(request, breaker) {
  const group = library.createGroup();
  // With `--dist`, the build may be one of version 0.1, whose only retry is a trigger.
  const { retryRoutine = (_group, key) => group.forceUpdate(key) } = library;
  return {
    mount(key, interval, show) {
      const store = group.store(key);
      const unsubscribe = store.subscribe(() => {
        const { data, status } = store.getSnapshot();
        show({ data, hasError: status === 'error' });
      });
      const operation = ({ signal }) => request(key, signal);
      const { stop } = group.startLoop({ key, operation, interval, breaker });
      return {
        retry: () => retryRoutine(group, key),
        unmount() {
          stop();
          unsubscribe();
        },
      };
    },
    dispose: () => group.dispose(),
  };
}
