import * as React from 'react';

declare const process: { env: { NODE_ENV?: string } };

interface Named {
  displayName?: string;
  name?: string;
}

/** A component instance. `elementType` may be a `memo`, and `type` a `forwardRef`. */
interface Owner {
  elementType?: Named;
  type?: Named & { render?: Named };
}

/** Two facts have no public API. Where a version of React lacks a member, the fact is unknown. */
interface Internals {
  /** React 16 to 18. */
  __SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED?: {
    IsSomeRendererActing?: { current: boolean };
    ReactCurrentOwner?: { current: Owner | null };
  };
  /** React 19. */
  __CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE?: {
    A?: { getOwner?: () => Owner | null } | null;
  };
}

/** Under another name, so that no bundler looks for these among React's exports. */
const internals = React as Internals;

/** Whether a test drives React through `act`. The global flag came with React 18. */
export function isInAct(): boolean {
  return !!(
    (globalThis as { IS_REACT_ACT_ENVIRONMENT?: boolean }).IS_REACT_ACT_ENVIRONMENT ??
    internals.__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED?.IsSomeRendererActing?.current
  );
}

/** The name of the component that is rendering, in development. */
export function componentName(): string | undefined {
  try {
    if (process.env.NODE_ENV !== 'production') {
      const owner =
        internals.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE?.A?.getOwner?.() ??
        internals.__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED?.ReactCurrentOwner?.current;
      const inner = owner?.type?.render ?? owner?.type;
      return owner?.elementType?.displayName ?? inner?.displayName ?? (inner?.name || undefined);
    }
  } catch {
    // There is no `process` without a bundler. With one there is none either, so `typeof` is no test.
  }
  return undefined;
}
