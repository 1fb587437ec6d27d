import { createBoard } from '../cases/board.js';

/**
 * For a library that polls only from a component. It reports data, but no errors.
 * @param {import('../libraries/types.js').Setup} setup
 * @returns {import('./types.js').Open}
 */
export const inReact = (setup) => (request) => {
  const clients = new Map();
  return {
    mount(key, interval, show) {
      if (!clients.has(interval)) clients.set(interval, setup({ request, interval }));
      let latest;
      const board = createBoard(clients.get(interval), (_key, result) => show((latest = result)));
      board.show([key]);
      return { retry: () => latest.trigger(), unmount: () => board.show([]) };
    },
  };
};
