import { useEffect, useState } from 'react';

/**
 * The least that can poll: no sharing, no errors, no timeout.
 * @type {import('./types.js').Setup}
 */
export function lean({ request, interval }) {
  return {
    usePoll(key) {
      const [data, setData] = useState();
      useEffect(() => {
        let timer;
        let isMounted = true;
        const poll = async () => {
          const next = await request(key);
          if (!isMounted) return;
          setData(next);
          timer = setTimeout(poll, interval);
        };
        poll();
        return () => {
          isMounted = false;
          clearTimeout(timer);
        };
      }, [key]);
      return { data, trigger: undefined };
    },
  };
}
