import { expect, screen, userEvent, waitFor } from 'storybook/test';
import { fetchJson } from 'use-routine';
import type { LogEntry, ServerReport } from '../demo/api/types.ts';

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** The API's own log of the requests that reached it. */
export async function serverLog(): Promise<LogEntry[]> {
  return (await fetchJson<ServerReport>('/api/server')).log;
}

export async function failedRequests(): Promise<LogEntry[]> {
  return (await serverLog()).filter(({ outcome }) => outcome === 'failed');
}

export async function waitForRequests(count: number): Promise<void> {
  const target = (await serverLog()).length + count;
  while ((await serverLog()).length < target) await sleep(50);
}

/** The requests that have reached the API, such as `GET /api/orders`. */
export async function requests(): Promise<string[]> {
  return (await serverLog()).map(({ request }) => request);
}

/** No request reaches the API for this long, once those under way have ended. */
export async function expectSilence(ms: number): Promise<void> {
  await waitFor(async () => expect((await serverLog()).every(({ endedAt }) => endedAt)).toBe(true));
  const before = await requests();
  await sleep(ms);
  await expect(await requests()).toEqual(before);
}

/** Clicks the button, switch or radio button of that name. */
export async function press(name: string, role = 'button'): Promise<void> {
  await userEvent.click(await screen.findByRole(role, { name }));
}

export function figure(caption: string | RegExp): HTMLElement {
  return screen.getByText(caption, { selector: 'figcaption' }).parentElement!;
}

/** Waits until the figure with that caption shows the text. */
export async function expectFigure(caption: string, text: string | RegExp): Promise<void> {
  await waitFor(() => expect(figure(caption)).toHaveTextContent(text));
}

/** Each request came at least `wait` ms after the one before it had ended. */
export async function expectSpacing(log: LogEntry[], wait: number): Promise<void> {
  const gaps = log.slice(1).map(({ startedAt }, index) => startedAt - log[index]!.endedAt!);
  await expect(gaps).not.toHaveLength(0);
  // Timers and the clock round differently.
  await expect(Math.min(...gaps)).toBeGreaterThan(wait - 20);
}

export async function setMode(name: string): Promise<void> {
  const radio = screen.getByRole('radio', { name });
  await userEvent.click(radio);
  await waitFor(() => expect(radio).toBeChecked());
}

/** Waits until every key on the page shows this state. */
export async function expectCircuit(state: 'closed' | 'open'): Promise<void> {
  await waitFor(() => {
    const shown = screen.getAllByText(/^Circuit /).map((badge) => badge.textContent);
    return expect([...new Set(shown)]).toEqual([`Circuit ${state}`]);
  });
}

export async function expectData(): Promise<void> {
  await screen.findAllByText(/^Data \d+ s old/);
}
