'use client';

import type { ReactElement } from 'react';
import type { RoutineDevtoolsPanelProps } from './props.js';

/** The panel alone, to embed in a page. */
export function RoutineDevtoolsPanel({
  style,
  className,
}: RoutineDevtoolsPanelProps): ReactElement {
  return <div style={style} className={className} data-routine-devtools="panel" />;
}
