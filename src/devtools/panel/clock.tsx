'use client';

import { createContext, useContext, useEffect, useState } from 'react';
import type { ReactElement, ReactNode } from 'react';
import { formatAge, formatCountdown, NONE } from '../model/format.js';

const NowContext = /* @__PURE__ */ createContext(0);

/** The time in epoch ms, renewed each `period`. */
export function useNow(period: number): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => document.hidden || setNow(Date.now()), period);
    return () => clearInterval(timer);
  }, [period]);
  return now;
}

/** One timer for all countdowns. A tick renders them and nothing else. */
export function Clock({ children }: { children: ReactNode }): ReactElement {
  const [period] = useState(() =>
    window.matchMedia?.('(prefers-reduced-motion: reduce)').matches ? 1_000 : 100,
  );
  return <NowContext.Provider value={useNow(period)}>{children}</NowContext.Provider>;
}

/** The present, which may be later than the last tick when something else caused the render. */
function useTick(): number {
  useContext(NowContext);
  // eslint-disable-next-line react-hooks/purity -- a stale time would overstate a new countdown
  return Date.now();
}

export function Countdown({ to }: { to: number }): ReactElement {
  return <>{formatCountdown(to - useTick())}</>;
}

export function Elapsed({ since }: { since: number }): ReactElement {
  return <>{formatCountdown(useTick() - since)}</>;
}

export function Age({ since }: { since: number | undefined }): ReactElement {
  const now = useTick();
  return <>{since === undefined ? NONE : `${formatAge(now - since)} ago`}</>;
}
