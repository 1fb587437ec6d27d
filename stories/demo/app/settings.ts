import { createContext, useState } from 'react';

/** The choices on offer, in ms. */
export const INTERVALS = [500, 1_000, 2_000, 5_000];
export const TIMEOUTS = [1_000, 3_000, 30_000, Infinity];

export interface Settings {
  interval: number;
  timeout: number;
  share: boolean;
}

const DEFAULTS: Settings = { interval: 1_000, timeout: 3_000, share: false };

export const SettingsContext = createContext(DEFAULTS);

function fromQuery(search: string): Settings {
  const query = new URLSearchParams(search);
  const choose = (name: 'interval' | 'timeout', choices: number[]) =>
    choices.find((choice) => choice === Number(query.get(name))) ?? DEFAULTS[name];
  return {
    interval: choose('interval', INTERVALS),
    timeout: choose('timeout', TIMEOUTS),
    share: query.get('share') === 'true',
  };
}

/** The address of this page with these settings. */
export function urlWith(settings: Settings): string {
  const url = new URL(location.pathname, location.origin);
  for (const name of Object.keys(DEFAULTS) as (keyof Settings)[]) {
    if (settings[name] !== DEFAULTS[name]) url.searchParams.set(name, String(settings[name]));
  }
  return url.href;
}

/** The settings live in the URL, so that a reload and another tab get them too. */
export function useUrlSettings(): [Settings, (change: Partial<Settings>) => void] {
  const [settings, setSettings] = useState(() => fromQuery(location.search));
  return [
    settings,
    (change) => {
      const next = { ...settings, ...change };
      history.replaceState(null, '', urlWith(next));
      setSettings(next);
    },
  ];
}
