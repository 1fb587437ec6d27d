/**
 * A plain timer: it waits one interval after each answer, good or bad.
 * @type {import('./types.js').Open}
 */
export const open = (request) => ({
  mount(key, interval, show) {
    let timer;
    let isMounted = true;
    async function poll() {
      const view = await request(key).then(
        (data) => ({ data, hasError: false }),
        () => ({ hasError: true }),
      );
      if (!isMounted) return;
      show(view);
      clearTimeout(timer);
      timer = setTimeout(poll, interval);
    }
    poll();
    return {
      retry: poll,
      unmount() {
        isMounted = false;
        clearTimeout(timer);
      },
    };
  },
});
