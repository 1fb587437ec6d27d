import { QueryClient } from '@tanstack/react-query';
import { createGroup } from 'use-routine';
import { guardQueries } from 'use-routine/tanstack';
import { pollerOn } from './tanstack.js';

/** @type {import('./types.js').Open} */
export function open(request, breaker) {
  const client = new QueryClient();
  const group = createGroup();
  guardQueries(client, { group, breaker });
  return {
    ...pollerOn(client, request),
    dispose() {
      client.clear();
      group.dispose();
    },
  };
}
