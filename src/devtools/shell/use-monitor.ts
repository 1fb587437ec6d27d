'use client';

import { useEffect, useMemo, useState } from 'react';
import type { Group } from '../../core/index.js';
import { useRoutineGroup } from '../../hooks/index.js';
import { Monitor } from '../model/monitor.js';

/** Records the group, and applies faults to it, for as long as the component is mounted. */
export function useMonitor(given: Group | undefined): Monitor {
  const nearest = useRoutineGroup();
  const group = given ?? nearest;
  const monitor = useMemo(() => new Monitor(group), [group]);
  useEffect(() => monitor.start(), [monitor]);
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
    const timer = period && setInterval(refresh, period);
    return () => {
      unsubscribe();
      clearInterval(timer);
    };
  }, [monitor, read, period]);
  return value;
}
