import { useState } from 'react';
import { fetchJson, useRoutine } from 'use-routine';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Account } from './.doc-examples/account.tsx';
import { fetchApi } from './.doc-examples/fetch-api.ts';
import { Price } from './.doc-examples/price.tsx';
import { useSwitchAccount } from './.doc-examples/use-switch-account.ts';
import { act, advance, group, MINUTE, render, renderHook, server, text } from './support/app.tsx';
import { delay, LATENCY, never, status } from './support/server.ts';

describe('a token that expires under five keys', () => {
  /** The server takes each refresh token once. `lag` is how slow each key's answers are. */
  async function start(lag: (key: number) => number = () => 0) {
    const auth = { held: 1, issued: 1, isExpired: false, renewal: 'works' };
    vi.stubGlobal('getToken', () => String(auth.held));
    vi.stubGlobal('renewToken', async (signal: AbortSignal) => {
      auth.held = await fetchJson(`/renew?with=${auth.held}`, { signal });
    });
    server.route = ({ path, query, headers }) => {
      if (query.has('with')) {
        if (auth.renewal === 'hangs') return never();
        if (auth.renewal === 'fails') return status(503);
        if (Number(query.get('with')) !== auth.issued) return status(403);
        auth.isExpired = false;
        return ++auth.issued;
      }
      const isValid = !auth.isExpired && headers.get('authorization') === `Bearer ${auth.issued}`;
      const answer = isValid ? auth.issued : status(401);
      return delay(lag(Number(path.slice(1)))).then(() => answer);
    };

    const errors: unknown[] = [];
    onTestFinished(
      group.on((event) => {
        if (event.type === 'state' && event.state.error) errors.push(event.state.error);
      }),
    );
    const hooks = [0, 1, 2, 3, 4].map((key) =>
      renderHook(
        () =>
          useRoutine(['widget', key], {
            operation: ({ signal }) => fetchApi(`/${key}`, { signal }),
            interval: 10_000,
          }).data,
      ),
    );
    await advance(5_000);
    server.take();
    auth.isExpired = true;
    return { auth, errors, shown: () => hooks.map(({ result }) => result.current) };
  }

  const renewals = () => server.requests.filter(({ query }) => query.has('with'));

  test('is renewed once, the requests are repeated at once, and no error shows', async () => {
    const { errors, shown } = await start();
    await advance(6_000);
    expect(renewals()).toHaveLength(1);
    expect(server.requests).toHaveLength(11);
    expect(server.requests.at(-1)!.at - renewals()[0]!.at).toBe(LATENCY);
    expect(shown()).toEqual([2, 2, 2, 2, 2]);
    expect(errors).toEqual([]);
  });

  test('is not renewed again for a 401 that comes after the renewal', async () => {
    const { errors, shown } = await start((key) => key * 700);
    await act(() => group.invalidate());
    await advance(7_000);
    expect(renewals()).toHaveLength(1);
    expect(shown()).toEqual([2, 2, 2, 2, 2]);
    expect(errors).toEqual([]);
  });

  test('is renewed again at the next expiry', async () => {
    const { auth, errors, shown } = await start();
    await advance(6_000);
    auth.isExpired = true;
    await advance(11_000);
    expect(renewals()).toHaveLength(2);
    expect(shown()).toEqual([3, 3, 3, 3, 3]);
    expect(errors).toEqual([]);
  });

  test.each(['fails', 'hangs'])(
    'shows an error while the renewal %s, then recovers',
    async (how) => {
      const { auth, errors, shown } = await start();
      auth.renewal = how;
      await advance(20_000);
      expect(errors).not.toEqual([]);
      auth.renewal = 'works';
      await advance(MINUTE);
      expect(shown()).toEqual([2, 2, 2, 2, 2]);
    },
  );
});

test("after a switch of account, the last one's data is gone at once and for good", async () => {
  server.route = ({ query }) => `${query.get('user')}'s mail`;
  const { result } = renderHook(() => {
    const [user, setUser] = useState<string | undefined>('Ann');
    const { data, setData } = useRoutine(!!user && 'inbox', {
      operation: ({ signal }) => fetchJson(`/api/inbox?user=${user}`, { signal }),
      interval: 5_000,
      keepPreviousData: true,
    });
    return { data, setData, switchTo: useSwitchAccount(setUser) };
  });
  await advance(5_150);
  const { data, setData, switchTo } = result.current;
  expect(data).toBe("Ann's mail");
  await act(() => switchTo('Bob'));
  expect(result.current.data).toBeUndefined();
  await advance(500);
  await act(() => setData("Ann's draft"));
  expect(result.current.data).toBe("Bob's mail");

  await act(() => switchTo(undefined));
  server.take();
  await advance(MINUTE);
  expect([result.current.data, server.requests]).toEqual([undefined, []]);
});

test("a tab's account stops polling at sign-out, and the next one starts afresh", async () => {
  server.route = () => ({ usd: 3 });
  const page = (userId: string) => (
    <Account key={userId} userId={userId}>
      <Price />
    </Account>
  );
  const { rerender } = render(page('ann'));
  await advance(500);
  expect(text()).toBe('$3 ');
  await act(() => dispatchEvent(new Event('sign-out')));
  server.take();
  await advance(MINUTE);
  expect(server.requests).toEqual([]);
  rerender(page('bob'));
  expect(text()).toBe('Loading…');
  await advance(500);
  expect(text()).toBe('$3 ');
});
