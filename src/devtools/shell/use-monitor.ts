'use client';

import * as React from 'react';
import { useEffect, useLayoutEffect, useMemo, useState } from 'react';
import { checkGroup, type Group } from '../../core/index.js';
import { useRoutineGroup } from '../../hooks/index.js';
import { Monitor } from '../model/monitor.js';
import { useOwnWindow } from './own-window.js';

/**
 * Hooks start their runs in layout effects, and insertion effects come before all of those. React 17
 * has none, and a bundler would refuse the name there if it could see it.
 */
function chooseEarliestEffect(): typeof useEffect {
  if (typeof window === 'undefined') return useEffect;
  const insertion = Reflect.get(React, 'useInsertionEffect') as typeof useEffect | undefined;
  return insertion ?? useLayoutEffect;
}

const useEarliestEffect = /* @__PURE__ */ chooseEarliestEffect();

/** Records the group, and applies faults to it, for as long as the component is mounted. */
export function useMonitor(given: Group | undefined, faultsKey: string): Monitor {
  const nearest = useRoutineGroup();
  const group = given ?? nearest;
  checkGroup('devtools', group);
  const monitor = useMemo(() => new Monitor(group, faultsKey), [group, faultsKey]);
  useEarliestEffect(() => monitor.start(), [monitor]);
  // An effect of its own: unpinning renders the app, which an insertion effect must not do.
  useEffect(() => () => monitor.forced.clear(), [monitor]);
  return monitor;
}

/**
 * What `read` gives, kept fresh. It renders only when that changes. With a `period`, in ms, it also
 * catches what no event tells of, such as a new config.
 */
export function useReading<T>(
  monitor: Monitor,
  read: (monitor: Monitor, last?: T) => T,
  period?: number,
): T {
  const view = useOwnWindow();
  const [value, setValue] = useState(() => read(monitor));
  useEffect(() => {
    let last: T | undefined;
    const refresh = (): void => {
      try {
        const next = read(monitor, last);
        if (next !== last) setValue((last = next));
      } catch (error) {
        // Thrown from a timer it would be the app's uncaught error; from here it meets our boundary.
        setValue(() => {
          throw error;
        });
      }
    };
    refresh();
    const unsubscribe = monitor.subscribe(refresh);
    const timer = period && view.setInterval(refresh, period);
    return () => {
      unsubscribe();
      view.clearInterval(timer);
    };
  }, [monitor, read, period, view]);
  return value;
}
