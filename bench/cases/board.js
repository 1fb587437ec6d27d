import { createElement } from 'react';
import { createRoot } from 'react-dom/client';

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** @returns {string[]} */
export const makeKeys = (count, from = 0) =>
  Array.from({ length: count }, (_, index) => `item-${from + index}`);

/** The body of a response. Part of it changes with each version, and part does not. */
export const payload = (key, version) => ({
  id: key,
  version,
  price: 100 + version / 4,
  tags: ['a', 'b'],
});

/**
 * The one screen that every library renders: a sibling for each key, showing its data's version.
 * @param {import('../libraries/types.js').Client} client
 * @param {(key: string, result: ReturnType<typeof client.usePoll>) => void} [onRender]
 */
export function createBoard({ usePoll, provide = (children) => children }, onRender) {
  const container = document.body.appendChild(document.createElement('div'));
  const root = createRoot(container);
  let children = [];

  function Item({ name }) {
    const result = usePoll(name);
    onRender?.(name, result);
    // Bare text: an element would add the same cost to every library and blur the ratios.
    return `${result.data?.version ?? 0} `;
  }

  return {
    container,
    /** Shows these keys. Siblings that stay are not rendered again. */
    show(keys) {
      children = keys.map((name, index) =>
        children[index]?.props.name === name
          ? children[index]
          : createElement(Item, { key: `${index}:${name}`, name }),
      );
      root.render(provide(createElement('div', null, children)));
    },
    /** @returns {number[]} The version that each sibling has in the DOM; 0 for none. */
    read() {
      const versions = [];
      for (let node = container.firstChild?.firstChild; node; node = node.nextSibling) {
        versions.push(Number(node.textContent));
      }
      return versions;
    },
  };
}

/** Throws unless the DOM comes to show, for every key, the version that it should. */
export async function expectShown(board, keys, versionOf) {
  for (let tries = 0; tries < 200; tries++) {
    const shown = board.read();
    if (keys.every((key, index) => shown[index] === versionOf(key))) return;
    await sleep(25);
  }
  throw new Error('The DOM does not show the last response of every key.');
}
