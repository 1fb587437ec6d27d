import { check, NAME } from '../support/checks.js';
import type { TabSharing } from '../key/plugin.js';
import { Connection } from './connection.js';
import { SharedKey } from './shared-key.js';

/** Not on plain http, in test DOMs, or on a server, whose locks would span its users. */
function canShare(): boolean {
  const isBrowser = typeof document !== 'undefined' || 'importScripts' in globalThis;
  return isBrowser && typeof BroadcastChannel === 'function' && !!globalThis.navigator?.locks;
}

/**
 * For the `tabs` option of `createGroup`. Among the tabs of one origin that give the same name,
 * one polls each key and the others get its results. Put the account in the name. Where sharing
 * cannot work, each tab polls for itself.
 */
export function shareAcrossTabs(name: string): TabSharing {
  check('shareAcrossTabs', 'name', name, NAME);
  return {
    name,
    connect() {
      const connection = new Connection(name);
      return (port) => (canShare() ? new SharedKey(port, connection) : undefined);
    },
  };
}
