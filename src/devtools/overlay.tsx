'use client';

import type { ReactElement } from 'react';
import type { RoutineDevtoolsProps } from './props.js';

/** A launcher that opens the panel over the page. */
export function RoutineDevtools({ position }: RoutineDevtoolsProps): ReactElement {
  return <div data-routine-devtools="overlay" data-position={position} />;
}
