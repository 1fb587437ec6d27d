import { version } from 'react';
import { version as domVersion } from 'react-dom';
import { version as serverVersion } from 'react-dom/server';
import * as React from 'react';
import { useSyncExternalStore } from 'use-sync-external-store/shim';
import { expect, test } from 'vitest';
import { describeInBothModes, Mode, REACT, renderHook } from './testing/harness.js';

describeInBothModes('the test set-up', () => {
  test('runs the React that was asked for, in every package', () => {
    expect(REACT).toBe(Number(process.env.REACT_MAJOR ?? 19));
    expect([domVersion, serverVersion]).toEqual([version, version]);
    // The shim hands over to React where it can, and a hook of another React would throw.
    expect(useSyncExternalStore === React.useSyncExternalStore).toBe(REACT > 17);
    const hook = renderHook(() =>
      useSyncExternalStore(
        () => () => {},
        () => 'read',
      ),
    );
    expect(hook.current).toBe('read');
  });

  test('renders twice in StrictMode only', () => {
    const hook = renderHook(() => React.useState(0));
    expect(hook.renders).toHaveLength(Mode === React.StrictMode ? 2 : 1);
  });
});
