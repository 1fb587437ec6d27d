import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { fetchJson, useRoutine } from 'use-routine';
import { getGroup } from 'use-routine/core';
import { RoutineDevtools } from 'use-routine/devtools';

const api = new URLSearchParams(location.search).get('api');

function Count() {
  const { data } = useRoutine('count', {
    operation: ({ signal }) => fetchJson(api, { signal }),
    interval: 50,
    until: ({ count }) => count >= 3,
  });
  return <output>{data?.count ?? 'waiting'}</output>;
}

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <Count />
    <Count />
    <button onClick={() => getGroup().forceUpdate('count')}>Refresh through core</button>
    <RoutineDevtools />
  </StrictMode>,
);
