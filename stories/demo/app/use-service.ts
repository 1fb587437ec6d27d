import { useContext } from 'react';
import { fetchJson, useRoutine } from 'use-routine';
import type { Deploy, Orders, Region } from '../api/types.ts';
import { SettingsContext } from './settings.ts';

interface Data {
  orders: Orders;
  regions: Region[];
  deploys: Deploy[];
}

/** All the polling code of the dashboard. Each widget calls it for itself. */
export function useService<Name extends keyof Data>(name: Name): Data[Name] | undefined {
  const { interval, timeout } = useContext(SettingsContext);
  const { data } = useRoutine(name, {
    operation: ({ signal }) =>
      fetchJson<Data[Name]>(`/api/${name}`, {
        signal,
        // A browser keeps six connections to a host, and six more for requests with no credentials.
        // So hanging requests cannot use up those that the switches and the page need.
        credentials: 'omit',
      }),
    interval,
    timeout,
    // Each service stands for a server of its own. The name is how its banner finds the circuit.
    breaker: name,
  });
  return data;
}
