import axios from 'axios';
import ky from 'ky';
import { fetchJson, TimeoutError } from 'use-routine/core';
import { describe, expect, test, vi } from 'vitest';
import { hold } from '../../src/core/testing/groups.js';
import { JSON_TYPE, PATIENCE, serve } from './server.js';

vi.setConfig({ testTimeout: 30_000 });

type Context = { signal: AbortSignal };

const clients: Record<string, (url: string, context: Context) => Promise<unknown>> = {
  fetchJson,
  async fetch(url, context) {
    const response = await fetch(url, context);
    if (!response.ok) throw response;
    return response.json();
  },
  ky: (url, context) => ky(url, { ...context, retry: 0 }).json(),
  axios: async (url, context) => (await axios.get(url, { ...context, proxy: false })).data,
};

describe.each(Object.entries(clients))('with %s', (_, get) => {
  const poll = (url: string, options = {}) =>
    hold({ operation: (context) => get(url, context), interval: 10, ...options });

  test.each([
    [429, { 'Retry-After': '120' }],
    [
      503,
      { 'Retry-After': 'Sun, 06 Nov 1994 08:51:37 GMT', Date: 'Sun, 06 Nov 1994 08:49:37 GMT' },
    ],
  ])('a %i carries %j through', async (status, headers) => {
    const { url, counts } = await serve((response) => response.writeHead(status, headers).end());
    const { group, state } = poll(url);
    await group.forceUpdate('k');
    expect(state()).toMatchObject({ circuit: 'open', failures: 1 });
    expect(group.getRoutine('k')!.resetTimeout).toBe(120_000);
    expect(counts.requests).toBe(1);
  });

  test('polling opens the circuit in an outage, and recovers', async () => {
    const { url, counts } = await serve((response, count) =>
      response.writeHead(count > 3 ? 200 : 500, JSON_TYPE).end('[1]'),
    );
    const { group, state } = poll(url, { resetTimeout: 50, until: () => true });
    const circuits: string[] = [];
    group.on((event) => event.type === 'circuit' && circuits.push(event.to));
    await expect.poll(() => state().data, PATIENCE).toEqual([1]);
    expect(circuits).toEqual(['open', 'half-open', 'closed']);
    expect(counts.requests).toBe(4);
  });

  test('a reset connection is a failure that names its cause', async () => {
    const { url } = await serve((response) => response.socket!.resetAndDestroy());
    const { group } = poll(url, { threshold: 1 });
    const { error, failures } = await group.forceUpdate('k');
    expect(failures).toBe(1);
    expect((error as Error).cause).toMatchObject({ code: 'ECONNRESET' });
  });

  test('a body that stalls half way times out, and its connection is closed', async () => {
    const { url, counts } = await serve((response) =>
      response.writeHead(200, JSON_TYPE).write('[1,'),
    );
    const errors = new Set<unknown>();
    const { state } = poll(url, {
      timeout: 200,
      threshold: 1_000,
      onError: (error: Error) => errors.add(error.constructor),
    });
    await expect.poll(() => counts.abandoned, PATIENCE).toBeGreaterThan(0);
    expect([...errors]).toEqual([TimeoutError]);
    expect(state().data).toBeUndefined();
  });

  test('the last holder leaving closes the connection, and is no failure', async () => {
    const { url, counts } = await serve(() => {});
    const { state, stop } = poll(url);
    await expect.poll(() => counts.requests, PATIENCE).toBe(1);
    stop();
    await expect.poll(() => counts.abandoned, PATIENCE).toBe(1);
    expect(state()).toMatchObject({ error: undefined, failures: 0 });
  });
});
