import { screen } from '@testing-library/react';
import { fetchJson, useRoutine } from 'use-routine';
import { describe, expect, test, vi } from 'vitest';
import { App } from './.doc-examples/app.tsx';
import { collectMetrics } from './.doc-examples/collect-metrics.ts';
import { DataAge } from './.doc-examples/data-age.tsx';
import { Orders } from './.doc-examples/orders.tsx';
import { OutageBanner } from './.doc-examples/outage-banner.tsx';
import { Price } from './.doc-examples/price.tsx';
import { RetryButton } from './.doc-examples/retry-button.tsx';
import { useOutageToast } from './.doc-examples/use-outage-toast.ts';
import { advance, click, group, MINUTE, render, renderHook, server, text } from './support/app.tsx';
import { status } from './support/server.ts';

function serveShop(item = 'Tea') {
  server.comeBack();
  server.route = ({ path }) => {
    if (path === '/api/orders') return [{ id: 1, item }];
    return path === '/api/price' ? { usd: item.length } : status(404);
  };
}

/** Ends a second after a probe, so that the next is over 20 s away. */
async function longOutage(look?: () => void) {
  server.goDown();
  await advance(2 * MINUTE, look);
  server.take();
  while (!server.take().length) await advance(500, look);
  await advance(1_000, look);
}

const usePolled = (path: string) =>
  useRoutine(path, { operation: ({ signal }) => fetchJson(path, { signal }), interval: 5_000 });

function Polled({ path }: { path: string }) {
  return <RetryButton retryNow={usePolled(path).retryNow} />;
}

describe('the first examples', () => {
  test("the README's price keeps its value in an outage, and its button recovers at once", async () => {
    serveShop();
    render(<Price />);
    expect(text()).toBe('Loading…');
    await advance(500);
    await longOutage();
    expect(text()).toBe('$3 Could not update. Try again');
    serveShop('Coffee');
    await click(/Try again/);
    await advance(200);
    expect(text()).toBe('$6 ');
  });

  test("the tutorial's screen shows the button at the first failure, and the banner at the third", async () => {
    serveShop();
    render(<App />);
    await advance(500);
    server.goDown();
    server.take();
    const seen = new Set<string>();
    await advance(16_000, () => {
      if (server.requests.some(({ at }) => Date.now() - at < 100)) return;
      const shown = ['Tea', 'Try again', 'Try now'].filter((part) => text().includes(part));
      seen.add(`${server.requests.length}: ${shown.join(', ')}`);
    });
    expect([...seen]).toEqual([
      '0: Tea',
      '1: Tea, Try again',
      '2: Tea, Try again',
      '3: Tea, Try again, Try now',
    ]);
    serveShop('Coffee');
    await advance(30_000);
    expect(text()).toContain('Coffee');
    expect(text()).not.toContain('Try');
  });
});

describe('the Retry button', () => {
  test('is busy until the answer, and its success refreshes the other keys', async () => {
    serveShop();
    render([<Orders key="1" />, <Polled key="2" path="/api/price" />]);
    await advance(500);
    await longOutage();
    serveShop('Coffee');
    await click('Try again');
    expect(screen.getByText('Trying…').getAttribute('aria-disabled')).toBe('true');
    await advance(500);
    expect(text()).toBe('CoffeeTry again');
  });

  test('needs no debounce', async () => {
    serveShop();
    render(<Price />);
    await advance(500);
    await longOutage();
    for (let clicks = 0; clicks < 120; clicks++) {
      await click(/Try again/);
      await advance(500);
    }
    expect(server.requests.length).toBeGreaterThan(10);
    expect(server.requests.length).toBeLessThan(22);
  });

  test('sends nothing inside a Retry-After, and does not stay busy', async () => {
    server.route = () => status(429, { 'retry-after': '120' });
    render(<Polled path="/api/price" />);
    await advance(10_000);
    await click('Try again');
    await advance(2_000);
    expect(server.requests).toHaveLength(1);
    expect(text()).toBe('Try again');
  });
});

describe('the banner', () => {
  test('shows without a blink through an outage, and its button ends it', async () => {
    serveShop();
    render([<OutageBanner key="0" />, <Orders key="1" />, <Price key="2" />]);
    await advance(500);
    const shown = [false];
    const look = () => {
      const isShown = text().includes('not answering');
      if (isShown !== shown.at(-1)) shown.push(isShown);
    };
    server.goDown();
    await advance(40_000, look, 50);
    await longOutage(look);
    serveShop('Coffee');
    await click('Try now');
    expect(screen.getByRole('alert').textContent).toContain('Trying…');
    await advance(500, look);
    expect(shown).toEqual([false, true, false]);
    expect(text()).toBe('Coffee$6 ');
  });

  test('does not show for a 404', async () => {
    render([<OutageBanner key="0" />, <Polled key="1" path="/api/gone" />]);
    await advance(2 * MINUTE, () => expect(screen.queryByRole('alert')).toBeNull());
    expect(server.requests.length).toBeGreaterThan(3);
  });

  test('as a toast, shows once for each outage', async () => {
    const calls: string[] = [];
    vi.stubGlobal('showToast', () => {
      calls.push('show');
      return () => calls.push('hide');
    });
    serveShop();
    render([<Orders key="1" />, <Price key="2" />]);
    renderHook(useOutageToast);
    for (let outages = 0; outages < 2; outages++) {
      await advance(MINUTE);
      await longOutage();
      serveShop();
    }
    await advance(MINUTE);
    expect(calls).toEqual(['show', 'hide', 'show', 'hide']);
  });
});

describe('the age line', () => {
  const line = () => document.querySelector('small')!.textContent;
  const show = () => render([<Orders key="1" />, <DataAge key="2" of={['orders']} />]);

  test('never shows a negative time, through health, an outage and the recovery', async () => {
    serveShop();
    show();
    const forms = new Set([line()]);
    const look = () => forms.add(line().replaceAll(/\d+/g, 'N'));
    await advance(MINUTE, look, 70);
    server.goDown();
    await advance(MINUTE, look, 70);
    serveShop();
    await advance(35_000, look, 70);
    expect([...forms].sort()).toEqual([
      'Not loaded yet',
      'Updated N s ago',
      'Updated N s ago, retrying in N s',
      'Updated N s ago, retrying now',
    ]);
    expect(line()).toMatch(/^Updated [0-5] s ago$/);
  });

  test('counts down to the request that really comes', async () => {
    serveShop();
    show();
    await advance(500);
    await longOutage();
    const [age, wait] = line().match(/\d+/g)!.map(Number);
    expect(age).toBeGreaterThan(120);
    await advance((wait! - 2) * 1_000);
    expect(server.requests).toHaveLength(0);
    await advance(3_000);
    expect(server.requests).toHaveLength(1);
  });
});

test('the metrics have each request, and one outage however many probes fail', async () => {
  const records: any[] = [];
  vi.stubGlobal('record', (...record: unknown[]) => records.push(record));
  const stop = collectMetrics(group);
  serveShop();
  render(<Price />);
  await advance(500);
  server.goDown();
  await advance(2 * MINUTE);
  stop();
  expect(records[0]).toEqual(['poll.ms', 100, { key: 'price', outcome: 'success' }]);
  expect(records.filter(([name]) => name === 'poll.ms')).toHaveLength(server.requests.length);
  expect(records.filter(([name]) => name === 'outage')).toHaveLength(1);
});
