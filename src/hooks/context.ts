'use client';

import { createContext, createElement, useContext, type ReactElement, type ReactNode } from 'react';
import { getBasicGroup, getGroup, type BasicGroup, type Group } from '../core/index.js';

const GroupContext = /* @__PURE__ */ createContext<Group | undefined>(undefined);

/** The props of `RoutineProvider`. */
export interface RoutineProviderProps {
  /** Make it once, outside of rendering or in `useState`. */
  group: Group;
  children?: ReactNode;
}

/** Makes the hooks below it use `group` in place of the default group. */
export function RoutineProvider({ group, children }: RoutineProviderProps): ReactElement {
  return createElement(GroupContext.Provider, { value: group }, children);
}

/** The group of the nearest `RoutineProvider`, or else the default group. */
export function useRoutineGroup(): Group {
  return useContext(GroupContext) ?? getGroup();
}

/** @internal The same group, for a hook that needs no more of it than this. */
export function useBasicGroup(): BasicGroup {
  return useContext(GroupContext) ?? getBasicGroup();
}
