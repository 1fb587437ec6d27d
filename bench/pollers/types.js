/**
 * What a screen shows for one key.
 * @typedef {{ data?: { madeAt: number }, hasError?: boolean }} View
 *
 * @typedef {object} Poller
 * @property {(key: string, interval: number, show: (view: View) => void) => Mounted} mount
 * @property {() => void} [dispose]
 *
 * @typedef {object} Mounted
 * @property {() => unknown} retry What a "Try again" button does.
 * @property {() => void} unmount
 *
 * @typedef {(request: import('../libraries/types.js').Request, breaker?: string) => Poller} Open
 */
export {};
