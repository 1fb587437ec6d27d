import { act, cleanup, fireEvent, render, within } from '@testing-library/react';
import { StrictMode, useState } from 'react';
import { afterEach, expect, test, vi } from 'vitest';
import { RoutineProvider, useRoutine } from '../hooks/index.js';
import * as development from './index.js';
import * as production from './production.js';
import { advance, fail, watch } from './testing/watch.js';

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
  localStorage.clear();
});

const hosts = () => [...document.querySelectorAll('[data-routine-devtools]')];

function renderBoth({ RoutineDevtools, RoutineDevtoolsPanel }: typeof development) {
  render(
    <>
      <RoutineDevtools />
      <RoutineDevtoolsPanel />
    </>,
  );
}

test.for([
  ['the main', 'development', 2],
  ['the main', 'production', 0],
  ['the production', 'production', 2],
] as const)('%s entry, in %s, renders %i devtools', ([entry, mode, count]) => {
  vi.stubEnv('NODE_ENV', mode);
  renderBoth(entry === 'the main' ? development : production);
  expect(hosts()).toHaveLength(count);
});

test('the main entry renders nothing where there is no process', () => {
  vi.stubGlobal('process', undefined);
  const rendered = [development.RoutineDevtools({}), development.RoutineDevtoolsPanel({})];
  vi.unstubAllGlobals();
  expect(rendered).toEqual([null, null]);
});

test('the overlay works with no layout, and keeps its clicks from the app', async () => {
  const { group, hold } = watch();
  const onClick = vi.fn();
  const { unmount } = render(
    <StrictMode>
      <div onClick={onClick}>
        <development.RoutineDevtools group={group} />
      </div>
    </StrictMode>,
  );
  const panel = within(hosts()[0]!.shadowRoot!.lastElementChild as HTMLElement);
  const click = async (element: HTMLElement) => {
    fireEvent.click(element);
    await act(async () => void (await advance(200)));
  };
  hold('prices');
  hold('orders');
  await click(panel.getByText('Open routine devtools'));
  fireEvent.change(panel.getByLabelText('Filter keys'), { target: { value: 'pri' } });
  expect(panel.queryByText('orders')).toBeNull();
  await click(panel.getByText('prices'));
  await click(panel.getByText('Force open'));
  expect(group.getRoutine('prices')?.state).toBe('open');
  expect(panel.getByText(/The circuit was forced open/)).toBeTruthy();
  expect(onClick).not.toHaveBeenCalled();

  unmount();
  expect(hosts()).toEqual([]);
});

test.for(['Run now', 'Run all'])('%s tests the server through an open circuit', async (label) => {
  const { group, hold } = watch();
  const operation = vi.fn().mockImplementationOnce(fail).mockResolvedValue(1);
  hold('prices', { operation, threshold: 1, resetTimeout: 60_000 });
  await advance(2_000);
  render(<development.RoutineDevtoolsPanel group={group} />);
  const panel = within(hosts()[0]!.shadowRoot!.lastElementChild as HTMLElement);
  fireEvent.click(panel.getByText('prices'));
  fireEvent.click(panel.getByText(label));
  await act(async () => void (await advance(200)));
  expect(group.store('prices').getSnapshot()).toMatchObject({ circuit: 'closed', data: 1 });
});

test('a key whose operation disables it says that it is slowed', async () => {
  function Orders() {
    const [isLoading, setLoading] = useState(false);
    async function operation() {
      setLoading(true);
      await new Promise((resolve) => setTimeout(resolve, 50));
      setLoading(false);
    }
    useRoutine('orders', { operation, interval: 3_000, enabled: !isLoading });
    return null;
  }
  render(
    <RoutineProvider group={watch().group}>
      <Orders />
      <development.RoutineDevtoolsPanel />
    </RoutineProvider>,
  );
  for (let time = 0; time < 3_000; time += 25) await act(async () => void (await advance(25)));
  const panel = within(hosts()[0]!.shadowRoot!.lastElementChild as HTMLElement);
  fireEvent.click(panel.getByText('slowed'));
  expect(panel.getByText(/^Slowed down: it was restarted/)).toBeTruthy();
});

test('a group of another release is refused with the cause, and the app stays up', () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const group = { ...watch().group, registry: {} } as never;
  const { container } = render(
    <>
      <h1>Shop</h1>
      <development.RoutineDevtoolsPanel group={group} />
    </>,
  );
  expect(container.textContent).toMatch(/^Shop.*the group is from another release/);
});

// Jest 29's jsdom cannot parse `@container`, and logs the whole sheet.
test('a DOM with no layout is given no styles', () => {
  renderBoth(production);
  expect(hosts().map((host) => host.shadowRoot!.querySelector('style'))).toEqual([null, null]);
});
