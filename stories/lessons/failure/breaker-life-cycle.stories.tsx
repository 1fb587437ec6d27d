import type { Meta, StoryObj } from '@storybook/react-vite';
import { useEffect, useState } from 'react';
import { expect, waitFor } from 'storybook/test';
import { useRoutineGroup, type CircuitState } from 'use-routine';
import { ServiceCard } from '../../demo/parts/service-card.tsx';
import { GuardedOrders } from '../../examples/guarded-orders.tsx';
import code from '../../examples/guarded-orders.tsx?raw';
import { countControl, interval, timeControl } from '../../support/controls.ts';
import { lesson } from '../../support/lesson.tsx';
import {
  expectCircuit,
  expectData,
  expectSpacing,
  failedRequests,
  figure,
  setMode,
} from '../../support/play.ts';

function CircuitChanges() {
  const group = useRoutineGroup();
  const [states, setStates] = useState<CircuitState[]>(['closed']);
  useEffect(
    () =>
      group.on((event) => {
        if (event.type === 'circuit') setStates((earlier) => [...earlier.slice(-7), event.to]);
      }),
    [group],
  );
  return (
    <ol className="changes" aria-label="States so far">
      {states.map((state, index) => (
        <li key={index} className={`badge circuit ${state}`}>
          {state}
        </li>
      ))}
    </ol>
  );
}

const meta = {
  title: 'Failure/The life cycle of a breaker',
  parameters: lesson(
    {
      about:
        '`threshold` failures in a row open the circuit, and requests stop. After `resetTimeout` it is half-open and lets one probe out: a success closes it, a failure opens it again. The last good data stays on screen throughout.',
      tryThis:
        'switch the server to 500 or Hang, wait for a probe, then switch it back to Healthy.',
      hasPanel: true,
    },
    code,
  ),
  args: { interval: 500, threshold: 3, resetTimeout: 3_000, timeout: 2_000 },
  argTypes: {
    interval,
    threshold: countControl('Failures in a row that open the circuit.', 1, 10),
    resetTimeout: timeControl('How long the circuit stays open, in ms.', 1_000),
    timeout: timeControl('The limit for each attempt, in ms. A timeout is a failure.'),
  },
  render: (args) => (
    <ServiceCard title="Orders" service="orders">
      <GuardedOrders {...args} />
      <CircuitChanges />
    </ServiceCard>
  ),
} satisfies Meta<typeof GuardedOrders>;
export default meta;

export const Playground: StoryObj<typeof meta> = { play: expectData };

export const Walkthrough: StoryObj<typeof meta> = {
  async play({ args, canvas, step }) {
    await expectData();
    await step('Failures open the circuit, and the data stays', async () => {
      await setMode('500');
      await expectCircuit('open');
      await expect(await failedRequests()).toHaveLength(args.threshold);
      await expect(figure(/Orders/)).toHaveTextContent(/\d{3}/);
    });
    await step('After the wait one probe goes out, and fails', async () => {
      await waitFor(async () => expect(await failedRequests()).toHaveLength(args.threshold + 1));
      await expectSpacing((await failedRequests()).slice(-2), args.resetTimeout);
    });
    await step('The next probe finds the server healthy', async () => {
      await setMode('Healthy');
      await expectCircuit('closed');
      const states = canvas.getAllByRole('listitem').map(({ textContent }) => textContent);
      await expect(states.join(' ')).toMatch(/^closed (open half-open ){2,}closed$/);
    });
  },
};
