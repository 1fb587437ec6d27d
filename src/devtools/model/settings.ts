import type { DevtoolsPosition, DevtoolsTheme } from '../props.js';
import { SORTS, type SortName } from './query.js';

/** What the user has chosen. A field that is missing takes its prop, or else its default. */
export interface Settings {
  isOpen?: boolean;
  position?: DevtoolsPosition;
  theme?: DevtoolsTheme;
  /** Of the bottom dock, in px. */
  height?: number;
  /** Of the side docks, in px. */
  width?: number;
  sort?: SortName;
}

// Later releases must go on reading these. Fields may be added; a new meaning needs a new number.
export const OVERLAY_SETTINGS = 'use-routine:devtools:v1';
export const EMBEDDED_SETTINGS = 'use-routine:devtools-panel:v1';

const oneOf = (allowed: readonly unknown[]) => (value: unknown) => allowed.includes(value);
const isSize = (value: unknown) => typeof value === 'number' && value > 0 && value < Infinity;

const CHECKS: Record<keyof Settings, (value: unknown) => boolean> = {
  isOpen: oneOf([true, false]),
  position: oneOf(['bottom', 'left', 'right']),
  theme: oneOf(['light', 'dark', 'system']),
  height: isSize,
  width: isSize,
  sort: oneOf(Object.keys(SORTS)),
};

function readStored(storageKey: string): Record<string, unknown> {
  try {
    const stored: unknown = JSON.parse(localStorage.getItem(storageKey) ?? '{}');
    return typeof stored === 'object' && !Array.isArray(stored) ? { ...stored } : {};
  } catch {
    return {};
  }
}

/** The stored fields that are valid. Blocked or corrupt storage gives none. */
export function loadSettings(storageKey: string): Settings {
  const stored = readStored(storageKey);
  const valid = Object.entries(CHECKS).filter(([name, isValid]) => isValid(stored[name]));
  return Object.fromEntries(valid.map(([name]) => [name, stored[name]]));
}

/** Changes these fields alone, and so keeps those of another tab or a later release. */
export function saveSettings(storageKey: string, changes: Settings): void {
  try {
    localStorage.setItem(storageKey, JSON.stringify({ ...readStored(storageKey), ...changes }));
  } catch {
    // Blocked or full: the settings last as long as the page does.
  }
}
