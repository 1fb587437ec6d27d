'use client';

import { createContext, createElement, useContext, type ReactElement, type ReactNode } from 'react';
import { getGroup, type Group } from '../core/index.js';
import { defaultSource, sourceOf, type Source } from './source.js';

const SourceContext = /* @__PURE__ */ createContext(defaultSource);

/** The props of `RoutineProvider`. */
export interface RoutineProviderProps {
  /** Make it once, outside of rendering or in `useState`. */
  group: Group;
  children?: ReactNode;
}

/** Makes the hooks below it use `group` in place of the default group. */
export function RoutineProvider({ group, children }: RoutineProviderProps): ReactElement {
  return createElement(SourceContext.Provider, { value: sourceOf(group) }, children);
}

/** The group of the nearest `RoutineProvider`, or else the default group. */
export function useRoutineGroup(): Group {
  return useSource().given ?? getGroup();
}

/** @internal */
export function useSource(): Source {
  return useContext(SourceContext);
}
