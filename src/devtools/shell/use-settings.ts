'use client';

import { useState } from 'react';
import { loadSettings, saveSettings, type Settings } from '../model/settings.js';
import type { RoutineDevtoolsProps } from '../props.js';

/** The user's stored choices, over the props. A prop that changes is newer than either. */
export function useSettings(
  storageKey: string,
  { position, theme }: Pick<RoutineDevtoolsProps, 'position' | 'theme'>,
): [Settings, (changes: Settings) => void] {
  const [settings, setSettings] = useState<Settings>(() => ({
    position,
    theme,
    ...loadSettings(storageKey),
  }));
  const [seen, setSeen] = useState({ position, theme });
  if (seen.position !== position || seen.theme !== theme) {
    setSeen({ position, theme });
    setSettings({
      ...settings,
      ...(seen.position !== position && { position }),
      ...(seen.theme !== theme && { theme }),
    });
  }

  const change = (changes: Settings): void => {
    setSettings((last) => ({ ...last, ...changes }));
    saveSettings(storageKey, changes);
  };
  return [settings, change];
}
