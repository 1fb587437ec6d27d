import React from 'react';
import { fetchJson, useRoutine } from 'use-routine';
import { RoutineDevtools } from 'use-routine/devtools';

const { createElement, StrictMode } = React;

function Count({ api }) {
  const { data } = useRoutine('count', {
    operation: ({ signal }) => fetchJson(api, { signal }),
    interval: 50,
    until: ({ count }) => count >= 3,
  });
  return createElement('output', null, data?.count ?? 'waiting');
}

export function App({ api }) {
  return createElement(
    StrictMode,
    null,
    createElement(Count, { api }),
    createElement(RoutineDevtools),
  );
}
