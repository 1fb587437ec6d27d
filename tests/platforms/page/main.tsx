import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import {
  createGroup,
  fetchJson,
  HttpError,
  inspectRoutine,
  RoutineProvider,
  shareAcrossTabs,
  useRoutine,
} from 'use-routine';
import { RoutineDevtools } from 'use-routine/devtools';

interface Config {
  interval: number;
  resetTimeout?: number;
  timeout?: number;
  /** Uses `fetch` as it comes, in place of `fetchJson`. */
  isBare?: boolean;
  /** Asks the same server by another name. */
  isCrossOrigin?: boolean;
}

export interface Scene {
  keys: Record<string, Config>;
  isShared?: boolean;
  hasDevtools?: boolean;
  /** Tells the server of each result. */
  isReporting?: boolean;
}

const scene: Scene = JSON.parse(new URLSearchParams(location.search).get('scene')!);
const group = createGroup(scene.isShared ? { tabs: shareAcrossTabs('app') } : {});

const bareFetch = (url: string, init: RequestInit) => fetch(url, init).then((body) => body.json());

function report(key: string, result: unknown) {
  if (scene.isReporting) navigator.sendBeacon('/report', JSON.stringify({ key, result }));
}

function Key({ name, config: given }: { name: string; config: Config }) {
  const { isBare, isCrossOrigin, ...config } = given;
  const origin = isCrossOrigin ? `http://localhost:${location.port}` : '';
  const { data, status, circuit, error, trigger } = useRoutine(name, {
    operation: ({ signal }) =>
      (isBare ? bareFetch : fetchJson)(`${origin}/api/${name}`, { signal }),
    onSuccess: (result) => report(name, result),
    onError: (error) => report(name, String(error)),
    ...config,
  });
  const failure = error instanceof HttpError ? error.status : (error as Error | undefined)?.name;
  return (
    <p>
      <button onClick={trigger}>Refresh {name}</button>
      <output aria-label={name}>{JSON.stringify({ data, status, circuit, failure })}</output>
    </p>
  );
}

Object.assign(window, { roleFor: (key: string) => inspectRoutine(group, key)?.role });
createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <RoutineProvider group={group}>
      {Object.entries(scene.keys).map(([name, config]) => (
        <Key key={name} name={name} config={config} />
      ))}
      <a href="/elsewhere">Leave</a>
      {scene.hasDevtools && <RoutineDevtools />}
    </RoutineProvider>
  </StrictMode>,
);
