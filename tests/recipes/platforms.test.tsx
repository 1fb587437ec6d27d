import { render as renderInto } from '@testing-library/react';
import { Suspense, type ReactNode } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, test } from 'vitest';
import { BrowserScore } from './.doc-examples/browser-score.tsx';
import { Mail } from './.doc-examples/mail.tsx';
import { Score } from './.doc-examples/score.tsx';
import { watchHealth } from './.doc-examples/watch-health.ts';
import { act, advance, App, click, MINUTE, render, server, text } from './support/app.tsx';

test('a boundary gets the first failure and can try again, but gets no later one', async () => {
  server.route = () => ['Hello'];
  server.goDown();
  await act(() => render(<Mail />));
  expect(text()).toBe('Loading…');
  await advance(1_000);
  server.comeBack();
  await click(/Try again/);
  await advance(1_000);
  expect(text()).toBe('1 messages');
  server.goDown();
  await advance(MINUTE);
  expect(text()).toBe('1 messages');
});

/** Gives the server's text, and the errors that React recovered from. */
async function hydrate(ui: ReactNode) {
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(<App>{ui}</App>);
  const sent = text();
  const errors: unknown[] = [];
  const onRecoverableError = (error: unknown) => errors.push(error);
  await act(() => renderInto(<App>{ui}</App>, { container, hydrate: true, onRecoverableError }));
  return { sent, errors };
}

test("the server's data shows until the first poll, one interval after hydration", async () => {
  server.route = () => 2;
  expect(await hydrate(<Score initial={1} />)).toEqual({ sent: '1.0', errors: [] });
  await advance(1_500);
  expect(server.requests).toEqual([]);
  await advance(1_000);
  expect(text()).toBe('2.0');
});

test('a component that suspends in the browser only leaves its fallback, with no error', async () => {
  server.route = () => 2;
  const { sent, errors } = await hydrate(
    <Suspense fallback="Loading">
      <BrowserScore />
    </Suspense>,
  );
  await advance(1_000);
  expect([sent, text(), errors]).toEqual(['Loading', '2', []]);
});

test('a loop without React reports each result until it is stopped', async () => {
  server.route = () => 'ok';
  const seen: boolean[] = [];
  const stop = watchHealth('/health', (isUp: boolean) => seen.push(isUp));
  await advance(1_000);
  server.goDown();
  await advance(10_000);
  stop();
  await advance(MINUTE);
  expect(seen).toEqual([true, false]);
});
