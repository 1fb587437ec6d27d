'use client';

export { RoutineDevtoolsPanel } from './embedded.js';
export { RoutineDevtools } from './overlay.js';
export type {
  DevtoolsPosition,
  DevtoolsTheme,
  RoutineDevtoolsPanelProps,
  RoutineDevtoolsProps,
} from './props.js';
